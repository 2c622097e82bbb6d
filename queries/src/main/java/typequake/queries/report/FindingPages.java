package typequake.queries.report;

import static java.util.Comparator.comparing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.queries.Findings;
import typequake.queries.SourceText;
import typequake.queries.StoredFinding;
import typequake.results.Severity;
import typequake.results.store.Database;

/** Writes each package's pages for a scan. Only one package's findings are in memory at a time. */
public final class FindingPages {
  private static final int CONTEXT_LINES = 2;

  /** A finding with the source around it. */
  public record Card(StoredFinding finding, List<SourceText.Line> excerpt) {}

  /** One rule's findings of one severity. */
  public record Group(Severity severity, String rule) {}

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
    cards.sort(
        comparing((Card card) -> card.finding().severity())
            .thenComparing(c -> c.finding().proof()));
    Map<Group, Integer> groups = new LinkedHashMap<>();
    for (Card card : cards) {
      groups.merge(new Group(card.finding().severity(), card.finding().rule()), 1, Integer::sum);
    }
    for (Slice<Card> slice : Slice.of(member.stem, cards)) {
      site.writePage(
          slice.path(),
          "scannedPackage",
          Map.of("member", member, "groups", groups, "slice", slice));
      slice.items().forEach(card -> index.add(card.finding(), member, slice.number()));
    }
  }
}
