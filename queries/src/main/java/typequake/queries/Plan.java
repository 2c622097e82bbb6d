package typequake.queries;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.queries.text.Words;
import typequake.results.store.Database;

/**
 * What a comparison means to the owner of one project.
 *
 * @param steps what its tsconfig file needs first
 * @param owners who has to act, those who block the most first and the project itself last
 * @param cleared the errors that only the first side has
 */
public record Plan(
    String project, String name, List<Step> steps, List<Owner> owners, List<Use> cleared) {
  private static final String COMPILER = "typescript";

  public record Step(String option, String code, String advice) {}

  /** One error in the project. */
  public record Use(
      String id,
      String file,
      int line,
      int col,
      String code,
      String message,
      String text,
      String cause,
      @JsonProperty("cause_package") String owner) {
    public String place() {
      return file + ":" + line + ":" + col;
    }

    public String headline() {
      return code + ": " + message.lines().findFirst().orElse("");
    }
  }

  /**
   * The sites of one package, by their causes. {@code patchClears} is 0 where there is no patch.
   */
  public record Owner(
      String name,
      boolean own,
      int sites,
      @JsonProperty("patch_clears") long patchClears,
      @JsonIgnore Map<String, List<Use>> byCause) {
    public String headline() {
      if (own) {
        return Words.count(sites, "site") + (sites == 1 ? " is" : " are") + " your own";
      }
      return (name.equals(COMPILER) ? "TypeScript's library" : name)
          + " blocks "
          + Words.count(sites, "site")
          + " through "
          + Words.count(byCause.size(), "declaration")
          + (patchClears == 0 ? "" : ", and a patch clears " + Words.number(patchClears));
    }
  }

  /** Those of a run's projects that have any change. */
  public static List<Plan> of(Database database, int run) {
    Map<String, List<Use>> uses = new HashMap<>();
    Map<String, List<Step>> steps = new HashMap<>();
    Map<String, String> labels = new TreeMap<>();
    Map<String, Long> patched = new HashMap<>();
    database.forEach(
        "FROM removed_options WHERE run_id = ? AND package_key IN (SELECT package_key FROM changes WHERE run_id = $1 AND error_file IS NULL AND evidence = 'tests')",
        row -> {
          labels.put(row.text("package_key"), row.text("config"));
          steps
              .computeIfAbsent(row.text("package_key"), key -> new ArrayList<>())
              .add(new Step(row.text("compiler_option"), row.text("code"), row.text("message")));
        },
        run);
    database.forEach(
        """
        SELECT *, coalesce(text_after, text_before) AS message FROM stored_changes
        SEMI JOIN (FROM packages WHERE is_project) p USING (run_id, package_key)
        WHERE run_id = ? AND site_project IS NOT NULL AND topic = code ORDER BY site_file, site_line, site_col
        """,
        row -> {
          labels.put(row.text("package_key"), row.text("site_project"));
          uses.computeIfAbsent(
                  row.text("verdict") + row.text("package_key"), key -> new ArrayList<>())
              .add(
                  new Use(
                      row.text("id"),
                      row.text("site_file"),
                      row.integer("site_line"),
                      row.integer("site_col"),
                      row.text("code"),
                      row.text("message"),
                      row.text("site_text"),
                      row.text("cause"),
                      row.text("cause_package")));
        },
        run);
    database.forEach(
        "SELECT DISTINCT package_key, dependency, dependency_version, clears FROM patches WHERE run_id = ?",
        row ->
            patched.merge(
                row.text("package_key") + " " + row.text("dependency"),
                row.number("clears"),
                Long::sum),
        run);
    Map<String, String> names = new HashMap<>();
    database.forEach(
        "SELECT package_key, name FROM packages WHERE run_id = ?",
        row -> names.put(row.text("package_key"), row.text("name")),
        run);
    return labels.entrySet().stream()
        .map(
            each -> {
              String key = each.getKey();
              String name = requireNonNull(names.get(key));
              List<Owner> owners =
                  grouped(uses.getOrDefault("broken" + key, List.of()), Use::owner)
                      .entrySet()
                      .stream()
                      .map(
                          owner ->
                              new Owner(
                                  owner.getKey(),
                                  owner.getKey().equals(name),
                                  owner.getValue().size(),
                                  patched.getOrDefault(key + " " + owner.getKey(), 0L),
                                  grouped(owner.getValue(), Use::cause)))
                      .sorted(Comparator.comparing(Owner::own))
                      .toList();
              return new Plan(
                  each.getValue(),
                  name,
                  steps.getOrDefault(key, List.of()),
                  owners,
                  uses.getOrDefault("fixed" + key, List.of()));
            })
        .toList();
  }

  public String headline() {
    Stream<String> first =
        steps.isEmpty()
            ? Stream.empty()
            : Stream.of("its tsconfig file needs " + Words.count(steps.size(), "change"));
    Stream<String> last =
        cleared.isEmpty()
            ? Stream.empty()
            : Stream.of("the second side clears " + Words.count(cleared.size(), "error"));
    return Stream.of(first, owners.stream().map(Owner::headline), last)
        .flatMap(parts -> parts)
        .collect(Collectors.joining("; ", "", "."));
  }

  /** The largest group first. */
  private static Map<String, List<Use>> grouped(List<Use> uses, Function<Use, String> key) {
    Map<String, List<Use>> sorted = new LinkedHashMap<>();
    uses.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .forEach(group -> sorted.put(group.getKey(), group.getValue()));
    return sorted;
  }
}
