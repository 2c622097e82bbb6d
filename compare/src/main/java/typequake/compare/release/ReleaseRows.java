package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static typequake.compare.release.ChangedDeclarations.readAlike;
import static typequake.compare.release.ChangedDeclarations.withoutModules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compare.TypeText;
import typequake.compare.release.Trials.Judgement;
import typequake.compiler.Checker;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;
import typequake.model.Ids;

/** Turns judgements into one row for each declaration. */
record ReleaseRows(Exports exports, ChangedDeclarations drift, EntryPoints entryPoints) {
  private static final int SUMMARIES = 3;
  private static final int DECLARATIONS_SHOWN = 4;
  private static final int LONGEST_DECLARATION = 600;
  private static final String CUT = " …";
  private static final Comparator<Judgement> GRAVEST_FIRST =
      Comparator.comparing(Judgement::effect)
          .thenComparing(Judgement::isContrived)
          .thenComparing(judgement -> judgement.suspect().kind);

  /** The programs of the judgements must still be open. */
  List<ReleaseChange> of(List<Judgement> judgements) {
    Map<Judgement, Changed> origins = new Casualties(exports, drift, judgements).origins();
    Map<Object, List<Judgement>> byKey = new LinkedHashMap<>();
    for (Judgement each : judgements) {
      byKey.computeIfAbsent(each.suspect().changed.key(), key -> new ArrayList<>()).add(each);
    }
    for (List<Judgement> row : byKey.values()) {
      // A declaration with a break of its own keeps its row, and tells only of that.
      if (row.stream().anyMatch(each -> each.proof() != null && !origins.containsKey(each))) {
        row.removeIf(origins::containsKey);
      }
    }
    Checker checker = exports.before.checker();
    return checker.mapInWaves(List.copyOf(byKey.values()), own -> rowOf(own, origins));
  }

  /** Twins, and passes over several programs, give one name several rows. The gravest stays. */
  static List<ReleaseChange> merged(List<ReleaseChange> all) {
    Map<List<String>, ReleaseChange> byName = new LinkedHashMap<>();
    Set<List<Object>> shown = new HashSet<>();
    all.stream()
        .sorted(
            Comparator.comparing((ReleaseChange each) -> each.change().effect())
                .thenComparing(each -> each.change().marks().contains(ApiChange.Mark.DEEP))
                .thenComparing(each -> each.change().name().length()))
        // An addition that only a deep import reaches is no offer to users.
        .filter(
            each ->
                each.change().effect() != ApiChange.Effect.SAFE
                    || each.change().kind() == ApiChange.Kind.REMOVED
                    || !each.change().marks().contains(ApiChange.Mark.DEEP))
        .filter(each -> shown.add(identityOf(each)))
        .forEach(
            each -> byName.putIfAbsent(List.of(each.change().entry(), each.change().name()), each));
    return List.copyOf(byName.values());
  }

  private ReleaseChange rowOf(List<Judgement> judgements, Map<Judgement, Changed> origins) {
    Workspace before = exports.before.loaded().workspace();
    Workspace after = exports.after.loaded().workspace();
    Judgement lead =
        judgements.stream()
            .min(
                GRAVEST_FIRST
                    .thenComparing(judgement -> judgement.suspect().changed.address().isDeep())
                    .thenComparing(Trials.PLAINEST))
            .orElseThrow();
    Changed changed = lead.suspect().changed;
    String summary =
        Stream.concat(
                Stream.of(lead),
                judgements.stream().filter(judgement -> judgement.effect() == lead.effect()))
            .distinct()
            .limit(2 * SUMMARIES)
            .map(ReleaseRows::wordsOf)
            .distinct()
            .limit(SUMMARIES)
            .collect(Collectors.joining("; "));
    boolean isOffer =
        lead.effect() == ApiChange.Effect.SAFE
            && judgements.stream().anyMatch(judgement -> judgement.suspect().offersMore);
    List<Node> old = differing(changed.before(), changed.after());
    List<Node> next = differing(changed.after(), changed.before());
    Node place = old.isEmpty() ? nearest(changed, Changed::before) : old.get(0);
    ApiChange.Declared now = declared(next, nearest(changed, Changed::after), after);
    String shown = now == null ? "" : String.valueOf(now.text());
    List<String> identity =
        new ArrayList<>(
            List.of(before.root().name(), changed.address().entry(), changed.name(), shown));
    // A baseline must not accept a second change where the shown text stays the same.
    boolean isCut = shown.contains(CUT) || changed.after().size() > DECLARATIONS_SHOWN;
    if (isCut) {
      withoutModules(changed.after()).forEach(node -> identity.add(TypeText.flat(node)));
    }
    boolean readsAlike = readAlike(changed.before(), changed.after());
    List<Related> related = drift.rewrittenBelow(changed.after(), readsAlike);
    identity.addAll(entryPoints.lostWith(changed));
    identity.addAll(
        related.stream()
            .flatMap(each -> each.after().stream())
            .map(TypeText::flat)
            .distinct()
            .sorted()
            .toList());
    related.removeIf(each -> changed.before().isEmpty() || each.after().equals(changed.after()));
    Changed origin = origins.get(lead);
    SharedCause cause =
        origin == null
            ? causeOf(changed, related, summary)
            : new SharedCause(
                new SharedCause.Origin(origin.address().entry(), origin.name()), 2, null);
    if (isCut
        && !readsAlike
        && withoutModules(next).equals(next)
        && shown.equals(old.stream().map(ReleaseRows::textOf).collect(Collectors.joining("\n")))) {
      related.add(0, new Related(changed.before(), changed.after()));
    }
    String diff = Related.diffOf(related, after);
    return new ReleaseChange(
        new ApiChange(
            Ids.of(identity),
            lead.effect(),
            isOffer ? ApiChange.Kind.ADDED : lead.suspect().kind,
            changed.name(),
            changed.address().entry(),
            lead.doubt().isEmpty() ? summary : summary + ": " + lead.doubt(),
            declared(old, place, before),
            now,
            marksOf(changed, old.isEmpty() ? next : old),
            null,
            lead.rank(),
            diff.isEmpty() ? null : diff,
            null,
            null),
        place,
        lead.proof(),
        exports.causes.of(changed).orElse(cause));
  }

  /**
   * The change that a declaration only names, the name that has taken another's place in it, or the
   * edit of a method, which others of its type may have had too.
   */
  private static @Nullable SharedCause causeOf(
      Changed changed, List<Related> related, String summary) {
    if (!readAlike(changed.before(), changed.after())) {
      Set<List<String>> swaps = swapsIn(changed);
      List<String> old = withoutNames(changed.before());
      List<String> next = withoutNames(changed.after());
      Object edit = swaps.isEmpty() ? Arrays.asList(changed.around(), summary, old, next) : swaps;
      return swaps.isEmpty() && (old.isEmpty() || next.isEmpty())
          ? null
          : new SharedCause(edit, SharedCause.ALIKE, null);
    }
    Set<String> places =
        related.stream()
            .flatMap(each -> each.after().stream())
            .map(node -> node.file().path() + node.start())
            .collect(Collectors.toSet());
    // Those that name several changes have to say the same.
    return related.isEmpty()
        ? null
        : new SharedCause(List.of(places, related.size() == 1 ? "" : summary), 2, null);
  }

  private static List<String> withoutNames(List<Node> declarations) {
    return declarations.stream()
        .filter(node -> node.is(Kind.METHOD_SIGNATURE, Kind.METHOD_DECLARATION))
        .flatMap(
            node -> node.children().stream().filter(part -> !part.equals(node.child(Slot.NAME))))
        .map(TypeText::flat)
        .toList();
  }

  /** The earlier and the later name in each place, where nothing but names differs. */
  static Set<List<String>> swapsIn(Changed changed) {
    List<Node> old = partsOf(changed.before());
    List<Node> next = partsOf(changed.after());
    if (!old.stream().map(Node::kind).toList().equals(next.stream().map(Node::kind).toList())) {
      return Set.of();
    }
    Set<List<String>> swaps = new HashSet<>();
    for (int at = 0; at < old.size(); at++) {
      Node part = old.get(at);
      if (part.children().isEmpty() && !part.text().equals(next.get(at).text())) {
        if (!part.is(Kind.IDENTIFIER)) {
          return Set.of();
        }
        swaps.add(List.of(part.value(), next.get(at).value()));
      }
    }
    return swaps;
  }

  private static List<Node> partsOf(List<Node> declarations) {
    return withoutModules(declarations).stream()
        .flatMap(node -> node.descendants().stream())
        .toList();
  }

  /** A break whose words tell only of a gain was proven by some other use. */
  private static String wordsOf(Judgement judgement) {
    Suspect suspect = judgement.suspect();
    boolean tellsNoLoss =
        suspect.claims.isEmpty()
            ? suspect.isAllowed && suspect.kind == ApiChange.Kind.CHANGED
            : suspect.claims.stream().noneMatch(claim -> claim.isProven);
    return suspect.summary.get()
        + (judgement.effect() == ApiChange.Effect.BROKEN && tellsNoLoss
            ? ", and no longer fits a use that it did"
            : "");
  }

  /** Of many overloads, those that the other release lacks. */
  private static List<Node> differing(List<Node> own, List<Node> others) {
    List<Node> named =
        own.size() == 1
            ? own
            : own.stream().filter(node -> !node.is(Kind.MODULE_DECLARATION)).toList();
    if (named.size() <= DECLARATIONS_SHOWN) {
      return named.isEmpty() ? own.stream().limit(1).toList() : named;
    }
    Set<String> shared = others.stream().map(TypeText::flat).collect(Collectors.toSet());
    List<Node> lone =
        named.stream()
            .filter(node -> !shared.contains(TypeText.flat(node)))
            .limit(DECLARATIONS_SHOWN)
            .toList();
    return lone.isEmpty() ? named.subList(0, 1) : lone;
  }

  private static @Nullable Node nearest(Changed changed, Function<Changed, List<Node>> side) {
    return changed.outwards().flatMap(each -> side.apply(each).stream()).findFirst().orElse(null);
  }

  static ApiChange.@Nullable Declared declared(
      List<Node> nodes, @Nullable Node around, Workspace workspace) {
    Node first = nodes.isEmpty() ? around : nodes.get(0);
    if (first == null) {
      return null;
    }
    boolean hasText = !nodes.isEmpty() && !first.is(Kind.SOURCE_FILE);
    return new ApiChange.Declared(
        workspace.display(first.file().path()),
        first.is(Kind.SOURCE_FILE) ? 1 : first.file().line(Syntax.shown(first).start()),
        hasText ? nodes.stream().map(ReleaseRows::textOf).collect(Collectors.joining("\n")) : null);
  }

  /** The members of a large declaration have rows of their own. */
  static String textOf(Node node) {
    boolean isPart = node.is(Kind.VARIABLE_DECLARATION, Kind.EXPORT_SPECIFIER);
    String text =
        TypeText.flat(isPart ? requireNonNull(requireNonNull(node.parent()).parent()) : node);
    return text.length() <= LONGEST_DECLARATION
        ? text
        : text.substring(
                0, text.offsetByCodePoints(0, text.codePointCount(0, LONGEST_DECLARATION) - 1))
            + CUT;
  }

  private static Set<ApiChange.Mark> marksOf(Changed changed, List<Node> nodes) {
    Set<ApiChange.Mark> marks = EnumSet.noneOf(ApiChange.Mark.class);
    if (changed.address().isDeep()) {
      marks.add(ApiChange.Mark.DEEP);
    }
    if (isTagged(nodes, "@internal") || isTagged(nodes, "@private")) {
      marks.add(ApiChange.Mark.INTERNAL);
    }
    if (isTagged(nodes, "@deprecated")) {
      marks.add(ApiChange.Mark.DEPRECATED);
    }
    return marks;
  }

  private static boolean isTagged(List<Node> nodes, String tag) {
    return !nodes.isEmpty()
        && nodes.stream()
            .allMatch(
                node ->
                    node.outwards()
                        .flatMap(outer -> outer.docComments().stream())
                        .flatMap(comment -> comment.children(Slot.TAGS).stream())
                        .flatMap(each -> each.descendants().stream().limit(1))
                        .anyMatch(name -> tag.equals("@" + name.value())));
  }

  /** A namespace that passes a declaration on gives it a longer name with the same end. */
  private static List<Object> identityOf(ReleaseChange row) {
    ApiChange change = row.change();
    boolean isNew = change.textBefore().isEmpty();
    ApiChange.Declared at = isNew ? change.after() : change.before();
    return at == null || at.text() == null
        ? List.of(change.name(), row.place() == null ? change.entry() : row.place().file().path())
        : List.of(
            ApiChange.lastOf(change.name()),
            at,
            isNew || row.place() == null ? 0 : row.place().start());
  }
}
