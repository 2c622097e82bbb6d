package typequake.crawler.resolve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import typequake.crawler.ImportReader;
import typequake.crawler.cache.Cache;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Memo;
import typequake.crawler.npm.Manifest;
import typequake.model.PackageNames;
import typequake.model.RunFailure;
import typequake.model.closure.TypedPackage;

/** Finds what a package's types import, by having the compiler parse them. */
public final class NeedsReader {
  private final ImportReader imports;
  private final Cache cache;
  private final Memo<String, Needs> known = new Memo<>();

  /** The cache spares the next run from parsing all the files again. */
  public NeedsReader(ImportReader imports, Cache cache) {
    this.imports = imports;
    this.cache = cache;
  }

  /** What its declarations need, and those of its sources that a user's import can reach. */
  public Needs ofTypes(TypedPackage content) throws IOException {
    return known.get(content.hash(), () -> read(content));
  }

  private Needs read(TypedPackage content) throws IOException {
    if (content.name().equals(PackageNames.NODE_TYPES)) {
      // It imports its own modules, whose names ("buffer", "events") are also packages.
      return new Needs(List.copyOf(Manifest.of(content).dependencies().keySet()), List.of());
    }
    Optional<String> stored = cache.readText(Cache.Area.IMPORTS, content.hash());
    if (stored.isPresent()) {
      String[] lines = stored.get().split("\n", 2);
      return Needs.ofSpecifiers(List.of(lines[0].split(" ", -1)), List.of(lines[1].split(" ", -1)));
    }
    Needs needs = ofFiles(content, publicFiles(content));
    try {
      String text = String.join(" ", needs.modules()) + "\n" + String.join(" ", needs.types());
      cache.writeText(Cache.Area.IMPORTS, content.hash(), text);
    } catch (RunFailure unwritable) {
      // A scan of local files must work without a cache.
    }
    return needs;
  }

  /** What these files need, and all that they reach by relative paths. */
  public Needs ofFiles(TypedPackage content, Collection<String> start) throws IOException {
    Set<String> modules = new HashSet<>();
    Set<String> types = new HashSet<>();
    Set<String> seen = new HashSet<>(start);
    Deque<String> waiting = new ArrayDeque<>(start);
    for (String path = waiting.poll(); path != null; path = waiting.poll()) {
      ImportReader.Imports found =
          imports.read(path, requireNonNull(content.files().get(path)).text());
      modules.addAll(found.modules());
      types.addAll(found.types());
      for (String reference : found.relative()) {
        Typing.filesAt(content, path, reference).stream().filter(seen::add).forEach(waiting::add);
      }
    }
    if (modules.stream().anyMatch(specifier -> specifier.startsWith("#"))) {
      modules.addAll(Manifest.of(content).targets("imports"));
    }
    return Needs.ofSpecifiers(modules, types);
  }

  /** Other sources are tests and tools, whose imports are no concern of the package's users. */
  private static Set<String> publicFiles(TypedPackage content) throws IOException {
    Set<String> files = new TreeSet<>(FileKind.DECLARATION.among(content));
    if (files.isEmpty()) {
      return new TreeSet<>(FileKind.SOURCE.among(content));
    }
    Manifest manifest = Manifest.of(content);
    List<String> targets = new ArrayList<>(files);
    targets.addAll(manifest.entryTargets());
    targets.addAll(manifest.targets("imports"));
    targets.forEach(target -> files.addAll(Typing.filesAt(content, "", target)));
    return files;
  }
}
