package typequake.rules.indexes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import typequake.analyzer.Budget;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.Phrases;
import typequake.rules.internal.Written;

/** Looks for tests of a wide key against literals, which never succeed. */
public final class IneffectiveKeyExclusion extends Rule {
  public IneffectiveKeyExclusion() {
    super(
        "ineffective-key-exclusion",
        "index signatures",
        Severity.WARNING,
        "Taking a name out of a wide key does nothing, or loses the other names.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judge(
        Written.sites(surface, Kind.CONDITIONAL_TYPE, Keys::involvesWideKey),
        Written::node,
        report,
        (site, found) ->
            site.expand(Kind.CONDITIONAL_TYPE).forEach(test -> judge(surface, site, test, found)));
  }

  private static void judge(
      Surface surface, Written site, Written test, Consumer<Candidate> report) {
    Written tested = test.child(Slot.CHECK_TYPE).unwrapped();
    Written mapped = tested.mappedTypeOfKey();
    boolean drops = test.node().required(Slot.TRUE_TYPE).is(Kind.NEVER_KEYWORD);
    if (mapped == null && !drops) {
      return;
    }
    Keys keys = Keys.of(tested);
    Keys removed =
        keys.wide().isEmpty() ? keys : Keys.of(test.child(Slot.EXTENDS_TYPE).unwrapped());
    List<String> names = new ArrayList<>(removed.coveredBy(keys.wide()));
    boolean visitsEachMember = mapped != null && mapped.keys().node().isKeyof();
    names.removeIf(
        name ->
            visitsEachMember
                && keys.source().stream().anyMatch(source -> source.property(name) != null));
    boolean isValueTest =
        mapped != null && mapped.node().has(Slot.TYPE) && !isInAsClause(mapped, test);
    if (names.isEmpty() || !removed.wide().isEmpty() || (!drops && !isValueTest)) {
      return;
    }
    String name = names.get(0);
    List<Symbol> lost =
        visitsEachMember
            ? List.of()
            : keys.source().stream()
                .flatMap(source -> source.properties().stream())
                .filter(
                    property ->
                        Types.isPublic(property)
                            && !names.contains(property.name())
                            && keys.wide().stream()
                                .anyMatch(key -> Types.covers(key, property.name())))
                .toList();
    String message;
    if (isValueTest) {
      message =
          "The key is tested against "
              + Phrases.list(names)
              + ", but it is the wide key as a whole, so that branch is never taken.";
    } else {
      message =
          Phrases.list(names)
              + " cannot be taken out of a wide key, and stays allowed."
              + (lost.isEmpty()
                  ? ""
                  : " The attempt also loses "
                      + Phrases.list(lost.stream().map(Symbol::name).toList())
                      + ".");
    }
    Candidate candidate =
        new Candidate(site.node(), message)
            .about(site.node(), names)
            .yieldingTo(test.node())
            .fix(
                isValueTest
                    ? "Take the keys as a type parameter."
                    : "Drop the name with an `as` clause, which keeps the other members. To forbid it, add `{ name?: never }`.")
            .mechanically(lost.isEmpty() ? List.of() : remap(site, keys));
    List<Use> uses =
        Budget.SHOWING_USES.take(
            surface.showing(site.node()).stream().filter(use -> allows(use.type(), name)));
    for (Use use : uses) {
      lost.stream()
          .filter(property -> !property.isOptional())
          .findFirst()
          .filter(property -> Types.isObject(use.type()))
          .ifPresent(
              property ->
                  candidate.witness(draft -> writeLostMember(draft, use, property.name(), name)));
      candidate.witness(
          isValueTest && !drops
              ? draft -> writeSpecialValue(draft, use, name, test.child(Slot.TRUE_TYPE).type())
              : draft -> writeStillThere(draft, use, name, isValueTest));
    }
    if (!uses.isEmpty()) {
      report.accept(candidate);
    }
  }

  private static boolean isInAsClause(Written mapped, Written test) {
    Node clause = mapped.node().child(Slot.NAME_TYPE);
    return clause != null && (clause.contains(test.node()) || !mapped.node().contains(test.node()));
  }

  private static boolean allows(Type type, String name) {
    return Types.isObject(type)
        ? type.indexSignatures().stream().anyMatch(index -> Types.covers(index.key(), name))
        : type.members().stream()
            .anyMatch(member -> Keys.isWide(member) && Types.covers(member, name));
  }

  private static void writeLostMember(Draft draft, Use use, String kept, String dropped) {
    String wanted = draft.alias("Kept", "{ " + Code.key(kept) + ": unknown }");
    String result = draft.value("result", draft.type(use));
    draft.control(
        draft.assign(
            wanted,
            draft.value(
                "finite",
                "Omit<"
                    + wanted
                    + " & { "
                    + Code.key(dropped)
                    + ": unknown }, "
                    + Code.quote(dropped)
                    + ">")));
    draft.claim(draft.assign(wanted, result), ErrorCodes.MISFIT);
  }

  private static void writeStillThere(Draft draft, Use use, String name, boolean isValueTest) {
    String key = Types.isNumeric(name) ? name : Code.quote(name);
    String type = draft.group(draft.type(use));
    String isGone =
        isValueTest
            ? "[" + type + "[" + key + "]] extends [undefined] ? true : false"
            : key
                + " extends "
                + (Types.isObject(use.type()) ? "keyof " : "")
                + type
                + " ? false : true";
    draft.control(
        draft.assign(
            key + " extends Exclude<" + key + " | \"other\", " + key + "> ? false : true", "true"));
    draft.claim(draft.assign(isGone, "true"), ErrorCodes.MISFIT);
  }

  private static void writeSpecialValue(Draft draft, Use use, String name, Type intended) {
    String type = draft.print(intended);
    String object = "{ " + Code.key(name) + ": " + draft.value("special", type) + " }";
    String whole = draft.type(use);
    draft.control(draft.assign("{ [Key in " + Code.quote(name) + "]: " + type + " }", object));
    draft.claim(draft.assign(whole, object), ErrorCodes.MISFIT);
  }

  /** Only for a helper that takes the object and the names, as Omit does. */
  private static List<Edit> remap(Written site, Keys keys) {
    List<Written> arguments = site.children(Slot.TYPE_ARGUMENTS);
    Node name = Syntax.referencedName(site.node());
    Symbol helper = name == null ? null : Syntax.referenced(site.node(), site.type().checker());
    if (helper == null
        || !helper.name().equals("Omit")
        || !helper.declaringFiles().stream().allMatch(Types::isLibrary)
        || !site.is(Kind.TYPE_REFERENCE)
        || Edit.isBase(site.node())
        || keys.source().size() != 1) {
      return List.of();
    }
    Node source = arguments.get(0).node();
    String object = source.is(Kind.TYPE_REFERENCE) ? source.text() : "(" + source.text() + ")";
    return List.of(
        Edit.replace(
            site.node(),
            "{ [Key in keyof "
                + object
                + " as Key extends "
                + arguments.get(1).node().text()
                + " ? never : Key]: "
                + object
                + "[Key] }"));
  }
}
