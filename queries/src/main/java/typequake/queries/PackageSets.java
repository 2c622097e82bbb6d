package typequake.queries;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import typequake.results.store.Database;

/**
 * The sets of packages that figures count. A file in {@code sets/} declares each in a line {@code
 * -- set NAME: title}, and gives rows of {@code name}, {@code key} and {@code package_key} for the
 * run $1. A key, such as a rule, tells sets of one name apart. It is {@code {}} in the title.
 */
public final class PackageSets {
  private static final Pattern DECLARATION = Pattern.compile("-- set ([\\w-]+): (.+)");

  private final Map<String, String> titles = new LinkedHashMap<>();
  private final Map<List<String>, Set<String>> members = new HashMap<>();

  /** Reads {@code any.sql}, and the file that is named after the run's kind. */
  public PackageSets(Database database, Run run) {
    for (String file : List.of("any", run.kind().label())) {
      String sql = Resources.text("/typequake/queries/sets/" + file + ".sql");
      DECLARATION.matcher(sql).results().forEach(set -> titles.put(set.group(1), set.group(2)));
      database.forEach(
          sql,
          row ->
              members
                  .computeIfAbsent(
                      List.of(row.text("name"), Objects.toString(row.value("key"), "")),
                      set -> new HashSet<>())
                  .add(row.text("package_key").intern()),
          run.id());
    }
  }

  /** The keys of a set's packages. The key is empty for a set that has none. */
  public Set<String> members(String name, String key) {
    title(name, key);
    return members.getOrDefault(List.of(name, key), Set.of());
  }

  /** The sets that have no key and are not empty, as they are declared. */
  public List<String> names() {
    return titles.keySet().stream().filter(name -> size(name) > 0).toList();
  }

  public long size(String name) {
    return members(name, "").size();
  }

  public String title(String name, String key) {
    return requireNonNull(titles.get(name), "no set is named " + name).replace("{}", key);
  }
}
