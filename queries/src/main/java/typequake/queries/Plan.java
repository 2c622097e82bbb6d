package typequake.queries;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static typequake.queries.Resources.reportSql;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.Comparison;
import typequake.model.Status;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.Database;

/**
 * What a comparison means to the owner of its projects, however many they are.
 *
 * @param allSteps what the tsconfig files need first, for each project that has it
 * @param errors those that only the second side has
 * @param fixed those that only the first side has
 * @param remarks what was not checked, and what else to know; none unless it {@link #isAll}
 */
public record Plan(
    List<Project> projects,
    List<Step> allSteps,
    List<Use> errors,
    List<Use> fixed,
    List<PatchedFile> files,
    List<Remark> remarks) {

  public record Project(String key, String config, String name, Status status, boolean isAll) {}

  public record Step(
      String key, String config, String option, String code, String advice, boolean byHand) {}

  public record Remark(boolean stopsGate, String text) {}

  /** One error. Its file is from the folder of its project. */
  public record Use(
      String key,
      String id,
      String project,
      String file,
      int line,
      int col,
      String code,
      String message,
      String text,
      String cause,
      String owner,
      boolean own,
      @Nullable String patch,
      @Nullable String advice) {
    /** From the working directory. */
    public String place() {
      return PatchedFile.beside(project, file) + ":" + line + ":" + col;
    }

    public String headline() {
      return code + ": " + message.lines().findFirst().orElse("");
    }
  }

  /** Who has to act: a dependency, the compiler, or with no name the user. */
  public record Owner(String name, List<Use> uses) {
    public String title() {
      return name.isEmpty() ? "Your own code" : name.equals("typescript") ? "TypeScript" : name;
    }

    public List<Use> left() {
      return uses.stream().filter(use -> use.patch() == null).toList();
    }

    public List<Use> patched() {
      return uses.stream().filter(use -> use.patch() != null).toList();
    }

    /** What is left, by its advice, which may be empty, and within that by its cause. */
    public Map<String, Map<String, List<Use>>> work() {
      Map<String, Map<String, List<Use>>> work = new LinkedHashMap<>();
      grouped(left(), use -> Objects.toString(use.advice(), ""))
          .forEach((advice, uses) -> work.put(advice, grouped(uses, Use::cause)));
      return work;
    }
  }

  /** A patch, with the errors that it clears alone or with others. */
  public record Patch(String name, List<PatchedFile> files, List<Use> uses) {
    public boolean isOwn() {
      return name.equals(Comparison.Patch.OWN);
    }

    /** Of a project far from the working directory, only the end of its path is known. */
    public boolean isForGit() {
      return isOwn()
          && files.stream().noneMatch(file -> file.isWithheld() || file.path().startsWith(".../"));
    }

    public List<String> paths() {
      return files.stream().map(PatchedFile::path).distinct().toList();
    }

    public String diff() {
      return files.stream().map(PatchedFile::diff).distinct().collect(joining());
    }

    /** What follows its name, such as "changes 1 file, and clears 2 errors". */
    public String effect() {
      long shared = uses.stream().filter(use -> String.valueOf(use.patch()).contains(",")).count();
      // The stored figure tells two versions apart. For own files it would count the steps too.
      long alone =
          isOwn()
              ? uses.size() - shared
              : grouped(files, PatchedFile::packageKey).values().stream()
                  .mapToLong(own -> own.get(0).clears())
                  .sum();
      return "changes "
          + Words.count(paths().size(), "file")
          + (alone == 0 ? "" : ", and clears " + Words.count(alone, "error"))
          + (shared == 0 ? "" : "; with other patches it clears " + Words.number(shared))
          + (shared == 0 || alone == 0 ? "" : " more");
    }
  }

  /** Empty for a run that compared no project. */
  public static Plan of(Database database, int run) {
    boolean isAll = StoredGaps.tally(database, run).ofProjects();
    List<Project> projects = database.list(reportSql("plan-projects"), Project.class, run, isAll);
    if (projects.isEmpty()) {
      return new Plan(projects, List.of(), List.of(), List.of(), List.of(), List.of());
    }
    Map<String, List<Use>> uses =
        database.groups(reportSql("plan-uses"), "verdict", row -> row.as(Use.class), run);
    return new Plan(
        projects,
        database.list(reportSql("plan-steps"), Step.class, run),
        uses.getOrDefault("broken", List.of()),
        uses.getOrDefault("fixed", List.of()),
        PatchedFile.of(database, run),
        isAll ? database.list(reportSql("plan-remarks"), Remark.class, run) : List.of());
  }

  /** Whether the run is about nothing but these projects, and so needs no estimate. */
  public boolean isAll() {
    return !projects.isEmpty() && projects.get(0).isAll();
  }

  public boolean isEmpty() {
    return Stream.of(allSteps, errors, fixed, files).allMatch(List::isEmpty);
  }

  /** Each once, though many projects may inherit its option. */
  public List<Step> steps() {
    return allSteps.stream()
        .map(step -> new Step("", step.config, step.option, step.code, step.advice, step.byHand))
        .distinct()
        .toList();
  }

  /** All errors, whoever owns them. */
  public Owner total() {
    return new Owner("", errors);
  }

  /** Those with the most left first. */
  public List<Owner> owners() {
    return grouped(errors, use -> use.own() ? "" : use.owner()).entrySet().stream()
        .map(each -> new Owner(each.getKey(), each.getValue()))
        .sorted(Comparator.comparingInt(owner -> -owner.left().size()))
        .toList();
  }

  public List<Patch> patches() {
    return files.stream()
        .collect(groupingBy(PatchedFile::patch, LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(each -> new Patch(each.getKey(), each.getValue(), clearedBy(each.getValue().get(0))))
        .toList();
  }

  private List<Use> clearedBy(PatchedFile file) {
    String name = Objects.toString(file.dependency(), Comparison.Patch.OWN);
    return errors.stream()
        .filter(use -> (", " + use.patch() + ", ").contains(", " + name + ", "))
        .toList();
  }

  /** Such as "18 new errors in shop: the patches clear 11, and 7 are left". */
  public String headline(UnaryOperator<String> quoting) {
    int patched = total().patched().size();
    int left = errors.size() - patched;
    String outcome =
        ": the patches clear %s, and %s %s left"
            .formatted(
                Words.number(patched),
                left == 0 ? "none" : Words.number(left),
                left > 1 ? "are" : "is");
    return (errors.isEmpty() ? "" : Words.count(errors.size(), "new error"))
        + scope(quoting)
        + (patched == 0 ? "" : outcome);
  }

  /** The part of the headline after its first figure. */
  public String scope(UnaryOperator<String> quoting) {
    // A project without types has nothing that could fail.
    List<Project> typed = projects.stream().filter(each -> each.status != Status.NO_TYPES).toList();
    List<Project> meant = typed.isEmpty() ? projects : typed;
    String name =
        meant.stream().map(Project::name).distinct().count() == 1
            ? quoting.apply(meant.get(0).name)
            : Words.count(meant.size(), "project");
    if (meant.stream().noneMatch(each -> each.status.isChecked())) {
      return "Nothing of " + name + " could be checked";
    }
    return (errors.isEmpty() ? "No new error in " : " in ")
        + (meant.stream().allMatch(each -> each.status == Status.ANALYSED)
            ? ""
            : "what was checked of ")
        + name
        + (allSteps.isEmpty() ? "" : ", after " + Words.count(steps().size(), "tsconfig change"));
  }

  /** What fails a gate, for a reader who has projects, and no corpus of packages. */
  String found() {
    return errors.isEmpty()
        ? "the tsconfig files need " + Words.count(steps().size(), "change")
        : headline(Plain::line);
  }

  /** The largest group first. */
  public static <T> Map<String, List<T>> grouped(List<T> items, Function<T, String> key) {
    Map<String, List<T>> sorted = new LinkedHashMap<>();
    items.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).entrySet().stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .forEach(group -> sorted.put(group.getKey(), group.getValue()));
    return sorted;
  }
}
