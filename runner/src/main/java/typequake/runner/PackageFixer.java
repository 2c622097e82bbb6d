package typequake.runner;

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
import typequake.analyzer.BaseOptions;
import typequake.analyzer.fix.FixRequest;
import typequake.analyzer.fix.Fixer;
import typequake.analyzer.fix.Repair;
import typequake.analyzer.fix.UserCheck;
import typequake.analyzer.internal.release.Releases;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Engine;
import typequake.crawler.Crawled;
import typequake.crawler.closure.Closure;
import typequake.crawler.closure.PackageFile;
import typequake.crawler.closure.Placement;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.files.Reasons;
import typequake.results.ApiChange;
import typequake.results.FileChange;
import typequake.results.PackageFixes;
import typequake.results.Severity;

/** Fixes packages one by one, in memory. Each sees the fixes of those before it. */
final class PackageFixer {
  private final Compilers compilers;
  private final ScanOptions options;
  private final List<Rule> rules;
  private final Severity mildest;
  private final boolean withSuggestions;
  private final Map<TypedPackage, TypedPackage> fixed = new HashMap<>();

  PackageFixer(
      Compilers compilers,
      ScanOptions options,
      List<Rule> rules,
      Severity mildest,
      boolean withSuggestions) {
    this.compilers = compilers;
    this.options = options;
    this.rules = rules;
    this.mildest = mildest;
    this.withSuggestions = withSuggestions;
  }

  PackageFixes fix(Crawled.Found found) {
    Path folder = found.origin().folder().orElseThrow();
    try {
      return compilers.with(engine -> fix(found, folder, engine));
    } catch (CompilerFailure e) {
      String advice = e.timedOut() ? ": raise --timeout, or name fewer rules" : "";
      return PackageFixes.unchecked(found.name(), folder, e.getMessage() + advice);
    } catch (UncheckedIOException e) {
      return PackageFixes.unchecked(found.name(), folder, Reasons.of(requireNonNull(e.getCause())));
    } catch (RunFailure e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // A fault of ours must not cost the other workspaces their fixes, or a scan its output.
      return PackageFixes.unchecked(found.name(), folder, "a fault in typequake: " + e);
    }
  }

  private PackageFixes fix(Crawled.Found found, Path folder, Engine engine) {
    BaseOptions own = options.of(found.settings());
    List<String> problems = found.settings().lib() == null ? List.of() : own.problems(engine);
    if (!problems.isEmpty()) {
      return PackageFixes.unchecked(found.name(), folder, "tsconfig.json: " + problems.get(0));
    }
    TypedPackage content = found.closure().root().content();
    try {
      GeneratedFiles generated = new GeneratedFiles(folder, content, engine);
      FixRequest request =
          new FixRequest(own, rules, mildest, withSuggestions, generated::contains);
      Repair repair =
          Fixer.fix(
              withEarlierFixes(found.closure()),
              request,
              engine,
              withSuggestions ? UserCheck.NONE : PackageFixer::breaks);
      PackageFixes fixes =
          new PackageFixes(
              found.name(),
              folder,
              gaps(repair),
              repair.isComplete(),
              changes(folder, content, repair.fixed()),
              previews(repair, path -> generated.sourceOf(path, engine)),
              repair.outcomes());
      fixed.put(content, repair.fixed());
      return fixes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What {@code release} would prove against the fixed package. */
  private static List<UserCheck.Break> breaks(LoadedPackage before, LoadedPackage after) {
    return Releases.compare(before, after).stream()
        .filter(each -> each.change().effect() == ApiChange.Effect.BROKEN)
        .map(
            each ->
                new UserCheck.Break(
                    each.place(), each.change().name() + ": " + each.change().summary()))
        .toList();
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

  private static List<String> gaps(Repair repair) {
    List<String> gaps = new ArrayList<>();
    if (repair.reason() != null) {
      gaps.add(repair.status().label() + ": " + repair.reason());
    }
    repair.failures().forEach((rule, why) -> gaps.add(rule + " did not finish: " + why));
    return gaps;
  }

  /** A link's change goes to the file that it leads to, so that it stays a link. */
  private static List<FileChange> changes(Path folder, TypedPackage before, TypedPackage after)
      throws IOException {
    Map<Path, FileChange> byFile = new LinkedHashMap<>();
    for (String path : differing(before, after)) {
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
    return List.copyOf(byFile.values());
  }

  private static List<FileChange> previews(
      Repair repair, Function<String, Optional<FileChange.Source>> sources) {
    return differing(repair.fixed(), repair.rebuilt()).stream()
        .map(
            path ->
                new FileChange(
                    path,
                    text(repair.fixed(), path),
                    text(repair.rebuilt(), path),
                    true,
                    sources.apply(path).orElse(null)))
        .toList();
  }

  private static List<String> differing(TypedPackage before, TypedPackage after) {
    return before.files().keySet().stream()
        .filter(path -> !file(before, path).hash().equals(file(after, path).hash()))
        .toList();
  }

  private static String text(TypedPackage content, String path) {
    return file(content, path).text();
  }

  private static PackageFile file(TypedPackage content, String path) {
    return requireNonNull(content.files().get(path));
  }
}
