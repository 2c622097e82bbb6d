package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import typequake.compare.Deadline;
import typequake.compiler.Engine;
import typequake.compiler.external.ExternalCompiler;
import typequake.model.Coverage;
import typequake.model.FileChange;
import typequake.model.PackageFixes;
import typequake.model.Status;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Fixes packages one by one, in memory. Each sees the fixes of those before it. */
public final class PackageFixer {
  private final Supplier<ExternalCompiler> pinned;
  private final Duration limit;
  private final Map<TypedPackage, TypedPackage> fixed = new HashMap<>();

  /**
   * The compiler is opened only if sources have to be built, and all builds of a package share the
   * limit.
   */
  public PackageFixer(Supplier<ExternalCompiler> pinned, Duration limit) {
    this.pinned = pinned;
    this.limit = limit;
  }

  /** Finds the fixes that the compiler confirms. No file is written. */
  public PackageFixes fix(
      String name, Closure closure, PackageFolder folder, FixRequest request, Engine engine) {
    try (SourceFixer sources = new SourceFixer(folder, engine, pinned, Deadline.in(limit))) {
      Repair repair = Fixer.fix(withEarlierFixes(closure), request, engine, sources);
      List<FileChange> changes = changes(folder, repair.fixed());
      Map<String, String> carried = Repair.differences(repair.fixed(), repair.carried());
      for (Map.Entry<Path, String> source : sources.edited(carried).orElseThrow().entrySet()) {
        EncodedFile file = folder.read(source.getKey()).orElseThrow();
        changes.add(
            file.change(folder.relative(source.getKey()), file.content(), source.getValue()));
      }
      fixed.put(folder.content, repair.carried());
      Status status = Coverage.status(repair.gaps());
      return new PackageFixes(
          name,
          folder.path,
          Stream.ofNullable(Coverage.reason(repair.gaps()))
              .map(reason -> status == Status.ANALYSED ? reason : status.label() + ": " + reason)
              .toList(),
          status.isChecked(),
          repair.gaps().stream().noneMatch(Coverage::stopsGate),
          changes,
          previews(repair, folder, engine),
          repair.outcomes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Closure withEarlierFixes(Closure closure) {
    List<Placement> dependencies = new ArrayList<>();
    for (Placement placed : closure.dependencies()) {
      TypedPackage content = fixed.getOrDefault(placed.content(), placed.content());
      dependencies.add(new Placement(placed.directory(), content));
    }
    return new Closure(closure.root(), dependencies, closure.edges(), closure.nodeTypes());
  }

  /** A link's change goes to the file that it leads to, so that it stays a link. */
  private static List<FileChange> changes(PackageFolder folder, TypedPackage after)
      throws IOException {
    Map<Path, FileChange> byFile = new LinkedHashMap<>();
    for (Map.Entry<String, String> text : Repair.differences(folder.content, after).entrySet()) {
      Path link = folder.path.resolve(text.getKey());
      Path real = link.toRealPath();
      EncodedFile file = folder.read(link).orElseThrow();
      FileChange change =
          file.change(folder.relative(real), folder.text(text.getKey()), text.getValue());
      FileChange other = byFile.put(real, change);
      if (other != null && !other.equals(change)) {
        throw new IOException(real + " has two names, whose fixes differ");
      }
    }
    return new ArrayList<>(byFile.values());
  }

  private static List<FileChange> previews(Repair repair, PackageFolder folder, Engine engine) {
    List<FileChange> previews = new ArrayList<>();
    Repair.differences(repair.fixed(), repair.previewed())
        .forEach(
            (path, after) -> {
              String before = requireNonNull(repair.fixed().files().get(path)).text();
              FileChange.Source source = folder.sourceOf(path, engine).orElse(null);
              previews.add(new FileChange(path, before, after, true, source));
            });
    return previews;
  }
}
