package typequake.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import typequake.analyzer.rules.Rule;
import typequake.compiler.Engine;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.Request;
import typequake.crawler.disk.TsConfig;
import typequake.crawler.files.FileKind;
import typequake.fix.FixRequest;
import typequake.fix.PackageFixer;
import typequake.fix.PackageFolder;
import typequake.fix.SourceEdits;
import typequake.model.Gap;
import typequake.model.PackageFixes;
import typequake.model.RunFailure;
import typequake.queries.SourceText;
import typequake.report.scan.DeclarationMap;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Corpus;
import typequake.runner.internal.FailureToGap;

/**
 * A search for confirmed fixes in a package on disk, or in each of its workspaces. {@link
 * FixWriter} applies them.
 *
 * @param withSuggestions whether to include the fixes that are the author's choice
 * @param set compiler options that replace the base ones, as the user wrote them
 */
public record Fix(
    Path source, RuleChoice choice, boolean withSuggestions, Map<String, String> set) {

  /** Only a folder or a TypeScript file has text that can be changed in place. */
  public static boolean takes(Path source) {
    return Files.isDirectory(source)
        || (Files.isRegularFile(source) && FileKind.of(source.toString()).isTypeScript());
  }

  /**
   * Finds the fixes, and writes nothing.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public List<PackageFixes> run(RunSettings settings, Progress progress) {
    Path path = settings.workingDirectory().resolve(source).toAbsolutePath();
    if (!takes(path)) {
      throw RunFailure.unusable(
          source + (Files.exists(path) ? " is not a folder or a .d.ts file" : " does not exist"));
    }

    List<Rule> rules = choice.rules();
    ScanOptions options = new ScanOptions(set);
    try (Compilers compilers = new Compilers(settings);
        Crawler crawler =
            Crawler.withTests(settings.forCrawler(options.ambientTypes()), compilers)) {
      compilers.requireUsable(options);
      Selection selection = Selection.of(path.toString());
      List<Request> requests = crawler.requests(selection.sources());
      // A workspace's closure is larger than that of any workspace in it, so those come first.
      List<Crawled> packages =
          new Corpus(crawler, settings.jobs(), progress)
              .crawl(requests, selection).stream()
                  .sorted(Comparator.comparingInt(Fix::closureSize))
                  .toList();
      PackageFixer fixer = new PackageFixer(settings::openPinned, settings.timeout());
      List<PackageFixes> results = new ArrayList<>();
      for (Crawled crawled : packages) {
        int done = results.size();
        double share = (double) done / packages.size();
        progress.reached(
            new Progress.Step(Progress.Phase.ANALYSING, done, packages.size(), share, 0, ""));
        if (crawled instanceof Crawled.Found found) {
          Function<Engine, PackageFixes> work =
              engine -> Uncheck.get(() -> fix(found, fixer, options, rules, engine));
          results.add(guarded(found, () -> compilers.with(work)));
        } else if (crawled instanceof Crawled.Failed failed) {
          results.add(PackageFixes.unchecked(failed.name(), path, failed.reason()));
        }
      }
      return results;
    }
  }

  private static PackageFixes guarded(Crawled.Found found, FailureToGap.Work<PackageFixes> work) {
    return FailureToGap.guarded(
        "",
        work,
        failure -> {
          Gap gap = failure.gap();
          String advice =
              gap.kind() == Gap.Kind.TIMEOUT ? ": raise --timeout, or name fewer rules" : "";
          return PackageFixes.unchecked(
              found.name(), found.origin().folder().orElseThrow(), gap.message() + advice);
        });
  }

  private PackageFixes fix(
      Crawled.Found found, PackageFixer fixer, ScanOptions options, List<Rule> rules, Engine engine)
      throws IOException {
    Path path = found.origin().folder().orElseThrow();
    Optional<String> refusal = options.refusal(found.settings(), engine);
    if (refusal.isPresent()) {
      return PackageFixes.unchecked(found.name(), path, refusal.get());
    }
    PackageFolder folder =
        new PackageFolder(
            path,
            found.closure().root().content(),
            TsConfig.allIn(path),
            TsConfig.outputFolders(path, config -> Compilers.optionsOf(config, engine)),
            Fix::sourceMap);
    FixRequest request =
        new FixRequest(options.of(found.settings()), rules, choice.mildest(), withSuggestions);
    return fixer.fix(found.name(), found.closure(), folder, request, engine);
  }

  private static SourceEdits.SourceMap sourceMap(Path declaration, String text) {
    DeclarationMap map = DeclarationMap.of(declaration, new SourceText(text));
    return (line, column) -> map.anchorBefore(line, column).map(Fix::anchor);
  }

  private static SourceEdits.Anchor anchor(Map.Entry<Integer, DeclarationMap.Origin> mapped) {
    DeclarationMap.Origin origin = mapped.getValue();
    return new SourceEdits.Anchor(mapped.getKey(), origin.file(), origin.line(), origin.col());
  }

  private static int closureSize(Crawled crawled) {
    return crawled instanceof Crawled.Found found ? found.closure().dependencies().size() : 0;
  }
}
