package typequake.runner.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.external.ProjectFolder;
import typequake.crawler.CrawlAborted;
import typequake.crawler.Crawler;
import typequake.crawler.UnusableSource;
import typequake.model.Change;
import typequake.model.RunInfo;
import typequake.model.Side;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.Expected;
import typequake.queries.replay.StoredReplay.OfChange;
import typequake.queries.replay.StoredReplay.World;
import typequake.runner.RunFailure;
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
            try (ComparedCompilers opened = new ComparedCompilers(settings)) {
              Behaviour behaviour = judge(opened.open(name, crawler), folder, settings.timeout());
              steps.accept(name + " is " + behaviour.label());
              return behaviour;
            } catch (NoAnswer | RunFailure | UnusableSource e) {
              // A slip in a name that the user gave is no broken nightly to step over.
              if (!(e instanceof NoAnswer) && compilers.contains(name)) {
                throw e;
              }
              steps.accept(name + " is skipped: " + e.getMessage());
              return Behaviour.SKIPPED;
            }
          });
    } catch (UnusableSource e) {
      throw RunFailure.unusable(String.valueOf(e.getMessage()));
    } catch (CrawlAborted e) {
      throw RunFailure.unfinished(String.valueOf(e.getMessage()));
    }
  }

  private List<String> candidates(Crawler crawler, RunSettings settings) {
    Set<String> candidates = new LinkedHashSet<>();
    for (String word : compilers) {
      if (VersionSpan.isSpan(word) && !Files.exists(settings.workingDirectory().resolve(word))) {
        candidates.addAll(VersionSpan.pick(word, nightlies, crawler.compilerVersions()));
      } else {
        candidates.add(word);
      }
    }
    return List.copyOf(candidates);
  }

  private Behaviour judge(ExternalCompiler compiler, ProjectFolder folder, Duration limit) {
    Answer answer = compiler.check(folder, options(compiler), replay.roots(), false, limit);
    boolean fails = answer.errors().stream().anyMatch(error -> shows(replay.error(), error));
    // With the error hidden behind another, or an assertion that does not resolve, nothing is
    // known.
    boolean isMasked =
        !answer.typeChecked()
            || (change().kind() == Change.Depth.MEANING && !answer.errors().isEmpty());
    if (!fails && isMasked) {
      throw new NoAnswer("it stops at " + answer.errors().get(0).summary(), false);
    }
    return fails == (change().failing() == Side.AFTER) ? Behaviour.BAD : Behaviour.GOOD;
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
    compiler.objections(options).keySet().stream()
        .filter(OptionHistory.FIXED_DEFAULTS::has)
        .forEach(options::remove);
    return options;
  }

  private OfChange change() {
    return (OfChange) replay.subject();
  }
}
