package typequake.report.compare;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static typequake.report.ReproFiles.quoted;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import typequake.model.Change;
import typequake.model.Location;
import typequake.model.Replay;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.report.ReproFiles;
import typequake.results.store.StoredChange;

/** A folder in which two plain compilers replay a change. It is drawn from the database alone. */
public record ChangeReproduction(StoredChange stored) {
  private static final String CONFIG = "tsconfig.json";
  private static final int QUOTED_LINES = 40;

  /** Gives the paths of the written files. */
  public Set<String> writeTo(Path directory) {
    Map<String, String> files = new TreeMap<>(stored.after().files());
    files.put(CONFIG, tsconfig(stored.after()));
    if (!stored.before().files().equals(stored.after().files())) {
      stored.before().files().forEach((path, text) -> files.put("before/" + path, text));
    }
    files.put(configBefore(), tsconfig(stored.before()));
    for (boolean isAfter : List.of(false, true)) {
      StoredChange.Project project = isAfter ? stored.after() : stored.before();
      String folder = isAfter || !configBefore().contains("/") ? "" : "before/";
      stored.roots().stream()
          .filter(project.files()::containsKey)
          .forEach(
              root ->
                  files.put(
                      folder + nameIn(project, root), project.files().getOrDefault(root, "")));
    }
    files.put("README.md", report());
    ReproFiles.write(directory, files);
    return files.keySet();
  }

  /** What to run in the written folder, and what to expect. */
  public String instructions(Path directory) {
    return Plain.line(
        "%s in %s, from run %s. With %s, `tsc -p %s` %s. With %s, `tsc -p %s` %s."
            .formatted(
                stored.change().location().symbol(),
                stored.packageLabel(),
                stored.run(),
                stored.sides().before(),
                Plain.shellWord(directory.resolve(configBefore()).toString()),
                outcome(false),
                stored.sides().after(),
                Plain.shellWord(directory.resolve(CONFIG).toString()),
                outcome(true)));
  }

  /** The first side shares all that it can with the second. */
  private String configBefore() {
    if (!stored.before().files().equals(stored.after().files())) {
      return "before/" + CONFIG;
    }
    return stored.before().options().equals(stored.after().options())
        ? CONFIG
        : "tsconfig.before.json";
  }

  private String outcome(boolean isAfter) {
    Replay.Failure failure = stored.failure();
    if (failure.isAfter() == isAfter) {
      return "reports " + failure.code();
    }
    return failure.otherErrors() == 0
        ? "passes"
        : "reports only " + Words.count(failure.otherErrors(), "other error");
  }

  private String report() {
    Change change = stored.change();
    Location at = change.location();
    String happens =
        switch (change.verdict()) {
          case BROKEN ->
              change.kind() == Change.Depth.DECLARATION
                  ? "no longer compiles"
                  : "breaks its consumers";
          case FIXED -> "loses an error";
          case CHANGED -> "resolves to another type";
        };
    return """
        # %s of %s %s

        The change shows at %s. Its cause is %s.

        ## To reproduce

        Run these in this folder. Nothing has to be installed but the compiler.

        %s%s%s
        ## Code

        %s

        ## Before

        %s

        ## After

        %s
        """
        .formatted(
            Markdown.code(at.symbol()),
            Markdown.code(stored.packageLabel()),
            happens,
            Markdown.code(at.file() + ":" + at.line()),
            Markdown.code(change.cause()),
            Markdown.header(List.of("Side", "Command", "Result")),
            Markdown.row(
                List.of(
                    Markdown.code(stored.sides().before()),
                    Markdown.code("tsc -p " + configBefore()),
                    outcome(false))),
            Markdown.row(
                List.of(
                    Markdown.code(stored.sides().after()),
                    Markdown.code("tsc -p " + CONFIG),
                    outcome(true))),
            excerpt(),
            quoted(requireNonNullElse(change.before(), "No error there.")),
            quoted(requireNonNullElse(change.after(), "No error there.")));
  }

  /** The lines that lead up to the error. */
  private String excerpt() {
    Replay.Failure failure = stored.failure();
    StoredChange.Project failing = failure.isAfter() ? stored.after() : stored.before();
    String text = failing.files().get(failure.file());
    if (text == null) {
      return "The error belongs to no file of the project. The options are:\n\n"
          + quoted(tsconfig(failing));
    }
    int skipped =
        Math.max(
            failure.line() - QUOTED_LINES / (stored.roots().contains(failure.file()) ? 1 : 4), 0);
    return "%s, lines %d to %d. The error is on the last.\n\n%s"
        .formatted(
            Markdown.code(failure.file()),
            skipped + 1,
            failure.line(),
            quoted(text.lines().limit(failure.line()).skip(skipped).collect(joining("\n"))));
  }

  private String tsconfig(StoredChange.Project project) {
    return ReproFiles.tsconfig(
        project.options(),
        stored.roots().stream().map(root -> nameIn(project, root)).toList(),
        "the change");
  }

  /**
   * A compiler that has only this resolution may not know the endings of the two module formats.
   */
  private static String nameIn(StoredChange.Project project, String root) {
    return project.options().contains("\"moduleResolution\":\"node\"")
        ? Replay.forOldCompiler(root)
        : root;
  }
}
