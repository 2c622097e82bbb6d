package typequake.report.site;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.queries.StoredPackage;
import typequake.queries.StoredRules;
import typequake.results.store.Database;

/** The packages of a run, with their pages and who loads whom. */
public final class Corpus {
  /** A package that has a page. */
  public static final class Member {
    public final StoredPackage stored;
    public final String stem;
    public final List<Dependency> dependencies = new ArrayList<>();
    public final List<Member> dependents = new ArrayList<>();
    public final List<StoredRules.Failure> failures = new ArrayList<>();
    final int index;

    private Member(StoredPackage stored, int index) {
      this.stored = stored;
      this.stem = Links.packageStem(stored.label(), stored.key());
      this.index = index;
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
      byLabel.putIfAbsent(stored.label(), member);
      namesakes.merge(stored.name(), 1, Integer::sum);
    }

    StoredRules.failures(database, run)
        .forEach(failure -> member(failure.packageKey()).failures.add(failure));
    database.forEach(
        reportSql("dependency-labels"),
        row -> {
          Member dependent = member(row.text("package_key"));
          Member dependency = byLabel.get(row.text("label"));
          dependent.dependencies.add(new Dependency(row.text("label"), dependency));
          if (dependency != null) {
            dependency.dependents.add(dependent);
          }
        },
        run);
  }

  List<Member> members() {
    return List.copyOf(byKey.values());
  }

  Member member(String key) {
    return requireNonNull(byKey.get(key), key);
  }

  boolean hasNamesake(String name) {
    return namesakes.getOrDefault(name, 0) > 1;
  }

  /** The page of the package that a row names in its columns package and version. */
  public String link(Figure row) {
    String label = row.raw("package") + "@" + row.raw("version");
    return requireNonNull(byLabel.get(label), label).link();
  }

  public String linkByKey(Figure row) {
    return member(row.raw("package_key")).link();
  }
}
