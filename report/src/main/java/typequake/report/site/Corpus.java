package typequake.report.site;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.queries.StoredFinding;
import typequake.queries.StoredPackage;
import typequake.queries.text.Plain;
import typequake.results.store.Database;

/** The packages of a run, with their pages and who loads whom. */
public final class Corpus {
  /** A package that has a page. */
  public static final class Member {
    public final StoredPackage stored;
    public final String stem;
    public final List<Dependency> dependencies = new ArrayList<>();

    /** Rows of {@code package-gaps.sql}. */
    public final List<Figure> gaps = new ArrayList<>();

    /** The proven errors and warnings that its page opens with. */
    public final List<StoredFinding> gravest = new ArrayList<>();

    final int index;
    private boolean hasTwin;

    private Member(StoredPackage stored, int index) {
      this.stored = stored;
      this.stem = Links.packageStem(stored.label(), stored.key());
      this.index = index;
    }

    /** What the list of findings takes for just this package. */
    String address() {
      String label = stored.label();
      return hasTwin || !label.equals(Plain.line(label).strip()) ? stem : label;
    }

    public String link() {
      return Links.page(stem, 1);
    }
  }

  /** A package that another loads. It has no member where the run was not asked for it. */
  public record Dependency(String label, @Nullable Member member) {}

  private final Map<String, Member> byKey = new LinkedHashMap<>();
  private final Map<String, Member> byLabel = new HashMap<>();
  private final Map<String, Integer> namesakes = new HashMap<>();

  Corpus(Database database, int run) {
    for (StoredPackage stored : StoredPackage.of(database, run)) {
      Member member = new Member(stored, byKey.size());
      byKey.put(stored.key(), member);
      Member twin = byLabel.putIfAbsent(stored.label(), member);
      if (twin != null) {
        twin.hasTwin = true;
        member.hasTwin = true;
      }
      namesakes.merge(stored.name(), 1, Integer::sum);
    }

    database.forEach(
        reportSql("package-gaps"),
        row -> member(row.text("package_key")).gaps.add(new Figure(row)),
        run);
    database.forEach(
        reportSql("dependency-labels"),
        row -> {
          Member dependent = member(row.text("package_key"));
          Member dependency = byLabel.get(row.text("label"));
          dependent.dependencies.add(new Dependency(row.text("label"), dependency));
        },
        run);
  }

  public List<Member> members() {
    return List.copyOf(byKey.values());
  }

  Member member(String key) {
    return requireNonNull(byKey.get(key), key);
  }

  /** The package that a row names by its key, or else in its columns package and version. */
  public Member member(Figure row) {
    if (row.hasColumn("package_key")) {
      return member(row.raw("package_key"));
    }
    String label = row.raw("package") + "@" + row.raw("version");
    return requireNonNull(byLabel.get(label), label);
  }

  boolean hasNamesake(String name) {
    return namesakes.getOrDefault(name, 0) > 1;
  }

  public String link(Figure row) {
    return member(row).link();
  }

  public String link(String key) {
    return member(key).link();
  }

  public String linkByKey(Figure row) {
    return member(row.raw("package_key")).link();
  }
}
