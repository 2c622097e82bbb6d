package typequake.rules.indexes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;
import typequake.rules.internal.Written;

/** Looks for key types in which a wide member swallows the names beside it. */
public final class LiteralKeysAbsorbed extends BuiltInRule {
  private static final Set<Integer> INVALID_INDEX_KEY = Set.of(1268, 1337);
  private static final int NAMES =
      TypeFlag.STRING_LITERAL | TypeFlag.NUMBER_LITERAL | TypeFlag.ENUM;

  public LiteralKeysAbsorbed() {
    super(
        "literal-keys-absorbed",
        "index signatures",
        Severity.WARNING,
        "A wide key swallows the names that are listed beside it.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Written.judgeSites(
        surface,
        Kind.MAPPED_TYPE,
        Keys::involvesWideKey,
        report,
        (site, found) -> {
          for (Written mapped : site.expand(Kind.MAPPED_TYPE)) {
            if (!mapped.keys().node().isKeyof()) {
              Keys keys = Keys.of(mapped.keys());
              List<String> lost = keys.coveredBy(keys.wide());
              if (!lost.isEmpty()) {
                found.accept(absorbed(surface, site, mapped, lost));
              }
            }
          }
        });
    Unit unit = surface.unit();
    for (Diagnostic error : unit.errors(unit.settings())) {
      Node signature =
          INVALID_INDEX_KEY.contains(error.code())
              ? unit.nodeOf(error).enclosing(Kind.INDEX_SIGNATURE)
              : null;
      if (signature == null) {
        continue;
      }
      Node key = signature.children(Slot.PARAMETERS).get(0).required(Slot.TYPE);
      if (Types.hasMember(surface.checker().typeAt(key), NAMES)) {
        report.accept(
            new Candidate(
                    signature,
                    "An index signature cannot list names: this does not compile, and declares nothing.")
                .fix("Write a mapped type over the names.")
                .shownBy(error, unit.settings(), null)
                .controlledBy(List.of(Edit.replace(key, "string")))
                .mechanically(asMapped(signature, key)));
      }
    }
  }

  private static Candidate absorbed(
      Surface surface, Written site, Written mapped, List<String> lost) {
    String name = lost.stream().filter(Name::isIdentifier).findFirst().orElse(lost.get(0));
    Candidate candidate =
        new Candidate(
                site.node(),
                "The wide key swallows "
                    + Phrases.list(lost)
                    + ". Only an index signature is left: the names are not required, and not offered.")
            .about(site.node(), lost)
            .yieldingTo(mapped.node())
            .fix("Intersect two records: one over the names, and one over the wide key.")
            .suggesting(split(site, mapped));
    Stream<Use> uses =
        surface.showing(site.node()).stream()
            .filter(use -> Types.isObject(use.type()) && Keys.hasIndexFor(use.type(), name));
    Budget.SHOWING_USES
        .take(uses)
        .forEach(use -> candidate.witness(draft -> write(draft, use, name)));
    return candidate;
  }

  private static void write(Draft draft, Use use, String name) {
    String type = draft.alias("Table", draft.type(use));
    String table = draft.value("table", type);
    boolean takesDot = Name.isIdentifier(name);
    draft.onlyWith(
        takesDot ? CompilerOptions.NO_DOT_ACCESS : CompilerOptions.UNCHECKED_ACCESS, true);
    draft.claim(draft.assign(draft.lookup(type, name), Code.read(table, name)), Set.of(4111, 2322));
  }

  private static List<Edit> split(Written site, Written mapped) {
    Written union = mapped.keys().substituted();
    if (!union.is(Kind.UNION_TYPE)
        || !site.node().contains(union.node())
        || site.is(Kind.EXPRESSION_WITH_TYPE_ARGUMENTS)) {
      return List.of();
    }
    Map<Boolean, String> halves =
        union.children(Slot.TYPES).stream()
            .collect(
                Collectors.partitioningBy(
                    member -> Keys.isWide(member.type()),
                    Collectors.mapping(member -> member.node().text(), joining(" | "))));
    String both =
        Stream.of(false, true)
            .map(isWide -> Edit.replace(union.node(), requireNonNull(halves.get(isWide))))
            .map(half -> Edit.rewritten(site.node(), List.of(half)))
            .collect(joining(Edit.isBase(site.node()) ? ", " : " & "));
    return halves.containsValue("") ? List.of() : List.of(Edit.replaceType(site.node(), both));
  }

  private static List<Edit> asMapped(Node signature, Node key) {
    Node owner = requireNonNull(signature.parent());
    Node name = signature.children(Slot.PARAMETERS).get(0).required(Slot.NAME);
    return owner.is(Kind.TYPE_LITERAL) && owner.children(Slot.MEMBERS).size() == 1
        ? List.of(Edit.in(key, /* start= */ name.end(), /* end= */ key.start(), " in "))
        : List.of();
  }
}
