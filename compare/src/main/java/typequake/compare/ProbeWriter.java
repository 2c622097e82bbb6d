package typequake.compare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Code;
import typequake.compiler.Program;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Writes the probes for a group's exports. They keep to the syntax that both sides have. */
final class ProbeWriter {

  private static final int MIN_PER_DECLARATION = 4;

  /** Syntax whose meaning the compiler has to work out. */
  private static final Set<Kind> COMPUTED =
      Set.of(
          Kind.CONDITIONAL_TYPE,
          Kind.MAPPED_TYPE,
          Kind.INDEXED_ACCESS_TYPE,
          Kind.TEMPLATE_LITERAL_TYPE,
          Kind.TYPE_QUERY);

  private final EntryGroup group;
  private final Program program;
  private final SampleTypes samples;
  private final boolean namesMayChange;
  private final List<ExternalCompiler> compilers;

  /** Opens a program that lives as long as the unit. */
  ProbeWriter(EntryGroup group, Unit unit, ComparisonRequest request) {
    this.group = group;
    // Where a dependency is replaced, even a plain name is suspect.
    namesMayChange = !request.replaced().isEmpty();
    compilers = List.of(request.before().compiler(), request.after().compiler());
    program = unit.open(unit.settings(), Map.of(SampleTypes.FILE, SampleTypes.source()));
    samples = new SampleTypes(program);
  }

  /** Exports first and their members after them, so that time runs out on the latter. */
  List<Probed> all() {
    List<Probed> probed = new ArrayList<>();
    List<Probed> members = new ArrayList<>();
    for (PublicApi.Root export : group.exports()) {
      group
          .declarationOf(export.symbol())
          .flatMap(this::symbolOf)
          .ifPresent(
              symbol -> {
                probed.addAll(of(symbol, export.name(), group.declarationOf(symbol).orElseThrow()));
                members.addAll(ofMembers(symbol, export.name()));
              });
    }
    // An export gets twice as many probes as a member.
    Cuts.at(null);
    int share = Budget.PROBES_OF_A_PART.limit() / Math.max(2 * probed.size() + members.size(), 1);
    return Stream.concat(
            probed.stream().map(each -> thinned(each, 2 * share, Budget.PROBES_OF_A_PART)),
            members.stream().map(each -> thinned(each, share, Budget.PROBES_OF_A_PART)))
        .toList();
  }

  /** For a type alias that a dependency may export under its own name. */
  List<Probed> ofForeign(Node alias, String module) {
    Name name =
        new Name(new Name.Import(module, Name.Form.NAMESPACE), alias.required(Slot.NAME).value());
    return symbolOf(alias).stream().flatMap(symbol -> of(symbol, name, alias).stream()).toList();
  }

  /** The unit's own program lacks the sample types, and types of two programs do not mix. */
  private Optional<Symbol> symbolOf(Node declaration) {
    Node name = declaration.child(Slot.NAME);
    return (name == null
            ? declaration.children(Slot.MODIFIERS).stream()
                .filter(each -> each.is(Kind.DEFAULT_KEYWORD))
                .findFirst()
            : Optional.of(name))
        .map(
            node ->
                program.checker().symbolAt(program.file(node.file().path()).nodeAt(node.start())));
  }

  private List<Probed> of(Symbol symbol, Name name, Node declaration) {
    Cuts.at(declaration);
    String written = EntryGroup.write(name);
    List<String> expressions = new ArrayList<>();
    if (symbol.is(SymbolFlag.TYPE_ALIAS)) {
      List<Type> parameters = Surface.parametersOf(symbol);
      if (!parameters.isEmpty() || mayChange(declaration)) {
        Unfolding unfolding = Unfolding.forType(symbol.declaredType());
        typeArguments(parameters)
            .forEach(list -> expressions.add(unfolding.valueOfType(Code.applied(written, list))));
      }
    } else if (symbol.is(SymbolFlag.ENUM)) {
      symbol.exports().stream()
          .limit(1)
          .forEach(member -> expressions.add(Code.read(written, member.name())));
    } else if (symbol.is(SymbolFlag.INTERFACE) && !symbol.is(SymbolFlag.VALUE)) {
      List<List<String>> lists = typeArguments(Surface.parametersOf(symbol));
      String value = "(null! as " + Code.applied(written, lists.get(0)) + ")";
      expressions.addAll(calls(value, symbol.declaredType(), false));
    }
    if (symbol.is(SymbolFlag.FUNCTION | SymbolFlag.VARIABLE | SymbolFlag.CLASS)) {
      expressions.addAll(calls(written, symbol.type(), true));
      if (expressions.isEmpty() && !symbol.is(SymbolFlag.CLASS) && mayChange(declaration)) {
        expressions.add(Unfolding.forType(symbol.type()).valueOfType("typeof " + written));
      }
    }
    return probed(declaration, name, expressions);
  }

  private List<Probed> ofMembers(Symbol symbol, Name name) {
    if (!symbol.is(SymbolFlag.INTERFACE | SymbolFlag.CLASS)) {
      return List.of();
    }
    String written = EntryGroup.write(name);
    List<String> owners =
        typeArguments(Surface.parametersOf(symbol)).stream()
            .map(list -> Code.applied(written, list))
            .toList();
    List<Probed> probed = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Node member : group.membersOf(symbol)) {
      String key = member.required(Slot.NAME).value();
      boolean isGeneric = !member.find(Kind.TYPE_PARAMETER).isEmpty();
      if ((isGeneric || mayChange(member)) && seen.add(key)) {
        Cuts.at(member);
        Type type = program.checker().typeAt(member);
        String holder =
            member.hasModifier(Kind.STATIC_KEYWORD) ? written : "(null! as " + owners.get(0) + ")";
        List<String> expressions = new ArrayList<>(calls(Code.read(holder, key), type, true));
        if (expressions.isEmpty()) {
          Unfolding unfolding =
              SampleTypes.isFunction(type) ? Unfolding.NONE : Unfolding.forType(type);
          owners.forEach(
              owner -> expressions.add(unfolding.valueOfType(typeOf(member, written, owner))));
        }
        probed.addAll(probed(member, name, expressions));
      }
    }
    return probed;
  }

  /** The type of a member, from the name of its class or interface, or from an instance of that. */
  static String typeOf(Node member, String name, String instance) {
    String owner = member.hasModifier(Kind.STATIC_KEYWORD) ? "(typeof " + name + ")" : instance;
    return owner + "[" + Code.quote(member.required(Slot.NAME).value()) + "]";
  }

  private List<Probed> probed(Node declaration, Name name, List<String> expressions) {
    List<String> readable =
        expressions.stream()
            .filter(code -> compilers.stream().allMatch(each -> SampleTypes.isReadable(code, each)))
            .distinct()
            .toList();
    Probed probed = new Probed(CodeSite.of(declaration), group.header(name), readable);
    return readable.isEmpty()
        ? List.of()
        : List.of(thinned(probed, Budget.PROBES.limit(), Budget.PROBES));
  }

  private boolean mayChange(Node declaration) {
    return declaration.descendants().stream()
        .anyMatch(
            node ->
                COMPUTED.contains(node.kind())
                    || node.isKeyof()
                    || (node.is(Kind.TYPE_REFERENCE, Kind.IMPORT_TYPE)
                        && (namesMayChange || isAppliedAlias(node))));
  }

  private boolean isAppliedAlias(Node reference) {
    Symbol named =
        reference.has(Slot.TYPE_ARGUMENTS) ? Syntax.referenced(reference, program.checker()) : null;
    return named != null && named.is(SymbolFlag.TYPE_ALIAS);
  }

  /** Calls of the generic signatures, which try inference, and their explicit instances. */
  private List<String> calls(String callee, Type type, boolean isValue) {
    List<String> expressions = new ArrayList<>();
    if (!type.is(TypeFlag.OBJECT | TypeFlag.INTERSECTION)) {
      return expressions;
    }
    for (Signature.Sort sort : Signature.Sort.values()) {
      List<Signature> generic =
          Budget.PROBED_OVERLOADS.take(
              type.signatures(sort).stream().filter(each -> !each.typeParameters().isEmpty()));

      for (Signature signature : generic) {
        for (List<String> arguments : arguments(signature)) {
          List<String> values = arguments.stream().map(Unfolding.NONE::valueOfType).toList();
          expressions.add(Calls.invoke(callee, signature, values));
        }
      }
      boolean hasInstantiation = compilers.stream().allMatch(each -> each.isAtLeast(4, 7));
      if (sort == Signature.Sort.CALL && isValue && generic.size() == 1 && hasInstantiation) {
        typeArguments(generic.get(0).typeParameters())
            .forEach(list -> expressions.add(Code.applied(callee, list)));
      }
    }
    return expressions;
  }

  private List<List<String>> arguments(Signature signature) {
    List<List<String>> choices = new ArrayList<>();
    int optional = 0;
    List<Symbol> parameters = signature.parameters();
    int count = parameters.size() + (signature.hasRest() ? 1 : 0);
    for (int position = 0; position < count; position++) {
      Node declared = parameters.get(Math.min(position, parameters.size() - 1)).declaration();
      boolean isOptional =
          declared == null
              || declared.has(Slot.QUESTION_TOKEN)
              || declared.has(Slot.DOT_DOT_DOT_TOKEN);
      if (isOptional && !Budget.PROBED_OPTIONALS.allows(++optional)) {
        break;
      }
      choices.add(samples.argumentsFor(signature.argumentType(position)));
    }
    int required = choices.size() - Math.min(optional, Budget.PROBED_OPTIONALS.limit());
    return combinations(choices, signature.hasRest() ? choices.size() : required);
  }

  /** One empty list for a type that is not generic. */
  private List<List<String>> typeArguments(List<Type> parameters) {
    int required = (int) parameters.stream().takeWhile(each -> each.defaultType() == null).count();
    List<List<String>> lists =
        combinations(parameters.stream().map(samples::argumentsFor).toList(), required);
    for (int i = 1; i < parameters.size(); i++) {
      Type constraint = parameters.get(i).constraint();
      boolean isKey = constraint != null && constraint.is(TypeFlag.KEYOF);
      int earlier =
          constraint == null ? -1 : parameters.indexOf(isKey ? constraint.target() : constraint);
      for (List<String> list : earlier < 0 || earlier >= i ? List.<List<String>>of() : lists) {
        if (i < list.size()) {
          list.set(i, isKey ? "keyof " + Code.group(list.get(earlier)) : list.get(earlier));
        }
      }
    }
    return lists;
  }

  /**
   * Every choice for the first place, with only the required places filled; then, where there are
   * more places, again with others beside it.
   */
  private static List<List<String>> combinations(List<List<String>> choices, int required) {
    List<List<String>> lists = new ArrayList<>();
    int rows = choices.stream().mapToInt(List::size).max().orElse(1);
    int shortest = Math.min(Math.max(required, 1), choices.size());
    for (int shift = 0; shift < (choices.size() > 1 ? 2 : 1); shift++) {
      for (int row = 0; row < rows; row += shift + 1) {
        List<String> list = new ArrayList<>();
        for (int place = 0; place < (shift == 0 ? shortest : choices.size()); place++) {
          List<String> options = choices.get(place);
          list.add(options.get((row + shift * place * 7) % options.size()));
        }
        lists.add(list);
      }
    }
    return lists;
  }

  /** The first few are the likeliest to tell; the rest are spread evenly. */
  private static Probed thinned(Probed probed, int wanted, Budget budget) {
    List<String> all = probed.expressions();
    int count = Math.max(wanted, MIN_PER_DECLARATION);
    if (all.size() <= count) {
      return probed;
    }
    budget.cut();
    int head = count / 2;
    List<String> kept = new ArrayList<>(all.subList(0, head));
    IntStream.range(0, count - head)
        .forEach(i -> kept.add(all.get(head + i * (all.size() - head) / (count - head))));
    return new Probed(probed.site(), probed.imports(), kept);
  }
}
