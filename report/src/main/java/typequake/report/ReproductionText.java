package typequake.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import typequake.model.Change;
import typequake.model.Finding;
import typequake.model.PackageNames;
import typequake.model.Side;
import typequake.queries.StoredFinding;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.Expected;
import typequake.queries.replay.StoredReplay.OfCell;
import typequake.queries.replay.StoredReplay.OfChange;
import typequake.queries.replay.StoredReplay.OfFinding;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;

/** The README of a reproduction, and the line that tells how to run it. */
final class ReproductionText {
  private static final int QUOTED_LINES = 40;
  private static final String MODULES = "node_modules/";

  private final Reproduction folder;
  private final StoredReplay replay;
  private final Expected error;

  ReproductionText(Reproduction folder) {
    this.folder = folder;
    replay = folder.replay();
    error = replay.error();
  }

  String instructions(Path directory) {
    String path = Plain.shellWord(directory.toString());
    String compiler = replay.failing().label();
    if (replay.subject() instanceof OfChange change) {
      return "%s in %s, from run %s. %s %s"
          .formatted(
              change.location().symbol(),
              replay.packageLabel(),
              replay.run(),
              step(Side.BEFORE, change, directory),
              step(Side.AFTER, change, directory));
    }
    if (replay.subject() instanceof OfCell cell) {
      return "%s under %s. With %s, `tsc -p %s` reports %s"
          .formatted(replay.packageLabel(), cell.setting(), compiler, path, errorOf(cell));
    }
    StoredFinding finding = ((OfFinding) replay.subject()).finding();
    return "%s in %s, from run %s. Replay it with `tsc -p %s`. With %s it is %s: %s.%s"
        .formatted(
            finding.rule(),
            replay.packageLabel(),
            replay.run(),
            path,
            compiler,
            finding.proof().label(),
            finding.verdict(),
            isRunnable()
                ? " `node %s` shows what the script does, by running the package's code: read README.md first."
                    .formatted(Plain.shellWord(directory.resolve(Finding.Grounds.FILE).toString()))
                : "");
  }

  String readme() {
    if (replay.subject() instanceof OfChange change) {
      return readme(change);
    }
    if (replay.subject() instanceof OfCell cell) {
      return "# %s under %s\n\nRun `tsc -p .` here with TypeScript %s. Nothing else has to be installed. It reports:\n\n%s\n"
          .formatted(
              Markdown.code(replay.packageLabel()),
              cell.setting(),
              Markdown.text(replay.failing().compiler()),
              quoted(errorOf(cell)));
    }
    StoredFinding finding = ((OfFinding) replay.subject()).finding();
    Finding.Grounds grounds = finding.grounds();
    return readme(finding)
        + (grounds == null
            ? ""
            : "\nIt rests on the %s at %s:\n\n%s\n"
                .formatted(
                    grounds.basis().label(),
                    Markdown.code(grounds.file() + ":" + grounds.line()),
                    quoted(grounds.text())))
        + (isRunnable() ? running(finding) : "");
  }

  private boolean isRunnable() {
    return replay.failing().files().containsKey(Finding.Grounds.FILE);
  }

  /**
   * The folder has only the types of dependencies, so npm puts their code where it is found first.
   */
  private String running(StoredFinding finding) {
    String script = requireNonNull(finding.grounds()).file();
    String home =
        script.startsWith(MODULES)
            ? MODULES + PackageNames.packageIn(script.substring(MODULES.length()))
            : error.file().substring(0, error.file().lastIndexOf("/" + finding.location().file()));
    return """

        This shows what the script does. **It runs the package's code**, which typequake itself never does:

            node %s

        It needs Node. If the package has dependencies or peers, install them first:

            npm install --ignore-scripts --omit=dev --prefix %s
        """
        .formatted(Finding.Grounds.FILE, Plain.shellWord(home));
  }

  private String readme(StoredFinding finding) {
    String said = requireNonNull(finding.witness()).compilerText();
    return """
        # %s in %s

        %s at %s:

        %s

        Run `tsc -p .` here; nothing has to be installed. With %s the finding is %s:

        %s
        %s
        To fix it:

        %s
        """
        .formatted(
            finding.rule(),
            Markdown.code(replay.packageLabel()),
            Markdown.code(finding.location().symbol()),
            Markdown.code(error.file() + ":" + finding.location().line()),
            quoted(finding.message()),
            replay.failing().label(),
            finding.proof().label(),
            quoted(finding.verdict()),
            said == null ? "" : quoted(said) + "\n",
            quoted(finding.fix()));
  }

  private String readme(OfChange change) {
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
            Markdown.code(change.location().symbol()),
            Markdown.code(replay.packageLabel()),
            happens,
            Markdown.code(change.location().file() + ":" + change.location().line()),
            Markdown.code(change.cause()),
            Markdown.header(List.of("Side", "Command", "Result")),
            row(Side.BEFORE, change),
            row(Side.AFTER, change),
            excerpt(),
            quoted(requireNonNullElse(change.before(), "No error there.")),
            quoted(requireNonNullElse(change.after(), "No error there.")));
  }

  private String errorOf(OfCell cell) {
    return "%s(%s): %s: %s".formatted(error.file(), error.line(), error.code(), cell.message());
  }

  private String step(Side side, OfChange change, Path directory) {
    String config = Plain.shellWord(directory.resolve(folder.config(side)).toString());
    return "With %s, `tsc -p %s` %s."
        .formatted(replay.world(side).label(), config, outcome(side, change));
  }

  private String row(Side side, OfChange change) {
    return Markdown.row(
        List.of(
            Markdown.code(replay.world(side).label()),
            Markdown.code("tsc -p " + folder.config(side)),
            outcome(side, change)));
  }

  private String outcome(Side side, OfChange change) {
    if (side == change.failing()) {
      return "reports " + error.code();
    }
    return error.otherErrors() == 0
        ? "passes"
        : "reports only " + Words.count(error.otherErrors(), "other error");
  }

  /** The lines that lead up to the error. */
  private String excerpt() {
    String text = replay.failing().files().get(error.file());
    if (text == null) {
      return "The error belongs to no file of the project. The options are:\n\n"
          + quoted(folder.tsconfig(replay.failing()));
    }
    int shown = QUOTED_LINES / (replay.roots().contains(error.file()) ? 1 : 4);
    int skipped = Math.max(error.line() - shown, 0);
    return "%s, lines %d to %d. The error is on the last.\n\n%s"
        .formatted(
            Markdown.code(error.file()),
            skipped + 1,
            error.line(),
            quoted(text.lines().limit(error.line()).skip(skipped).collect(joining("\n"))));
  }

  /** An indented block, inside which nothing is markup. */
  private static String quoted(String text) {
    return Plain.block(text).indent(4).stripTrailing();
  }
}
