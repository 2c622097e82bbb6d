package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.rules.Rule;
import typequake.compare.release.ReleaseChange;
import typequake.compare.release.SurfaceDiff;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.crawler.Crawled;
import typequake.crawler.files.PackagePaths;
import typequake.model.ApiChange;
import typequake.model.Coverage;
import typequake.model.FileChange;
import typequake.model.Gap;
import typequake.model.PackageFixes;
import typequake.model.Status;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;
import typequake.results.Severity;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.FailureToGap;

/** Fixes packages one by one, in memory. Each sees the fixes of those before it. */
final class PackageFixer {
  private static final String DOUBT = "it is not shown safe for users: ";
  private static final String ADVICE = ". To apply it all the same, name its rule with --rule";

  private final Compilers compilers;
  private final RunSettings settings;
  private final ScanOptions options;
  private final List<Rule> rules;
  private final Severity mildest;
  private final boolean withSuggestions;
  private final Map<TypedPackage, TypedPackage> fixed = new HashMap<>();

  PackageFixer(
      Compilers compilers,
      RunSettings settings,
      ScanOptions options,
      List<Rule> rules,
      Severity mildest,
      boolean withSuggestions) {
    this.compilers = compilers;
    this.settings = settings;
    this.options = options;
    this.rules = rules;
    this.mildest = mildest;
    this.withSuggestions = withSuggestions;
  }

  PackageFixes fix(Crawled.Found found) {
    Path folder = found.origin().folder().orElseThrow();
    return FailureToGap.guarded(
        "",
        () -> compilers.with(engine -> fix(found, folder, engine)),
        failure -> {
          String advice =
              failure.gap().kind() == Gap.Kind.TIMEOUT
                  ? ": raise --timeout, or name fewer rules"
                  : "";
          return PackageFixes.unchecked(found.name(), folder, failure.gap().message() + advice);
        });
  }

  private PackageFixes fix(Crawled.Found found, Path folder, Engine engine) {
    CompilerOptions own = options.of(found.settings());
    List<String> problems = found.settings().lib() == null ? List.of() : own.problems(engine);
    if (!problems.isEmpty()) {
      return PackageFixes.unchecked(found.name(), folder, "tsconfig.json: " + problems.get(0));
    }
    TypedPackage content = found.closure().root().content();
    try (SourceFixer sources = new SourceFixer(folder, content, engine, settings)) {
      PackageFolder generated = new PackageFolder(folder, content, engine);
      FixRequest request =
          new FixRequest(own, rules, mildest, withSuggestions, generated::contains);
      Repair repair =
          Fixer.fix(
              withEarlierFixes(found.closure()),
              request,
              engine,
              withSuggestions ? UserCheck.NONE : PackageFixer::breaks,
              sources);
      List<FileChange> changes = changes(folder, content, repair.fixed());
      for (Map.Entry<Path, String> source :
          sources
              .edited(Repair.differences(repair.fixed(), repair.carried()))
              .orElseThrow()
              .entrySet()) {
        changes.add(
            new FileChange(
                PackagePaths.between(folder, source.getKey()),
                sources.sourceText(source.getKey()).orElseThrow(),
                source.getValue(),
                new EncodedFile(source.getKey()).isUtf8(),
                null));
      }
      fixed.put(content, repair.carried());
      Status status = Coverage.status(repair.gaps());
      return new PackageFixes(
          found.name(),
          folder,
          Stream.ofNullable(Coverage.reason(repair.gaps()))
              .map(reason -> status == Status.ANALYSED ? reason : status.label() + ": " + reason)
              .toList(),
          status.isChecked(),
          repair.gaps().stream().noneMatch(Coverage::stopsGate),
          changes,
          previews(repair, path -> generated.sourceOf(path, engine)),
          repair.outcomes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What {@code release} would prove against the fixed package, and then what it cannot clear. */
  private static List<UserCheck.Break> breaks(LoadedPackage before, LoadedPackage after) {
    Cuts cuts = new Cuts();
    List<UserCheck.Break> breaks = new ArrayList<>();
    List<ReleaseChange> found = cuts.of(() -> SurfaceDiff.compare(before, after));
    for (ApiChange.Effect effect : List.of(ApiChange.Effect.BROKEN, ApiChange.Effect.UNDECIDED)) {
      String lead = effect == ApiChange.Effect.BROKEN ? "it would break users: " : DOUBT;
      found.stream()
          .filter(each -> each.change().effect() == effect)
          .map(
              each ->
                  new UserCheck.Break(
                      each.place(),
                      lead + each.change().name() + ": " + each.change().summary() + ADVICE))
          .forEach(breaks::add);
    }
    cuts.gaps().stream()
        .filter(Coverage::stopsGate)
        .forEach(gap -> breaks.add(new UserCheck.Break(null, DOUBT + gap.message() + ADVICE)));
    return breaks;
  }

  private Closure withEarlierFixes(Closure closure) {
    List<Placement> dependencies =
        closure.dependencies().stream()
            .map(
                placed ->
                    new Placement(
                        placed.directory(), fixed.getOrDefault(placed.content(), placed.content())))
            .toList();
    return new Closure(closure.root(), dependencies, closure.edges(), closure.nodeTypes());
  }

  /** A link's change goes to the file that it leads to, so that it stays a link. */
  private static List<FileChange> changes(Path folder, TypedPackage before, TypedPackage after)
      throws IOException {
    Map<Path, FileChange> byFile = new LinkedHashMap<>();
    for (String path : Repair.differences(before, after).keySet()) {
      Path real = folder.resolve(path).toRealPath();
      EncodedFile file = new EncodedFile(real);
      FileChange change =
          new FileChange(
              PackagePaths.between(folder, real),
              file.marked(text(before, path)),
              file.marked(text(after, path)),
              file.isUtf8(),
              null);
      FileChange other = byFile.put(real, change);
      if (other != null && !other.equals(change)) {
        throw new IOException(real + " has two names, whose fixes differ");
      }
    }
    return new ArrayList<>(byFile.values());
  }

  private static List<FileChange> previews(
      Repair repair, Function<String, Optional<FileChange.Source>> sources) {
    return Repair.differences(repair.fixed(), repair.previewed()).keySet().stream()
        .map(
            path ->
                new FileChange(
                    path,
                    text(repair.fixed(), path),
                    text(repair.previewed(), path),
                    true,
                    sources.apply(path).orElse(null)))
        .toList();
  }

  private static String text(TypedPackage content, String path) {
    return requireNonNull(content.files().get(path)).text();
  }
}
