package typequake.rules.indexes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import typequake.analyzer.Budget;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;
import typequake.rules.internal.Written;

/** Looks for tests of a wide key against literals, which never succeed. */
public final class IneffectiveKeyExclusion extends BuiltInRule {
  public IneffectiveKeyExclusion() {
    super(
        "ineffective-key-exclusion",
        "index signatures",
        Severity.WARNING,
        "Taking a name out of a wide key does nothing, or loses the other names.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Written.judgeSites(
        surface,
        Kind.CONDITIONAL_TYPE,
        Keys::involvesWideKey,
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
    if (visitsEachMember) {
      names.removeIf(name -> keys.source().stream().anyMatch(type -> type.property(name) != null));
    }
    boolean isValueTest =
        mapped != null && mapped.node().has(Slot.TYPE) && !isInAsClause(mapped, test);
    if (names.isEmpty() || !removed.wide().isEmpty() || (!drops && !isValueTest)) {
      return;
    }
    String name = names.get(0);
    List<Symbol> lost = visitsEachMember ? List.of() : swallowed(keys, names);
    String listed = Phrases.list(names);
    String message = "The key is wide, so taking out " + listed + " does nothing.";
    if (isValueTest) {
      message =
          "The key is tested against %s, but it is the wide key as a whole, so that branch is never taken."
              .formatted(listed);
    } else if (!lost.isEmpty()) {
      message =
          "The key is wide, so taking out %s fails, and loses %s."
              .formatted(listed, Phrases.list(lost.stream().map(Symbol::name).toList()));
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
    Symbol required = lost.stream().filter(each -> !each.isOptional()).findFirst().orElse(null);
    for (Use use : uses) {
      if (required != null && Types.isObject(use.type())) {
        candidate.witness(draft -> writeLostMember(draft, use, required.name(), name));
      }
      candidate.witness(
          isValueTest && !drops
              ? draft -> writeSpecialValue(draft, use, name, test.child(Slot.TRUE_TYPE).type())
              : draft -> writeStillThere(draft, use, name, isValueTest));
    }
    if (!uses.isEmpty()) {
      report.accept(candidate);
    }
  }

  /** The other properties of the source that its wide key covers. */
  private static List<Symbol> swallowed(Keys keys, List<String> names) {
    return keys.source().stream()
        .flatMap(source -> source.properties().stream())
        .filter(property -> Types.isPublic(property) && !names.contains(property.name()))
        .filter(
            property -> keys.wide().stream().anyMatch(key -> Types.covers(key, property.name())))
        .toList();
  }

  private static boolean isInAsClause(Written mapped, Written test) {
    Node clause = mapped.node().child(Slot.NAME_TYPE);
    return clause != null && (clause.contains(test.node()) || !mapped.node().contains(test.node()));
  }

  private static boolean allows(Type type, String name) {
    return Types.isObject(type)
        ? Keys.hasIndexFor(type, name)
        : type.members().stream()
            .anyMatch(member -> Keys.isWide(member) && Types.covers(member, name));
  }

  private static void writeLostMember(Draft draft, Use use, String kept, String dropped) {
    String wanted = draft.alias("Kept", Code.object(kept, "unknown"));
    String result = draft.value("result", draft.type(use));
    String finite =
        "Omit<%s & %s, %s>".formatted(wanted, Code.object(dropped, "unknown"), Code.quote(dropped));
    draft.control(draft.assign(wanted, draft.value("finite", finite)));
    draft.claim(draft.assign(wanted, result));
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
    String isGoneIfFinite =
        "%1$s extends Exclude<%1$s | \"other\", %1$s> ? false : true".formatted(key);
    draft.control(draft.assign(isGoneIfFinite, "true"));
    draft.claim(draft.assign(isGone, "true"));
  }

  private static void writeSpecialValue(Draft draft, Use use, String name, Type intended) {
    String type = draft.print(intended);
    String object = Code.object(name, draft.value("special", type));
    String whole = draft.type(use);
    draft.control(draft.assign("{ [Key in " + Code.quote(name) + "]: " + type + " }", object));
    draft.claim(draft.assign(whole, object));
  }

  /** Only for a helper that takes the object and the names, as Omit does. */
  private static List<Edit> remap(Written site, Keys keys) {
    List<Written> arguments = site.children(Slot.TYPE_ARGUMENTS);
    if (!site.applies("Omit")
        || !site.is(Kind.TYPE_REFERENCE)
        || Edit.isBase(site.node())
        || keys.source().size() != 1) {
      return List.of();
    }
    Node source = arguments.get(0).node();
    String object = source.is(Kind.TYPE_REFERENCE) ? source.text() : "(" + source.text() + ")";
    String mapped = "{ [Key in keyof %1$s as Key extends %2$s ? never : Key]: %1$s[Key] }";
    return List.of(
        Edit.replace(site.node(), mapped.formatted(object, arguments.get(1).node().text())));
  }
}
