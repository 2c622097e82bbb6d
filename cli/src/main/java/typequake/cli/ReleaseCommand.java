package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.UnmatchedArgumentException;
import typequake.crawler.Sources;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.queries.Verdicts;
import typequake.report.compare.ReleaseOutput;
import typequake.results.store.Database;
import typequake.runner.Selection;
import typequake.runner.Shard;
import typequake.runner.compare.NextRelease;
import typequake.runner.compare.Scratch;

@Command(
    name = "release",
    description = {
      "Tells what a release breaks, with proofs, and which version number it needs.",
      "Exits with 1 on a break that the number does not announce, and 3 if a gap may hide one."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  typequake release",
      "  typequake release --against git:origin/main",
      "  typequake release ./dist --against ../old --compiler 5.4.5 --format markdown",
      "  typequake release zod@4 --against zod@3 --dependents ../DefinitelyTyped"
    })
final class ReleaseCommand extends CommandPart implements Callable<Integer> {
  enum FailOn {
    BREAK,
    ADDITION
  }

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PACKAGE",
      description = "The new release: a folder, a .tgz or a registry spec. The default is \".\".")
  private String source = ".";

  @Option(
      names = "--against",
      paramLabel = "SPEC",
      description =
          "The earlier one, also as git:REF (default: the highest published version up to its own).")
  private @Nullable String against;

  @Option(
      names = "--bump",
      paramLabel = "PART",
      description = "major, minor or patch (default: by the pending changesets, or the version).")
  private @Nullable Bump bump;

  @Option(
      names = "--fail-on",
      paramLabel = "CHANGE",
      description = "What the version has to announce: each break (default), or addition too.")
  private FailOn failOn = FailOn.BREAK;

  @Option(
      names = "--compiler",
      paramLabel = "COMPILER",
      description = "A further compiler that has to take the new release. It can be repeated.")
  private List<String> compilers = new ArrayList<>();

  @Option(
      names = "--dependents",
      arity = "0..*",
      paramLabel = "SOURCE",
      description =
          "Also tell which packages each break hits: these, and those that the next flags name.")
  private @Nullable List<String> dependents;

  @Mixin private CorpusOptions corpus = new CorpusOptions();

  @Option(names = "--consumers", paramLabel = "DIR", description = "Code that uses the package.")
  private @Nullable Path consumers;

  @Option(
      names = "--ignore",
      paramLabel = "MARK",
      split = ",",
      description = "Leave out the changes that are marked deep, internal or deprecated.")
  private Set<ApiChange.Mark> ignored = new HashSet<>();

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replaces a base compiler option for both releases.")
  private Map<String, String> set = new LinkedHashMap<>();

  @Option(names = "--fresh", description = "Reuse no stored result.")
  private boolean fresh;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, sarif or markdown.")
  private ReleaseOutput.Format format = ReleaseOutput.Format.TEXT;

  @Mixin private BaselineOptions baseline = new BaselineOptions();
  @Mixin private DatabaseOption database = new DatabaseOption();

  /** It loads two releases, and tries each difference. */
  @Mixin private RunOptions run = new RunOptions(600);

  @Override
  public Integer call() {
    List<String> named = requireNonNullElse(dependents, List.of());
    // A list of any length would swallow a misspelt flag.
    List<String> flags = named.stream().filter(word -> word.startsWith("--")).toList();
    if (!flags.isEmpty()) {
      throw new UnmatchedArgumentException(commandLine(), flags);
    }
    Sources sources = corpus.with(named);
    refuseIf(
        (dependents == null) != sources.isEmpty(),
        dependents == null
            ? "a corpus is for --dependents: give that too"
            : "--dependents needs a source, such as a checkout of DefinitelyTyped or --installed DIR");
    baseline.read();
    NextRelease release =
        new NextRelease(
            List.of(new NextRelease.Step(source, against, bump)),
            compilers,
            new Selection(sources, false, Shard.WHOLE),
            set,
            consumers,
            fresh);
    try (Scratch scratch = new Scratch()) {
      return judge(release, scratch);
    }
  }

  private int judge(NextRelease release, Scratch scratch) {
    int id =
        run.start(
            (settings, progress) ->
                release.run(database.file, settings, progress, progress::note, scratch));
    try (Database results = database.read()) {
      ReleaseOutput output =
          new ReleaseOutput(results, id, baseline.after(results, id, "change"), ignored);
      output.write(format, surroundings().style(), workingDirectory(), scratch.copies(), out());
      return exitCode(
          Verdicts.ofReleases(output.stored(), failOn == FailOn.BREAK ? Bump.MAJOR : Bump.MINOR));
    }
  }
}
