package typequake.report.site;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import typequake.queries.Findings;
import typequake.queries.SourceText;
import typequake.queries.StoredFinding;
import typequake.results.Severity;
import typequake.results.store.Database;

/** Writes each package's pages for a scan. Only one package's findings are in memory at a time. */
public final class FindingPages {
  private static final int CONTEXT_LINES = 2;
  private static final int GRAVEST = 8;

  /** A finding with the source around it. */
  public record Card(StoredFinding finding, List<SourceText.Line> excerpt) {}

  private final Site site;
  private final FindingIndex index;
  private final Set<Corpus.Member> unwritten;
  private final List<Card> cards = new ArrayList<>();

  private FindingPages(Site site) {
    this.site = site;
    this.index = new FindingIndex(site);
    this.unwritten = new LinkedHashSet<>(site.corpus.members());
  }

  static void write(Database database, Site site) {
    FindingPages pages = new FindingPages(site);
    Findings.forEach(database, site.run.id(), Severity.NOTE, pages::add);
    pages.flush();
    List.copyOf(pages.unwritten).forEach(pages::writePackage);
    pages.index.finish();
  }

  private void add(StoredFinding finding, SourceText source) {
    if (!cards.isEmpty() && !cards.get(0).finding().packageKey().equals(finding.packageKey())) {
      flush();
    }
    cards.add(new Card(finding, source.excerpt(finding.location(), CONTEXT_LINES)));
  }

  private void flush() {
    if (!cards.isEmpty()) {
      writePackage(site.corpus.member(cards.get(0).finding().packageKey()));
      cards.clear();
    }
  }

  private void writePackage(Corpus.Member member) {
    unwritten.remove(member);
    Map<String, Long> alike =
        cards.stream().collect(groupingBy(card -> card.finding().likeness(), counting()));
    Function<Card, String> stackOf =
        card ->
            alike.getOrDefault(card.finding().likeness(), 0L) < StoredFinding.GROUP_SIZE
                ? ""
                : card.finding().likeness();
    cards.sort(
        comparing((Card card) -> card.finding().severity() == Severity.NOTE)
            .thenComparing(card -> card.finding().proof())
            .thenComparing(card -> card.finding().severity())
            .thenComparing(stackOf));
    List<String> rules = cards.stream().map(card -> card.finding().rule()).distinct().toList();
    for (Slice<Card> slice : Slice.of(member.stem, cards)) {
      // Repeats of one shape stand together. Any other card is a key of its own.
      Map<Object, List<Card>> stacks = new LinkedHashMap<>();
      for (Card card : slice.items()) {
        String shape = stackOf.apply(card);
        stacks.computeIfAbsent(shape.isEmpty() ? card : shape, key -> new ArrayList<>()).add(card);
      }
      List<List<Card>> shown = List.copyOf(stacks.values());
      if (slice.number() == 1) {
        shown.stream()
            .map(stack -> stack.get(0).finding())
            .filter(finding -> finding.isProven() && finding.severity() != Severity.NOTE)
            .limit(GRAVEST)
            .forEach(member.gravest::add);
      }
      site.writePage(
          slice.path(),
          "scannedPackage",
          Map.of("member", member, "rules", rules, "slice", slice, "stacks", shown));
      slice.items().forEach(card -> index.add(card.finding(), member, slice.number()));
    }
  }
}
