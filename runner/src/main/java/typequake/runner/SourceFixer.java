package typequake.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.internal.project.SourceCheck;
import typequake.compiler.CompilerFailure;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.crawler.disk.TsConfig;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.PackagePaths;
import typequake.queries.fix.SourceEdits;
import typequake.results.FileChange;
import typequake.results.FixOutcome;
import typequake.results.PackageFixes;

/** Moves the fixes of generated files into their sources, where the project then still compiles. */
record SourceFixer(Compilers compilers, RunSettings settings) {
  PackageFixes improve(PackageFixes fixes) {
    try {
      Map<FileChange, List<SourceEdits.Splice>> carried = new LinkedHashMap<>();
      Map<Path, Optional<String>> sources = new HashMap<>();
      for (FileChange change : fixes.generated()) {
        SourceEdits.of(
                fixes.folder(),
                change,
                file -> sources.computeIfAbsent(file, unread -> sourceText(fixes, file)))
            .ifPresent(splices -> carried.put(change, splices));
      }
      return carried.isEmpty() ? fixes : confirmed(fixes, carried);
    } catch (IOException | UncheckedIOException | CompilerFailure | NoAnswer e) {
      return refused(fixes, String.valueOf(e.getMessage()));
    }
  }

  private PackageFixes confirmed(
      PackageFixes fixes, Map<FileChange, List<SourceEdits.Splice>> carried) throws IOException {
    Map<Path, String> texts = new TreeMap<>();
    // The builds for both module formats lead to the same splices.
    List<SourceEdits.Splice> splices =
        carried.values().stream()
            .flatMap(List::stream)
            .distinct()
            .sorted(Comparator.comparingInt(SourceEdits.Splice::start).reversed())
            .toList();
    for (SourceEdits.Splice splice : splices) {
      String text =
          texts.computeIfAbsent(splice.file(), file -> sourceText(fixes, file).orElseThrow());
      texts.put(
          splice.file(),
          text.substring(0, splice.start()) + splice.text() + text.substring(splice.end()));
    }
    Optional<String> objection;
    try (ExternalCompiler pinned = settings.openPinned()) {
      objection =
          SourceCheck.objection(
              TsConfig.allIn(fixes.folder()), texts, pinned, compilers, settings.timeout());
    }
    if (objection.isPresent()) {
      return refused(fixes, objection.get());
    }
    List<FileChange> changes = new ArrayList<>(fixes.changes());
    for (Map.Entry<Path, String> text : texts.entrySet()) {
      EncodedFile file = new EncodedFile(text.getKey());
      changes.add(
          new FileChange(
              PackagePaths.between(fixes.folder(), text.getKey()),
              file.text(),
              text.getValue(),
              file.isUtf8(),
              null));
    }
    Set<String> built = carried.keySet().stream().map(FileChange::path).collect(Collectors.toSet());
    return new PackageFixes(
        fixes.name(),
        fixes.folder(),
        fixes.gaps(),
        fixes.isComplete(),
        changes,
        fixes.generated().stream().filter(change -> !built.contains(change.path())).toList(),
        fixes.outcomes().stream()
            .map(
                each ->
                    each.kind() == FixOutcome.Kind.GENERATED && built.contains(each.at().file())
                        ? new FixOutcome(
                            FixOutcome.Kind.FIXED,
                            each.rule(),
                            each.symbol(),
                            each.at(),
                            "",
                            List.of())
                        : each)
            .toList());
  }

  private static PackageFixes refused(PackageFixes fixes, String reason) {
    return new PackageFixes(
        fixes.name(),
        fixes.folder(),
        Stream.concat(
                fixes.gaps().stream(),
                Stream.of("its sources are left as they are, since " + reason))
            .toList(),
        fixes.isComplete(),
        fixes.changes(),
        fixes.generated(),
        fixes.outcomes());
  }

  /** A map is a package's own claim, and must not get any other file written. */
  private static Optional<String> sourceText(PackageFixes fixes, Path file) {
    try {
      String path = PackagePaths.between(fixes.folder(), file);
      boolean isOwn =
          file.startsWith(fixes.folder())
              && Files.isRegularFile(file)
              && file.toRealPath().equals(file)
              && FileKind.of(path) == FileKind.SOURCE
              && !path.contains("node_modules/")
              && fixes.changes().stream().noneMatch(change -> change.path().equals(path));
      return isOwn ? Optional.of(new EncodedFile(file).text()) : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
