package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.TypeExpression;
import typequake.analyzer.witness.TypeWriter;
import typequake.analyzer.witness.Unwritable;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Side;

/** Writes the types of the earlier release as a user would: by name where there is one. */
final class UserTypes extends TypeWriter {
  boolean isExact = true;

  private final UseWriter use;
  private final UseWriter.Context context;

  private final List<String> open = new ArrayList<>();
  private final Set<Type> spelling = new HashSet<>();
  private int steps;
  private Side side = Side.BEFORE;

  UserTypes(UseWriter use, UseWriter.Context context) {
    this.use = use;
    this.context = context;
  }

  /** The type parameters that the use has to declare. */
  List<String> openParameters() {
    return open;
  }

  @Override
  public TypeExpression print(Type type) {
    if (type.is(TypeFlag.TYPE_PARAMETER)) {
      return fills.containsKey(type) ? requireNonNull(fills.get(type)) : fill(type);
    }
    return Named.byAlias(type)
        .flatMap(this::byName)
        .orElseGet(
            () -> Named.byDeclaration(type).flatMap(this::byName).orElseGet(() -> spell(type)));
  }

  /** A type of the new release, in the names that both have. */
  TypeExpression fromNewRelease(Type type) {
    side = Side.AFTER;
    TypeExpression form = loosely(type);
    side = Side.BEFORE;
    return form;
  }

  /** For a value that is not under test, where a part that cannot be written does no harm. */
  TypeExpression loosely(Type type) {
    boolean wasExact = isExact;
    TypeExpression form = print(type);
    isExact = wasExact;
    return form;
  }

  TypeExpression spell(Type type) {
    if (type.is(TypeFlag.TYPE_PARAMETER)) {
      return print(type);
    }
    if (type.is(TypeFlag.ENUM | TypeFlag.ENUM_LITERAL | TypeFlag.UNIQUE_SYMBOL)
        && !type.is(TypeFlag.UNION)) {
      return nominal(type);
    }
    // Nobody copies a library's conditional type, so such a proof would be no use of it.
    if (type.is(TypeFlag.CONDITIONAL)
        || Types.hasOpenKeys(type)
        || ++steps > Budget.PRINT_STEPS.limit()
        || spelling.size() >= Budget.PRINT_DEPTH.limit()) {
      return hole();
    }
    if (!spelling.add(type)) {
      return TypeExpression.ANY;
    }
    try {
      return type.is(TypeFlag.UNION) ? union(Unions.written(type)) : structure(type);
    } catch (Unwritable e) {
      return hole();
    } finally {
      spelling.remove(type);
    }
  }

  TypeExpression union(List<Type> members) {
    return TypeExpression.union(
        members.stream()
            .sorted(Comparator.comparing(member -> member.is(TypeFlag.NULLISH)))
            .toList(),
        this::print);
  }

  /** Writes a type parameter as this type, or else as what it is where nothing is inferred. */
  String assume(Type parameter, @Nullable String type) {
    Type fallback = Optional.ofNullable(parameter.defaultType()).orElseGet(parameter::constraint);
    fills.put(parameter, TypeExpression.ANY);
    TypeExpression form =
        type != null
            ? TypeExpression.loose(type)
            : fallback == null ? TypeExpression.word("unknown") : print(fallback);
    fills.put(parameter, form);
    return form.text();
  }

  void erase(List<Type> parameters) {
    parameters.forEach(parameter -> fills.put(parameter, TypeExpression.ANY));
  }

  @Override
  protected String declare(Type parameter, String hint) {
    return use.fresh(String.valueOf(parameter.symbol()));
  }

  @Override
  protected List<Symbol> shown(Type type) {
    isExact &=
        ObjectPair.membersOf(type).keySet().stream().noneMatch(key -> key.startsWith("[Symbol."));
    return type.properties().stream().filter(Types::isPublic).toList();
  }

  private TypeExpression hole() {
    isExact = false;
    return TypeExpression.ANY;
  }

  private TypeExpression nominal(Type type) {
    Symbol symbol = type.symbol();
    boolean isUnique = type.is(TypeFlag.UNIQUE_SYMBOL);
    Symbol owner = symbol == null || isUnique ? symbol : symbol.parent();
    Optional<String> name = Optional.ofNullable(owner).flatMap(this::nameOf);
    if (symbol != null && name.isPresent()) {
      return isUnique
          ? TypeExpression.loose("typeof ", name.get())
          : TypeExpression.word(member(name.get(), symbol.name()));
    }
    return type.is(TypeFlag.LITERAL) ? TypeExpression.word(Code.literal(type)) : hole();
  }

  /** The type of one member of an enum. */
  static String member(String owner, String name) {
    return Code.read(Name.isIdentifier(name) ? owner : "(typeof " + owner + ")", name);
  }

  Optional<TypeExpression> byName(Named named) {
    Export export = exportOf(named.symbol());
    if (export != null
        && !export.after().is(named.isValue() ? SymbolFlag.VALUE : SymbolFlag.TYPE)) {
      return Optional.empty();
    }
    return nameOf(named.symbol())
        .map(
            name ->
                named.isValue()
                    ? TypeExpression.loose("typeof ", name)
                    : TypeExpression.word(name)
                        .applied(named.arguments().stream().map(this::print).toList()));
  }

  private Optional<String> nameOf(Symbol symbol) {
    Export export = exportOf(symbol);
    if (export != null) {
      return Optional.of(use.name(export.address()));
    }
    return context.exports().release(side).owns(symbol) ? Optional.empty() : foreign(symbol);
  }

  private @Nullable Export exportOf(Symbol symbol) {
    return context.exports().of(symbol, side);
  }

  /** A name of the library or of a dependency. */
  private Optional<String> foreign(Symbol symbol) {
    LoadedRelease release = context.exports().before;
    Symbol global =
        Name.isIdentifier(symbol.name())
            ? release.checker().global(symbol.name(), PublicApi.ANY_MEANING)
            : null;
    if (global != null && global.identity().equals(symbol.identity())) {
      return Optional.of(use.global(symbol.name()));
    }
    Node declaration = symbol.declaration();
    if (declaration == null) {
      return Optional.empty();
    }
    Optional<Node> ambient =
        declaration
            .outwards()
            .filter(node -> node.is(Kind.MODULE_DECLARATION))
            .flatMap(node -> Stream.ofNullable(PublicApi.moduleName(node)))
            .findFirst();
    String path = declaration.file().path();
    Symbol module =
        ambient.isPresent()
            ? release.checker().symbolAt(ambient.get())
            : release.checker().moduleOf(path);
    if (module != null
        && (module.identity().equals(symbol.identity())
            || PublicApi.wholeOf(module).identity().equals(symbol.identity()))) {
      // That the main entry passes the name on is a guess, which a blank use does without.
      return ambient
          .map(Node::value)
          .or(
              () ->
                  release
                      .loaded()
                      .workspace()
                      .ownerOf(path)
                      .filter(owner -> !use.variant.isBlank())
                      .map(Workspace::importName))
          .map(name -> "import(" + Code.quote(name) + ")");
    }
    return Optional.ofNullable(symbol.parent())
        .flatMap(this::foreign)
        .map(outer -> outer + "." + symbol.name());
  }

  private TypeExpression fill(Type parameter) {
    Type constraint = parameter.constraint();
    Type preset =
        use.variant.generics() == UseWriter.Generics.DEFAULTS ? parameter.defaultType() : null;
    int sample = use.variant.sample();
    // A constraint may name its own parameter.
    fills.put(parameter, TypeExpression.ANY);
    TypeExpression form;
    if (parameter.isThis()) {
      form = constraint == null ? hole() : print(constraint);
    } else if (preset != null) {
      isExact = false;
      form = print(preset);
    } else if (sample != UseWriter.NO_SAMPLE) {
      form =
          constraint != null && Types.isOpen(constraint)
              ? print(constraint)
              : sampleFor(parameter, constraint, sample);
    } else {
      form = TypeExpression.word(use.fresh(String.valueOf(parameter.symbol())));
      fills.put(parameter, form);
      int at = open.size();
      String declared =
          form.text() + (constraint == null ? "" : " extends " + print(constraint).text());
      open.add(at, declared);
    }
    fills.put(parameter, form);
    return form;
  }

  /** Every other sample gives the parameters of one declaration different arguments. */
  private TypeExpression sampleFor(Type parameter, @Nullable Type constraint, int sample) {
    // Of a list of names, such as those of events, any one may be what changed.
    List<String> choices =
        constraint != null
                && !constraint.is(TypeFlag.NEVER)
                && constraint.members().stream()
                    .allMatch(
                        name -> name.is(TypeFlag.STRING_LITERAL) && !name.is(TypeFlag.ENUM_LITERAL))
            ? constraint.members().stream().map(Code::literal).toList()
            : context.argumentsFor(parameter);
    if (constraint != null && choices.equals(List.of("any"))) {
      return print(constraint);
    }
    Node declaration = requireNonNull(parameter.symbol()).declaration();
    int position = Math.max(Mentions.positionOf(declaration), 0);
    return TypeExpression.loose(
        choices.get((sample + position * (sample % 2) * 7) % choices.size()));
  }
}
