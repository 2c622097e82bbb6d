package typequake.queries;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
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
    @JsonIgnore String key,
    String project,
    String name,
    List<Step> steps,
    List<Owner> owners,
    List<Use> cleared) {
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
    public List<Use> uses() {
      return byCause.values().stream().flatMap(List::stream).toList();
    }

    public String title() {
      return name.equals(COMPILER) ? "TypeScript's library" : name;
    }

    public String headline() {
      return headline(text -> text);
    }

    public String headline(UnaryOperator<String> quoting) {
      if (own) {
        return Words.count(sites, "site") + (sites == 1 ? " is" : " are") + " your own";
      }
      return quoting.apply(title())
          + " blocks "
          + Words.count(sites, "site")
          + " through "
          + Words.count(byCause.size(), "declaration")
          + (patchClears == 0 ? "" : ", and a patch clears " + Words.number(patchClears));
    }
  }

  private record Patch(String dependency, long clears) {}

  /** The plans of a run's projects that have any change. */
  public static List<Plan> of(Database database, int run) {
    Map<String, List<Step>> steps = byPackage(database, "plan-steps", Step.class, run);
    Map<String, List<Use>> broken = byPackage(database, "plan-uses", Use.class, run, "broken");
    Map<String, List<Use>> cleared = byPackage(database, "plan-uses", Use.class, run, "fixed");
    Map<String, List<Patch>> patches = byPackage(database, "plan-patches", Patch.class, run);
    return database.list(
        reportSql("plan-projects"),
        row -> {
          String key = row.text("package_key");
          String name = row.text("name");
          return new Plan(
              key,
              row.text("project"),
              name,
              row.flag("has_steps") ? requireNonNull(steps.get(key)) : List.of(),
              owners(
                  name, broken.getOrDefault(key, List.of()), patches.getOrDefault(key, List.of())),
              cleared.getOrDefault(key, List.of()));
        },
        run);
  }

  private static <R> Map<String, List<R>> byPackage(
      Database database, String query, Class<R> type, Object... parameters) {
    return database.groups(reportSql(query), "package_key", row -> row.as(type), parameters);
  }

  private static List<Owner> owners(String project, List<Use> uses, List<Patch> patches) {
    Map<String, Long> patched =
        patches.stream().collect(Collectors.toMap(Patch::dependency, Patch::clears, Long::sum));
    List<Owner> owners = new ArrayList<>();
    grouped(uses, Use::owner)
        .forEach(
            (name, own) ->
                owners.add(
                    new Owner(
                        name,
                        name.equals(project),
                        own.size(),
                        patched.getOrDefault(name, 0L),
                        grouped(own, Use::cause))));
    owners.sort(Comparator.comparing(Owner::own));
    return owners;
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
