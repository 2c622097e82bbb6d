package typequake.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

/** Questions about what a program's declarations mean. Each is sent to the compiler once. */
public final class Checker {
  private static final Question<Type> TYPE_AT =
      new Question<>("getTypeAtLocations", "locations", true, ReplyReader.TYPE);
  private static final Question<Symbol> SYMBOL_AT =
      new Question<>("getSymbolsAtLocations", "locations", true, ReplyReader.SYMBOL);
  private static final Question<Symbol> SHORTHAND_VALUE =
      new Question<>("getShorthandAssignmentValueSymbol", "location", ReplyReader.SYMBOL);
  private static final Question<Signature> CALLED =
      new Question<>(
          "getResolvedSignature", "location", Question.Reading.of(ReplyReader::signature));
  private static final Question<Symbol> MODULE =
      new Question<>("getSymbolOfSourceFile", "file", ReplyReader.SYMBOL);
  private static final Question<Symbol> GLOBAL =
      new Question<>("resolveName", "name", ReplyReader.SYMBOL);
  private static final Question<Type> TYPE_IN_FILE =
      new Question<>("getTypeAtPosition", "file", ReplyReader.TYPE);
  private static final Question<Type> STRING =
      new Question<>("getStringLiteralType", "value", ReplyReader.TYPE);
  private static final Question<Boolean> ASSIGNABLE =
      new Question<>("isTypeAssignableTo", "source", ReplyReader.TRUTH);

  private static final Question<Boolean> IS_OPTIONAL =
      new Question<>("isOptionalParameter", "location", ReplyReader.TRUTH);

  private static final Question<Type> CONTEXT =
      new Question<>("getContextualType", "location", ReplyReader.TYPE);

  private final Program program;
  private final QuestionQueue queue;
  private final String requestStart;
  private @Nullable Type[] types = new Type[1024];
  private final Map<Long, Symbol> symbols = new HashMap<>();
  private final Map<Long, Signature> signatures = new HashMap<>();
  private final Map<String, Type> intrinsics = new HashMap<>();
  private final Map<Node, Asked<Type>> typesAtNodes = new HashMap<>();
  private final Map<Kind, Asked<Type>> typesOfKeywords = new EnumMap<>(Kind.class);
  private final Map<Node, Asked<Symbol>> symbolsAtNodes = new HashMap<>();
  private final Map<String, Asked<?>> others = new HashMap<>();

  Checker(Program program) {
    this.program = program;
    queue = program.engine().queue();
    String about = Wire.text(program.about());
    requestStart = about.substring(0, about.length() - 1) + ",";
  }

  /**
   * Does some work for each item, with few round trips. An item that needs an answer is put aside
   * and its question queued. Then all questions go out together, and those items start again. So
   * the work must be safe to repeat, and items finish in no fixed order. Waves may nest.
   */
  public <T> void inWaves(Collection<T> items, Consumer<? super T> work) {
    queue.inWaves(items, work);
  }

  /** The same for several pieces of work, of which none waits for another. */
  @SafeVarargs
  public final <T> void inWaves(Collection<T> items, Consumer<? super T>... pieces) {
    List<Runnable> all = new ArrayList<>(items.size() * pieces.length);
    for (T item : items) {
      for (Consumer<? super T> piece : pieces) {
        all.add(() -> piece.accept(item));
      }
    }
    queue.inWaves(all, Runnable::run);
  }

  /** The same for work that has a result. The results are in the order of the items. */
  public <T, R> List<R> mapInWaves(List<T> items, Function<? super T, R> work) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    queue.inWaves(
        IntStream.range(0, items.size()).boxed().toList(),
        at -> results.set(at, work.apply(items.get(at))));
    return results;
  }

  /** The items that pass a test, in their order. */
  public <T> List<T> filterInWaves(List<T> items, Predicate<? super T> test) {
    List<Boolean> passes = mapInWaves(items, test::test);
    return IntStream.range(0, items.size()).filter(passes::get).mapToObj(items::get).toList();
  }

  /** For work that cannot be repeated, and that a wave may come upon. */
  public <T> T outsideWaves(Supplier<T> work) {
    return queue.outsideWaves(work);
  }

  public Type undefinedType() {
    return intrinsic("getUndefinedType");
  }

  public Type stringType() {
    return intrinsic("getStringType");
  }

  public Type numberType() {
    return intrinsic("getNumberType");
  }

  public Type unknownType() {
    return intrinsic("getUnknownType");
  }

  public Type literal(String value) {
    return ask(STRING, Wire.quote(value)).get();
  }

  /** The type that a type node denotes, or that a declaration or an expression has. */
  public Type typeAt(Node node) {
    return askTypeAt(node).get();
  }

  /** The same by an offset, for a file whose tree is not needed. */
  public Type typeAt(String file, int offset) {
    return ask(TYPE_IN_FILE, Wire.quote(file) + ",\"position\":" + offset).get();
  }

  /** Queues the questions, which go out with the next one whose answer is needed. */
  public void prefetchTypesAt(Collection<Node> nodes) {
    nodes.forEach(this::askTypeAt);
  }

  /** What a name declares or refers to; imports are not followed. */
  public @Nullable Symbol symbolAt(Node name) {
    return askSymbolAt(name).orNull();
  }

  /** The variable that {@code { name }} reads. */
  public @Nullable Symbol valueOfShorthand(Node property) {
    return new Asked<>(this, SHORTHAND_VALUE, '"' + property.handle() + '"').orNull();
  }

  public void prefetchSymbolsAt(Collection<Node> names) {
    names.forEach(this::askSymbolAt);
  }

  public void prefetchTypesOf(Collection<Symbol> wanted) {
    wanted.forEach(Symbol::askType);
  }

  /** A parameter with a default value is not, if a required one follows. */
  public boolean isOptionalParameter(Node parameter) {
    return ask(IS_OPTIONAL, '"' + parameter.handle() + '"').get();
  }

  /** The type that the place of an expression expects of it. */
  public @Nullable Type expectedAt(Node expression) {
    return ask(CONTEXT, '"' + expression.handle() + '"').orNull();
  }

  /** The signature that a call picks. */
  public @Nullable Signature calledAt(Node call) {
    return new Asked<>(this, CALLED, '"' + call.handle() + '"').orNull();
  }

  /** The module that a file is; null for a script. */
  public @Nullable Symbol moduleOf(String path) {
    return ask(MODULE, Wire.quote(path)).orNull();
  }

  /** What a name means in a file that declares nothing. */
  public @Nullable Symbol global(String name, int meaning) {
    return ask(GLOBAL, Wire.quote(name) + ",\"meaning\":" + meaning).orNull();
  }

  boolean isAssignable(Type source, Type target) {
    if (!source.checker().equals(target.checker())) {
      throw new IllegalArgumentException("types of two programs cannot be compared");
    }
    if (source.equals(target) || target.is(TypeFlag.TOP)) {
      return true;
    }
    // Overloads on event names would ask this for every pair.
    if (source.isPlainString() && (target.isPlainString() || target.is(TypeFlag.STRING))) {
      return target.is(TypeFlag.STRING) || source.value().equals(target.value());
    }
    return source.askAssignable(target, ASSIGNABLE).get();
  }

  Program program() {
    return program;
  }

  QuestionQueue queue() {
    return queue;
  }

  /** The start of a request's parameters, which names the program. */
  String requestStart() {
    return requestStart;
  }

  /** For a question that no type, symbol or signature keeps itself. */
  @SuppressWarnings("unchecked")
  <A> Asked<A> ask(Question<A> question, String subject) {
    return (Asked<A>)
        others.computeIfAbsent(
            question.method() + subject, key -> new Asked<>(this, question, subject));
  }

  @Nullable Type knownType(int id) {
    return id < types.length ? types[id] : null;
  }

  @Nullable Symbol knownSymbol(long id) {
    return symbols.get(id);
  }

  @Nullable Signature knownSignature(long id) {
    return signatures.get(id);
  }

  Type learn(Type type) {
    if (type.id() >= types.length) {
      types = Arrays.copyOf(types, 2 * type.id());
    }
    types[type.id()] = type;
    return type;
  }

  Symbol learn(long id, Symbol symbol) {
    symbols.put(id, symbol);
    return symbol;
  }

  Signature learn(long id, Signature signature) {
    signatures.put(id, signature);
    return signature;
  }

  private Asked<Type> askTypeAt(Node node) {
    Kind kind = node.kind();
    Asked<Type> asked = kind.isTypeKeyword() ? typesOfKeywords.get(kind) : typesAtNodes.get(node);
    if (asked == null) {
      asked = new Asked<>(this, TYPE_AT, '"' + node.handle() + '"');
      if (kind.isTypeKeyword()) {
        typesOfKeywords.put(kind, asked);
      } else {
        typesAtNodes.put(node, asked);
      }
    }
    return asked;
  }

  private Asked<Symbol> askSymbolAt(Node name) {
    Asked<Symbol> asked = symbolsAtNodes.get(name);
    if (asked == null) {
      asked = new Asked<>(this, SYMBOL_AT, '"' + name.handle() + '"');
      symbolsAtNodes.put(name, asked);
    }
    return asked;
  }

  /** Such a request has no subject, so the compiler is given a field that it passes over. */
  private Type intrinsic(String method) {
    return intrinsics.computeIfAbsent(
        method, key -> ask(new Question<>(method, "unused", ReplyReader.TYPE), "0").get());
  }
}
