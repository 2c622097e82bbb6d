package typequake.report.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import typequake.model.Flip;
import typequake.model.Labelled;
import typequake.queries.StoredFinding;
import typequake.queries.text.Plain;
import typequake.results.Severity;

/**
 * The rows behind the list of findings, in shards of one severity each. The list shows the first
 * shard at once, and loads only those that its filters can match.
 */
final class FindingIndex {
  private static final int SHARD_ROWS = 20_000;

  /** The packages are positions in {@code data/packages.js}. */
  record Shard(String name, String severity, int firstPackage, int lastPackage, int rows) {}

  private final Site site;
  private final Map<Severity, List<List<Object>>> pending = new EnumMap<>(Severity.class);
  private final List<Shard> shards = new ArrayList<>();
  private final Set<String> options = new TreeSet<>();

  FindingIndex(Site site) {
    this.site = site;
  }

  /** Findings have to come in the order of their packages. */
  void add(StoredFinding finding, Corpus.Member member, int page) {
    Flip flip = finding.flip();
    List<List<Object>> rows = pending.computeIfAbsent(finding.severity(), key -> new ArrayList<>());
    rows.add(
        List.of(
            member.index,
            page,
            finding.id(),
            finding.rule(),
            finding.proof().label(),
            flip == null ? "" : flip.option(),
            Plain.line(finding.location().symbol()),
            Plain.line(finding.location().file()),
            finding.location().line(),
            Objects.requireNonNullElse(finding.code(), ""),
            finding.grounds() == null ? 0 : 1));
    if (flip != null) {
      options.add(flip.option());
    }
    if (rows.size() == SHARD_ROWS) {
      flush(finding.severity(), rows);
    }
  }

  void finish() {
    pending.forEach(this::flush);
    shards.sort(Comparator.comparing(shard -> Labelled.parse(Severity.class, shard.severity())));
    site.writeData("shards", shards);
    site.writePage("findings.html", "findings", Map.of("options", options));
  }

  private void flush(Severity severity, List<List<Object>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    String name = "findings-" + (shards.size() + 1);
    int first = (Integer) rows.get(0).get(0);
    int last = (Integer) rows.get(rows.size() - 1).get(0);
    shards.add(new Shard(name, severity.label(), first, last, rows.size()));
    site.writeData(name, rows);
    rows.clear();
  }
}
