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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.PackageManager;
import typequake.crawler.npm.Spec;
import typequake.model.Comparison;
import typequake.model.FileChange;
import typequake.model.Slashes;
import typequake.queries.OutputFile;
import typequake.queries.PatchedFile;
import typequake.results.store.Database;
import typequake.results.store.LocalPaths;
import typequake.results.store.StoreException;
import typequake.results.store.UnifiedDiff;

/** Writes a plan's patches for Git and for package managers, and loses none that is there. */
public final class PatchFolder {
  private static final String MODULES = "node_modules/";

  private final Path directory;
  private final Path here;
  private final Map<Path, String> texts = new TreeMap<>();
  private final List<String> steps = new ArrayList<>();

  /** Where patch-package has to run. */
  private final List<Path> homes = new ArrayList<>();

  private PatchFolder(Path directory, Path here) {
    this.directory = directory;
    this.here = here;
  }

  /**
   * Writes all or nothing of a run that this process made. Gives the lines that tell how to apply
   * them from {@code here}.
   */
  public static List<String> write(
      Database database, int run, Path directory, Path here, Map<String, String> environment) {
    List<PatchedFile> files = PatchedFile.of(database, run);
    if (files.isEmpty()) {
      return List.of("There is no patch to write.");
    }
    try {
      Path real = Files.createDirectories(here.resolve(directory)).toRealPath();
      PatchFolder folder = new PatchFolder(real, here.toRealPath());
      folder.addAll(files, database.paths(), environment);
      folder.setEarlierAside();
      folder.texts.forEach(
          (file, text) -> OutputFile.at(file, database).writeText(out -> out.write(text)));
      return folder.steps;
    } catch (IOException e) {
      throw StoreException.unwritable("cannot write the patches to " + directory, e);
    }
  }

  private void addAll(List<PatchedFile> files, LocalPaths paths, Map<String, String> environment)
      throws IOException {
    Map<Path, Set<String>> own = new TreeMap<>();
    Map<PackageManager, PatchSteps> installs = new LinkedHashMap<>();
    for (PatchedFile file : files) {
      Path project = Path.of(requireNonNull(file.folder()));
      String name = file.dependency();
      if (name == null) {
        own.computeIfAbsent(project.resolve(file.file()).normalize(), key -> new LinkedHashSet<>())
            .add(paths.lines(List.of(file.packageKey(), file.file())));
        continue;
      }
      Spec exact = new Spec(name, requireNonNull(file.dependencyVersion()));
      PackageManager tool = PackageManager.of(project, environment);
      PatchSteps install = installs.computeIfAbsent(tool, PatchSteps::new);
      Path forPnpm =
          directory.resolve("pnpm/" + file.patch().replaceAll("[/\\\\]", "__") + ".patch");
      // A dependency can have only one patch, so this one takes over what the project has.
      add(forPnpm, install.add(exact, forPnpm).orElse(forPnpm), file.change(), file.file());
      for (String place : requireNonNull(file.places()).lines().toList()) {
        Path home =
            Stream.concat(
                    Stream.of(tool.root()),
                    Stream.iterate(project, Objects::nonNull, Path::getParent))
                .filter(above -> Files.isDirectory(above.resolve(place)))
                .findFirst()
                .orElse(tool.root());
        addForPatchPackage(install, home, place, file);
      }
    }
    addOwn(own);
    // Projects with no lockfile may share a node_modules, and so their steps.
    Set<List<String>> blocks = new LinkedHashSet<>();
    for (PatchSteps install : installs.values()) {
      blocks.add(install.lines(here));
    }
    blocks.forEach(steps::addAll);
  }

  /** It knows only paths that start with node_modules, and takes all patches in a folder. */
  private void addForPatchPackage(PatchSteps install, Path root, String place, PatchedFile file)
      throws IOException {
    String member = place.substring(0, Math.max(place.indexOf(MODULES), 0));
    Path home = root.resolve(member);
    String path = place.substring(member.length());
    String link = MODULES + Manifest.orEmpty(home).json().path("name").asText();
    if (!member.isEmpty() && root.resolve(link).toFile().getCanonicalFile().equals(home.toFile())) {
      home = root;
      path = link + "/" + path;
    }
    if (!homes.contains(home)) {
      homes.add(home);
    }
    int number = homes.indexOf(home) + 1;
    // Run on a folder of the user's own patches, it would read a subfolder too, and fail on it.
    Path folder =
        number == 1 && PatchSteps.isOfPatchPackage(directory)
            ? directory
            : directory.resolve("patch-package" + (number == 1 ? "" : "-" + number));
    install.addPatchPackage(home, folder);
    String names = path.replace("/" + MODULES, "++").replace(MODULES, "");
    String version = requireNonNull(file.dependencyVersion()).replaceFirst("[+/\\\\].*", "");
    Path target = folder.resolve(names.replace('/', '+') + "+" + version + ".patch");
    add(target, target, file.change(), path + "/" + file.file());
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
      paths.stream()
          .filter(path -> path.startsWith("../"))
          .findFirst()
          .ifPresent(
              path ->
                  steps.add(
                      "Git needs --unsafe-paths for a file above this folder, such as "
                          + path
                          + "."));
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
      steps.add(0, "The earlier project.patch is kept as " + shown(kept) + ".");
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
