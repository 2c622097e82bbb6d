package typequake.runner.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.SupportCheck;
import typequake.compare.UserSetup;
import typequake.compiler.CompilerOptions;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.Crawler;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Version;
import typequake.model.RunFailure;
import typequake.model.RunKind;
import typequake.results.store.Reuse;
import typequake.runner.Progress;
import typequake.runner.RunSettings;
import typequake.runner.ScanOptions;
import typequake.runner.Selection;
import typequake.runner.internal.CheckRun;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Pipeline;
import typequake.runner.internal.Population;

/**
 * A run that tries packages with several compilers, under the settings that users have.
 *
 * @param compilers none for a spread of the published releases
 * @param settings their labels; none for all
 * @param minimum the oldest compiler that has to work, or {@link #STATED}; null for no gate
 * @param set compiler options that replace the base ones, as the user wrote them
 */
public record Support(
    Selection selection,
    List<String> compilers,
    List<String> settings,
    @Nullable String minimum,
    Map<String, String> set,
    boolean fresh) {
  /** Stands for the minimum that each package states. */
  public static final String STATED = "stated";

  /** The oldest, the first with each family of settings, and the last of each major version. */
  private static final List<String> SPREAD =
      List.of("4.0", "4.4", "4.7", "4.9", "5.0", "5.4", "5.9", "6.0");

  /**
   * Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public int run(Path databaseFile, RunSettings run, Progress progress) {
    List<UserSetup> chosen =
        settings.isEmpty()
            ? List.of(UserSetup.values())
            : settings.stream().map(Support::setting).distinct().sorted().toList();
    RequiredCells required =
        new RequiredCells(minimum, settings.isEmpty() ? List.of(UserSetup.BASE.label()) : settings);
    ScanOptions options = new ScanOptions(set);
    Population population =
        new Population(selection, Population.Scope.whole(selection), null, null, null);
    Pipeline pipeline = new Pipeline(population, databaseFile, run, progress);
    try (Compilers engines = new Compilers(run);
        ComparedCompilers opened = new ComparedCompilers(run);
        Crawler crawler = new Crawler(run.forCrawler(options.ambientTypes()), engines)) {
      engines.requireUsable(options);
      CompilerOptions base = options.base();
      List<SupportCheck.Row> rows =
          open(opened, crawler, required).stream()
              .map(compiler -> row(compiler, chosen, base, run, crawler))
              .toList();
      String versions = rows.stream().map(row -> row.compiler().version()).collect(joining(", "));
      return pipeline.run(
          crawler,
          new Pipeline.Header(
              RunKind.SUPPORT, versions, base, List.of(), null, false, opened.places()),
          fresh ? Reuse.NOTHING : Reuse.CHECKED,
          writer ->
              new CheckRun<>(
                  new SupportChecker(rows, chosen, required, options, engines, writer, run),
                  null,
                  writer));
    }
  }

  /** Oldest first, and each version once. */
  private List<ExternalCompiler> open(
      ComparedCompilers opened, Crawler crawler, RequiredCells required) {
    List<ExternalCompiler> all = new ArrayList<>();
    compilers.forEach(name -> all.add(opened.open(name, crawler)));
    if (compilers.isEmpty()) {
      List<Version> published = crawler.versions("typescript");
      for (String release : Stream.concat(SPREAD.stream(), required.implied().stream()).toList()) {
        published.stream()
            .filter(
                each -> each.prerelease().isEmpty() && each.toString().startsWith(release + "."))
            .max(Comparator.naturalOrder())
            .ifPresent(version -> all.add(opened.open(version.toString(), crawler)));
      }
      all.add(opened.open(null, crawler));
    }
    required
        .forAll()
        .filter(
            release ->
                all.stream().noneMatch(compiler -> compiler.version().startsWith(release + ".")))
        .ifPresent(release -> all.add(opened.open(release, crawler)));
    Map<Version, ExternalCompiler> byVersion = new TreeMap<>();
    for (ExternalCompiler compiler : all) {
      ExternalCompiler namesake =
          byVersion.put(Version.parse(compiler.version()).orElseThrow(), compiler);
      if (namesake != null && !namesake.hash().equals(compiler.hash())) {
        throw RunFailure.unusable(
            "two different compilers have the version %s: use compare for those"
                .formatted(compiler.version()));
      }
    }
    return List.copyOf(byVersion.values());
  }

  private static SupportCheck.Row row(
      ExternalCompiler compiler,
      List<UserSetup> settings,
      CompilerOptions base,
      RunSettings run,
      Crawler crawler) {
    Map<UserSetup, String> lacking = new EnumMap<>(UserSetup.class);
    try {
      settings.forEach(
          setting ->
              compiler.objections(setting.over(base, compiler).json()).values().stream()
                  .findFirst()
                  .ifPresent(error -> lacking.put(setting, error.summary())));
      Path older = run.forCrawler(null, "legacy").nodeTypes().resolve("node_modules/@types/node");
      return new SupportCheck.Row(
          compiler,
          lacking,
          compiler.isAtLeast(5, 6) ? null : crawler.installedAt(older).content());
    } catch (NoAnswer e) {
      throw RunFailure.unusable(
          "on an empty project, TypeScript " + compiler.version() + " " + e.getMessage());
    } catch (UncheckedIOException e) {
      throw RunFailure.unfinished(
          "the installation is damaged: " + Reasons.of(requireNonNull(e.getCause())));
    }
  }

  private static UserSetup setting(String label) {
    String known = Stream.of(UserSetup.values()).map(UserSetup::label).collect(joining(", "));
    return UserSetup.of(label)
        .orElseThrow(
            () -> RunFailure.unusable("there is no setting '" + label + "': they are " + known));
  }
}
