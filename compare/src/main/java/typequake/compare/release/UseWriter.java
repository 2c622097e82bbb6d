package typequake.compare.release;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compare.SampleTypes;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;

/**
 * Writes one use of the earlier release, as a function whose parameters are the values that it
 * needs. A public name stays a name, so against the new release it means the new declaration.
 */
final class UseWriter {
  static final int NO_SAMPLE = -1;

  /** A value that fits every type. */
  static final String NEVER = "null as never";

  /** How a use treats the type parameters on its way. */
  enum Generics {
    /** It is generic itself, and passes its own parameters on. */
    EXPLICIT,
    /** The same, but calls leave them to inference. */
    INFERRED,
    /** It relies on their defaults. */
    DEFAULTS
  }

  /** How a use gets the values that it passes. */
  enum Values {
    /** As parameters of their types. */
    TYPED,
    /** Those that are not under test are {@code never}, which fits all. */
    BLANK,
    /** As literals, where the type has one. */
    LITERAL
  }

  /**
   * One way to write a use.
   *
   * @param isControl whether to go the same way without testing anything at its end
   */
  record Variant(Generics generics, int sample, Values values, boolean isControl) {
    Variant control() {
      return new Variant(generics, sample, values, true);
    }

    Variant withLiterals() {
      return new Variant(generics, sample, Values.LITERAL, false);
    }

    boolean isBlank() {
      return values == Values.BLANK;
    }
  }

  /**
   * What all uses in one program share.
   *
   * @param loader the entry point that brings the globals, if there are any
   */
  record Context(Exports exports, List<SampleTypes> samples, @Nullable View loader) {
    /** For uses that also hold types of that program. */
    Context and(Program program) {
      return new Context(
          exports,
          Stream.concat(samples.stream(), Stream.of(new SampleTypes(program))).toList(),
          loader);
    }

    List<String> argumentsFor(Type parameter) {
      return samples.stream()
          .filter(types -> types.serves(parameter))
          .findFirst()
          .orElseThrow()
          .argumentsFor(parameter);
    }
  }

  /** A longer type of a value that is only passed along would bury the point. */
  private static final int LONGEST_FILLER = 160;

  private static final int CALLS_OF_AN_EVERYDAY_USE = 3;

  /** Set by whoever writes what few users would. */
  boolean isContrived;

  /** How many calls lie on the way to what is tested. */
  int calls;

  /** The keys of the optional members that its literals have. */
  final Set<String> spareKeys = new HashSet<>();

  final Variant variant;
  private int letters;
  private final Context context;
  private final Snapshot.Mode mode;
  private final UserTypes types;
  private final ConsumerWriter writer = new ConsumerWriter();
  private final String function = writer.fresh("use");
  private final List<String> parameters = new ArrayList<>();
  private final List<String> statements = new ArrayList<>();
  private final Map<Type, Deque<String>> samples = new HashMap<>();

  UseWriter(Context context, Snapshot.Mode mode, Variant variant) {
    this.context = context;
    this.mode = mode;
    this.variant = variant;
    types = new UserTypes(this, context);
  }

  boolean isControl() {
    return variant.isControl();
  }

  /** Whether every type under test is written in full, so that a pass means something. */
  boolean isExact() {
    return types.isExact;
  }

  EverydayCode everyday() {
    return everyday(EverydayCode.Callbacks.FULL);
  }

  EverydayCode everyday(EverydayCode.Callbacks style) {
    return new EverydayCode(this, context.exports(), style);
  }

  String fresh(String hint) {
    return writer.fresh(hint);
  }

  String global(String name) {
    return writer.global(name);
  }

  String name(Address address) {
    Address usable = address.from(mode);
    return usable.write(writer, usable.hint());
  }

  /** Only imports it. */
  String mention(Address address) {
    if (!isControl()) {
      name(address);
    }
    return "";
  }

  /** The least use of a declaration, as a type or else as a value or a namespace. */
  String useOf(Address address, Symbol symbol, boolean asType) {
    if (isControl()) {
      return "";
    }
    if (asType) {
      parameter("value", applied(address, symbol));
      return "";
    }
    return symbol.is(SymbolFlag.VALUE) ? name(address) + ";" : alias(address);
  }

  /** Gives it another name, which takes no type arguments. */
  String alias(Address address) {
    return isControl() ? "" : outside("import " + fresh("inner") + " = " + name(address) + ";");
  }

  /** A generic type with arguments for its parameters. */
  String applied(Export export) {
    return applied(export.address(), export.before());
  }

  String applied(Address address, Symbol symbol) {
    List<Type> open =
        Surface.parametersOf(symbol).stream()
            .takeWhile(
                parameter ->
                    variant.generics() != Generics.DEFAULTS || parameter.defaultType() == null)
            .toList();
    return Code.applied(name(address), open.stream().map(this::type).toList());
  }

  /** What follows the name of a generic function in a call. */
  String typeArguments(Signature signature) {
    return variant.generics() == Generics.EXPLICIT
            && signature.typeParameters().stream().noneMatch(samples::containsKey)
        ? Code.applied("", signature.typeParameters().stream().map(this::type).toList())
        : "";
  }

  String type(Type type) {
    return types.print(type).text();
  }

  /** The definition of a type, and not its own name. */
  String definition(Type type, Optional<Named> otherName) {
    return otherName.flatMap(types::byName).orElseGet(() -> types.spell(type)).text();
  }

  /** For a type of which a part that cannot be written takes nothing from the test. */
  String loosely(Type type) {
    return types.loosely(type).text();
  }

  /** Has calls leave these type parameters to inference, and expects it to give the sample. */
  void assume(List<Type> typeParameters, Inference.Sample sample) {
    for (Type parameter : typeParameters) {
      String type = types.assume(parameter, sample.type());
      samples.put(
          parameter,
          new ArrayDeque<>(
              sample.values().isEmpty() ? List.of("null! as " + type) : sample.values()));
    }
  }

  /** The next expression for a type parameter that is assumed. */
  Optional<String> sampleOf(Type type) {
    Deque<String> values = samples.get(type);
    if (values != null) {
      values.add(values.remove());
    }
    return Optional.ofNullable(values).map(Deque::getLast);
  }

  String typeOfNewRelease(Type type) {
    return types.fromNewRelease(type).text();
  }

  String union(List<Type> members) {
    return types.union(members).text();
  }

  /** Code inside a generic callback has no name for these. */
  void erase(List<Type> typeParameters) {
    types.erase(typeParameters);
  }

  String parameter(String hint, String type) {
    String name = fresh(hint);
    parameters.add(name + ": " + type);
    return name;
  }

  /**
   * The control has other code in place of that under test. It keeps the parameters which that has
   * declared, so that an error in their types is not put down to the test.
   */
  String test(String code, String inControl) {
    return isControl() ? inControl : code;
  }

  /** The value under test. */
  String tested(String type) {
    return test(argument("value", type), NEVER);
  }

  /** A value that is only passed on, so that a literal can stand for it. */
  String argument(String hint, String type) {
    if (variant.values() != Values.LITERAL) {
      return parameter(hint, type);
    }
    return switch (type) {
      case "string", "any", "unknown", "string | undefined" ->
          Code.quote(Character.toString('a' + letters++ % 26));
      case "number", "number | undefined" -> "1";
      case "boolean", "boolean | undefined", "true" -> "true";
      case "null", "undefined", "false" -> type;
      default -> parameter(hint, type);
    };
  }

  /** A value that the use needs on its way. */
  String filler(String hint, Type type, boolean isList) {
    String text = variant.isBlank() ? "" : types.loosely(type).text();
    return argument(
        hint,
        text.isEmpty() || text.length() > LONGEST_FILLER ? (isList ? "never[]" : "never") : text);
  }

  /** Names the value of an expression, and goes on with the name. */
  String let(String hint, String expression, UnaryOperator<String> onward) {
    String name = fresh(hint);
    return "const %s = %s;\n%s".formatted(name, expression, onward.apply(name));
  }

  String assign(String hint, String type, String value) {
    return "const %s: %s = %s;".formatted(fresh(hint), type, value);
  }

  /** Holds an expression to a type. */
  String expect(String expression, String type) {
    if (isControl()) {
      parameter("expected", type);
    }
    return claim(assign("expected", type, expression), expression);
  }

  /** The statement under test, which the control leaves out. */
  String claim(String statement, String subject) {
    return test(statement, subject + ";");
  }

  /** Puts a statement at the top level. */
  String outside(String statement) {
    if (!isControl()) {
      statements.add(statement);
    }
    return "";
  }

  static String block(String statements) {
    return statements.isBlank() ? "{}" : "{\n" + statements.strip().indent(2) + "}";
  }

  UserCode finish(String body, UserCode.Setting setting) {
    View loader = context.loader();
    if (loader != null && !writer.imported().contains(loader.specifier())) {
      writer.load(loader.specifier());
    }
    StringBuilder text = new StringBuilder(writer.header());
    statements.forEach(
        statement -> text.append(text.isEmpty() ? "" : "\n").append(statement).append('\n'));
    if (!body.isEmpty() || !parameters.isEmpty()) {
      text.append(
          "\nexport function %s(%s) %s\n"
              .formatted(
                  Code.applied(function, types.openParameters()),
                  String.join(", ", parameters),
                  block(body)));
    } else if (writer.header().isEmpty()) {
      text.append("export {};\n");
    }
    return new UserCode(
        new Consumer(text.toString().stripLeading(), UserCode.extensionOf(mode)),
        setting,
        isContrived
            || calls > CALLS_OF_AN_EVERYDAY_USE
            || setting == UserCode.Setting.EXACT
            || setting == UserCode.Setting.MERGING);
  }
}
