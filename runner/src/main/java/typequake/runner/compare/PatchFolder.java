package typequake.runner.compare;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Spec;
import typequake.model.Comparison;
import typequake.model.FileChange;
import typequake.model.Slashes;
import typequake.queries.OutputFile;
import typequake.queries.PatchedFile;
import typequake.results.store.Database;
import typequake.results.store.StoreException;
import typequake.results.store.UnifiedDiff;

/** Writes a plan's patches for Git and for package managers, and loses none that is there. */
public final class PatchFolder {
  private final Path directory;
  private final Path here;
  private final Map<Path, String> texts = new TreeMap<>();
  private final List<String> steps = new ArrayList<>();

  private PatchFolder(Path directory, Path here) {
    this.directory = directory;
    this.here = here;
  }

  /** Writes all or nothing. Gives the lines that tell how to apply them from {@code here}. */
  public static List<String> write(
      Database database, int run, Path directory, Path here, Map<String, String> environment) {
    List<PatchedFile> files = PatchedFile.of(database, run);
    if (files.isEmpty()) {
      return List.of("No confirmed edit helps, so no patch was written.");
    }
    try {
      Path real = Files.createDirectories(here.resolve(directory)).toRealPath();
      PatchFolder folder = new PatchFolder(real, here.toRealPath());
      folder.addAll(files, environment);
      folder.setEarlierAside();
      folder.texts.forEach(
          (file, text) -> OutputFile.at(file, database).writeText(out -> out.write(text)));
      return folder.steps;
    } catch (IOException e) {
      throw StoreException.unwritable("cannot write the patches to " + directory, e);
    }
  }

  private void addAll(List<PatchedFile> files, Map<String, String> environment) throws IOException {
    Map<Path, Set<String>> own = new TreeMap<>();
    Map<PackageManager, PatchSteps> installs = new LinkedHashMap<>();
    // Run in patches/, patch-package would read a subfolder too, and fail on it.
    Path forPatchPackage =
        PatchSteps.isOfPatchPackage(directory) ? directory : directory.resolve("patch-package");
    for (PatchedFile file : files) {
      Path project = Path.of(requireNonNull(file.folder()));
      String name = file.dependency();
      if (name == null) {
        own.computeIfAbsent(project.resolve(file.file()).normalize(), key -> new LinkedHashSet<>())
            .add(requireNonNull(file.hunks()));
        continue;
      }
      Spec exact = new Spec(name, requireNonNull(file.dependencyVersion()));
      PatchSteps install =
          installs.computeIfAbsent(
              PackageManager.of(project, environment), key -> new PatchSteps(key, forPatchPackage));
      Path forPnpm =
          directory.resolve("pnpm/" + file.patch().replaceAll("[/\\\\]", "__") + ".patch");
      // A dependency can have only one patch, so this one takes over what the project has.
      add(forPnpm, install.add(exact, forPnpm).orElse(forPnpm), file.change(), file.file());
      for (String place : requireNonNull(file.places()).lines().toList()) {
        String nested = place.replaceFirst("^node_modules/", "").replace("/node_modules/", "++");
        String stem = nested + "/" + exact.wanted().replaceFirst("[+/\\\\].*", "");
        Path target = forPatchPackage.resolve(stem.replace('/', '+') + ".patch");
        add(target, target, file.change(), place + "/" + file.file());
      }
    }
    addOwn(own);
    for (PatchSteps install : installs.values()) {
      steps.addAll(install.lines(here));
    }
  }

  /** With a {@code diff --git} line, Git would silently skip these paths in a subfolder. */
  private void addOwn(Map<Path, Set<String>> hunks) throws IOException {
    Path patch = directory.resolve(Comparison.Patch.OWN);
    List<String> paths = new ArrayList<>();
    for (Map.Entry<Path, Set<String>> file : hunks.entrySet()) {
      String path = Slashes.between(here, file.getKey());
      paths.add(path);
      texts.merge(
          patch, UnifiedDiff.header(path) + joined(file.getKey(), file.getValue()), String::concat);
    }
    if (!paths.isEmpty()) {
      steps.add("For your own files, run: " + PatchedFile.gitApply(paths, shown(patch)));
    }
  }

  /** Projects that were planned apart may share a file. */
  private static String joined(Path file, Set<String> hunks) throws IOException {
    if (hunks.size() == 1) {
      return hunks.iterator().next();
    }
    String text = Files.readString(file);
    FileChange all = new FileChange("", text, text, true, null);
    for (String more : hunks) {
      all =
          ExistingPatch.extend(UnifiedDiff.header("") + more, all)
              .orElseThrow(
                  () ->
                      StoreException.unusable(
                          "two projects need other edits of "
                              + file
                              + ", so no patch was written: compare one at a time"));
    }
    return UnifiedDiff.hunks(all);
  }

  /** An earlier patch of the user's files may not have been applied yet. */
  private void setEarlierAside() throws IOException {
    Path patch = directory.resolve(Comparison.Patch.OWN);
    String text = texts.get(patch);
    if (text != null && Files.isRegularFile(patch) && !read(patch).equals(text)) {
      Path kept = patch;
      for (int number = 1; Files.exists(kept); number++) {
        kept = directory.resolve(Comparison.Patch.OWN + "." + number);
      }
      Files.copy(patch, kept);
      steps.add(1, "The earlier project.patch is kept as " + shown(kept) + ".");
    }
  }

  /** The parts of the patch about other files stay as they are. */
  private void add(Path file, Path base, FileChange change, String path) throws IOException {
    String known = texts.containsKey(file) ? texts.get(file) : read(base);
    List<String> parts = new ArrayList<>(List.of(known.split("(?<=\n)(?=diff --git )")));
    String header = "\n+++ b/" + path;
    List<String> own =
        parts.stream()
            .filter(
                part -> Stream.of("\n", "\t", "\r").map(header::concat).anyMatch(part::contains))
            .toList();
    if (own.isEmpty()) {
      parts.add(diff(change, path));
    } else {
      String part = own.get(0);
      boolean isAlone = own.size() == 1 && part.indexOf("\n+++ ") == part.lastIndexOf("\n+++ ");
      Optional<FileChange> whole = isAlone ? ExistingPatch.extend(part, change) : Optional.empty();
      if (whole.isEmpty()) {
        throw StoreException.unusable(
            "%s does not fit the installed %s, so no patch was written: install again, or name another folder with --patches"
                .formatted(shown(base), change.path()));
      }
      parts.set(parts.indexOf(part), diff(whole.get(), path));
    }
    texts.put(file, String.join("", parts));
  }

  private String shown(Path file) {
    return file.startsWith(here) ? Slashes.between(here, file) : file.toString();
  }

  private static String read(Path file) throws IOException {
    String text = Files.exists(file) ? Files.readString(file) : "";
    return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
  }

  private static String diff(FileChange change, String path) {
    return "diff --git a/" + path + " b/" + path + "\n" + UnifiedDiff.of(change, path);
  }
}
