package typequake.runner.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.ProjectFolder;
import typequake.crawler.Crawler;
import typequake.model.Change;
import typequake.model.RunFailure;
import typequake.model.RunInfo;
import typequake.model.Side;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.Expected;
import typequake.queries.replay.StoredReplay.OfChange;
import typequake.queries.replay.StoredReplay.World;
import typequake.runner.RunSettings;
import typequake.runner.compare.Bisection.Behaviour;
import typequake.runner.internal.Compilers;

/**
 * A search for the first compiler that has a change.
 *
 * @param replay that of a change
 * @param compilers oldest first: versions, tags, paths, and spans of versions
 */
public record Bisect(StoredReplay replay, List<String> compilers, boolean nightlies) {
  /**
   * Replays the change on as few of the compilers as it can.
   *
   * @param steps hears a line about each compiler that was tried
   * @throws RunFailure if the compilers do not enclose the change
   */
  public Bisection run(RunSettings settings, Consumer<String> steps) {
    World before = replay.world(Side.BEFORE);
    World after = replay.world(Side.AFTER);
    boolean isSameProject =
        before.options().equals(after.options()) && before.files().equals(after.files());
    // Between two compilers the options differ too, where the later has removed one of a project's.
    if (!isSameProject && change().varied() != RunInfo.Varied.COMPILER) {
      throw RunFailure.unusable(
          "change "
              + change().id()
              + " comes from an option or a dependency, and not from a compiler");
    }
    try (Compilers engines = new Compilers(settings);
        Crawler crawler = new Crawler(settings.forCrawler(null), engines);
        ProjectFolder folder = new ProjectFolder()) {
      after.files().forEach(folder::write);
      List<String> candidates = candidates(crawler, settings);
      return Bisection.of(
          candidates,
          name -> {
            Ruling ruling = rule(name, crawler, folder, settings);
            Behaviour behaviour =
                switch (Experiment.outcome(firstSide(), ruling, null)) {
                  case UNCHANGED, FAILS_IN_BOTH -> Behaviour.GOOD;
                  case BROKEN, FIXED -> Behaviour.BAD;
                  case CONTROL_FAILS, NOT_JUDGED -> Behaviour.SKIPPED;
                };
            steps.accept(
                name
                    + " is "
                    + behaviour.label()
                    + (ruling instanceof Ruling.NotJudged open ? ": " + open.gap().message() : ""));
            return behaviour;
          });
    }
  }

  private List<String> candidates(Crawler crawler, RunSettings settings) {
    Set<String> candidates = new LinkedHashSet<>();
    for (String word : compilers) {
      if (VersionSpan.isSpan(word) && !Files.exists(settings.workingDirectory().resolve(word))) {
        candidates.addAll(VersionSpan.pick(word, nightlies, crawler.versions("typescript")));
      } else {
        candidates.add(word);
      }
    }
    return List.copyOf(candidates);
  }

  /** What the comparison's first side said, which each compiler is held against. */
  private Ruling firstSide() {
    Expected error = replay.error();
    return Ruling.of(
        change().failing() == Side.BEFORE
            ? List.of(
                Diagnostic.at(error.file(), error.line(), 0, 0, String.valueOf(change().before())))
            : List.of());
  }

  /** Whether the compiler of this name reports the change's error. */
  private Ruling rule(String name, Crawler crawler, ProjectFolder folder, RunSettings settings) {
    try (ComparedCompilers opened = new ComparedCompilers(settings)) {
      ExternalCompiler compiler = opened.open(name, crawler);
      Answer answer =
          compiler.check(folder, options(compiler), replay.roots(), false, settings.timeout());
      Ruling ruling =
          Ruling.of(answer.errors(), answer).only(error -> shows(replay.error(), error));
      // Nothing is known if another error hides it, or if an assertion does not resolve.
      boolean isMasked =
          !answer.typeChecked()
              || (change().kind() == Change.Depth.MEANING && !answer.errors().isEmpty());
      return ruling instanceof Ruling.Compiles && isMasked
          ? Ruling.notJudged("it stops at " + answer.errors().get(0).summary())
          : ruling;
    } catch (NoAnswer | RunFailure e) {
      // A name that the user gave has to work. Only a version out of a span may be skipped.
      if (!(e instanceof NoAnswer) && compilers.contains(name)) {
        throw e;
      }
      return Ruling.notJudged(String.valueOf(e.getMessage()));
    }
  }

  /** The code of an error may change on the way, while its line stays. */
  private static boolean shows(Expected failure, Diagnostic error) {
    if (failure.file().isEmpty()) {
      return error.file().equals("tsconfig.json") || error.label().equals(failure.code());
    }
    return error.file().equals(failure.file())
        && (failure.file().startsWith(Diagnostic.LIBRARY)
            ? error.label().equals(failure.code())
            : error.line() == failure.line());
  }

  /** The stored options fix defaults that a compiler outside the comparison may not know. */
  private ObjectNode options(ExternalCompiler compiler) {
    ObjectNode options = replay.world(Side.AFTER).options().deepCopy();
    // Before 6, a compiler loads all type packages unasked, and takes "*" for a name.
    if (!compiler.isAtLeast(6, 0) && new CompilerOptions(options).types().equals(List.of("*"))) {
      options.remove("types");
    }
    return OptionHistory.fit(options, compiler, name -> !OptionHistory.FIXED_DEFAULTS.has(name))
        .options()
        .json();
  }

  private OfChange change() {
    return (OfChange) replay.subject();
  }
}
