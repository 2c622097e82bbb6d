package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.compiler.external.Overlay;
import typequake.model.PackageNames;
import typequake.model.closure.Closure;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;

/** Installs other releases of packages in an overlay, as an upgrade would on the disk. */
final class Substitution {
  static final String COMPILER = "typescript";

  final Overlay disk = new Overlay();
  private final Map<String, Closure> dependencies = new LinkedHashMap<>();
  private final @Nullable Supplier<Optional<Closure>> compiler;
  private final Set<Path> ofDependency = new HashSet<>();
  private final BiPredicate<String, String> admits;

  /** The old releases that stay for some packages, and the links that lead to them. */
  private final Set<Path> kept = new HashSet<>();

  private final Set<Path> ofCompiler = new HashSet<>();
  private final Map<Path, JsonNode> locks = new HashMap<>();

  /**
   * Nothing is replaced yet.
   *
   * @param dependencies each takes the place of each package of its name
   * @param compiler gives what takes the place of the project's own {@code typescript}
   */
  Substitution(
      List<Closure> dependencies,
      @Nullable Supplier<Optional<Closure>> compiler,
      BiPredicate<String, String> admits) {
    this.admits = admits;
    dependencies.forEach(each -> this.dependencies.put(each.root().content().name(), each));
    this.compiler = compiler;
  }

  /** It replaces nothing. */
  Substitution() {
    this(List.of(), null, (range, version) -> true);
  }

  boolean replacesDependency() {
    return !dependencies.isEmpty();
  }

  /** Whether one of these files lies where a package was replaced. */
  boolean touches(List<String> files) {
    return touchesDependency(files) || within(ofCompiler, files) || within(kept, files);
  }

  boolean touchesDependency(List<String> files) {
    return within(ofDependency, files);
  }

  /** Whether the new release depends on a package that it cannot import. */
  boolean lacksDependency() {
    return dependencies.values().stream()
        .flatMap(next -> new Workspace(next).manifest().path("dependencies").propertyStream())
        .map(Map.Entry::getKey)
        .anyMatch(
            name ->
                ofDependency.stream()
                    .allMatch(home -> Installed.entry(home, name, disk).isEmpty()));
  }

  /** Whether the files hold a {@code typescript} that is due for an upgrade, and did not get it. */
  boolean lacksCompiler(List<String> files) {
    return within(ofCompiler, files) && compiler != null && compiler.get().isEmpty();
  }

  /** Takes the files that a project loads. False if nothing was left to replace. */
  boolean apply(Path project, List<String> files) {
    int known = ofDependency.size() + ofCompiler.size() + kept.size();
    dependencies.values().forEach(next -> replaceEverywhere(next, project, files));
    if (compiler != null) {
      Installed.locate(project, COMPILER, disk)
          .filter(folder -> within(Set.of(folder), files) && !ofDependency.contains(folder))
          .filter(folder -> manifestField(folder, "name").equals(COMPILER))
          .filter(ofCompiler::add)
          .ifPresent(folder -> compiler.get().ifPresent(next -> install(next, folder, project)));
    }
    return ofDependency.size() + ofCompiler.size() + kept.size() > known;
  }

  private void replaceEverywhere(Closure next, Path project, List<String> files) {
    String name = next.root().content().name();
    boolean hasTypes =
        next.root().content().files().keySet().stream().anyMatch(path -> path.endsWith("ts"));
    List<Path> users = new ArrayList<>(List.of(project));
    List<Path> behind = new ArrayList<>();
    Set<String> names = new LinkedHashSet<>(List.of(name));
    List<Installed> typePackages = new ArrayList<>();
    for (Installed loaded :
        files.stream()
            .map(Path::of)
            .map(Installed.finder(files, project, disk))
            .flatMap(Optional::stream)
            .distinct()
            .toList()) {
      (staysBehind(loaded, next, project) ? behind : users).add(loaded.folder());
      if (loaded.isNamed(name)) {
        names.add(loaded.name());
      } else if (hasTypes && loaded.isNamed(PackageNames.twin(name))) {
        typePackages.add(loaded);
        names.add(loaded.name().replaceFirst("^@types/", "").replaceFirst("(.*)__", "@$1/"));
      }
    }
    Set<Path> homes = new LinkedHashSet<>();
    for (Path user : users) {
      for (String each : names) {
        // Of a workspace only the link goes, since its folder may be a project of the run.
        Installed.entry(user, each, disk)
            .map(entry -> Installed.isPacked(disk.real(entry), project) ? disk.real(entry) : entry)
            .or(
                () ->
                    Installed.entry(user, PackageNames.twin(each), disk)
                        .filter(entry -> !typePackages.isEmpty())
                        .map(entry -> entry.resolve("../../" + each).normalize()))
            .ifPresent(homes::add);
      }
    }
    homes.removeAll(kept);
    typePackages.stream().map(Installed::folder).filter(ofDependency::add).forEach(disk::remove);
    homes.stream().filter(ofDependency::add).forEach(home -> install(next, home, project));
    behind.forEach(user -> keep(name, user));
  }

  /** An upgrade leaves the old release to a package that depends on a range without the new one. */
  private boolean staysBehind(Installed user, Closure next, Path project) {
    String name = next.root().content().name();
    String range = user.manifest().path("dependencies").path(name).asText();
    return !range.isEmpty()
        && Installed.isPacked(user.folder(), project)
        && !user.manifest().path("peerDependencies").has(name)
        && ofDependency.stream().noneMatch(user.folder()::startsWith)
        && !admits.test(range, next.root().content().version())
        // Where the old one is outside it too, an override is at work.
        && Installed.locate(user.folder(), name, new Overlay())
            .filter(old -> Installed.isPacked(old, project))
            .filter(old -> admits.test(range, Installed.manifestIn(old).path("version").asText()))
            .isPresent();
  }

  /** Gives a package a copy of the old release, from which that finds the same dependencies. */
  private void keep(String name, Path user) {
    Path old = Installed.locate(user, name, new Overlay()).orElseThrow();
    Path link = user.resolve(Installed.MODULES).resolve(name);
    if (!ofDependency.contains(old) || link.equals(old) || !kept.add(link)) {
      return;
    }
    Path copy =
        Installed.upwards(old)
            .filter(above -> above.endsWith(Installed.MODULES))
            .findFirst()
            .orElseThrow()
            .resolve(".kept/node_modules/" + name);
    if (kept.add(copy)) {
      try (Stream<Path> tree = Files.walk(old)) {
        tree.filter(
                file ->
                    Files.isRegularFile(file)
                        && file.toString().matches(".*\\.([cm]?[jt]sx?|json)"))
            .forEach(file -> disk.write(copy.resolve(old.relativize(file)), Capture.textOf(file)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    disk.link(link, copy);
  }

  /**
   * Its peers and the other substitutes are those of the project, and so does what is installed in
   * the same version.
   */
  private void install(Closure next, Path home, Path project) {
    JsonNode peers = new Workspace(next).manifest().path("peerDependencies");
    disk.seal();
    disk.remove(home);
    write(next.root(), home);
    List<String> shared = new ArrayList<>();
    String root = next.root().directory() + "/";
    for (Placement placed : next.dependencies()) {
      String name = Workspace.installedName(placed);
      String path = placed.directory();
      if (shared.stream().anyMatch(path::startsWith)) {
        continue;
      }
      Path place = home.resolve(path.startsWith(root) ? path.substring(root.length()) : path);
      Closure fellow = Objects.equals(dependencies.get(name), next) ? null : dependencies.get(name);
      boolean isPeer =
          fellow != null
              || name.equals("@types/node")
              || peers.has(name)
              || peers.has(Workspace.importName(placed));
      String version = placed.content().version();
      Optional<Path> present =
          Stream.of(home, project)
              .flatMap(user -> Installed.locate(user, name, disk).stream())
              .filter(folder -> isPeer || manifestField(folder, "version").equals(version))
              .findFirst();
      if (present.isEmpty() && fellow != null) {
        ofDependency.add(place);
        install(fellow, place, project);
        shared.add(path + "/");
      } else if (present.isEmpty()) {
        write(placed, place);
        Installed.entry(project, name, disk)
            .filter(old -> !place.startsWith(old) && isRaisedByNpm(old, name, version))
            .filter(ofDependency::add)
            .ifPresent(old -> disk.link(old, place));
      } else if (!present.get().equals(place)) {
        disk.link(place, present.get());
        shared.add(path + "/");
      }
    }
  }

  /** Unlike the others, npm moves a shared package on if all that use it take the newer release. */
  private boolean isRaisedByNpm(Path old, String name, String version) {
    Path top = old.resolve(name.contains("/") ? "../../.." : "../..").normalize();
    Path lock = top.resolve("package-lock.json");
    if (!Files.isRegularFile(lock)
        || Files.isSymbolicLink(old)
        || !admits.test(">" + manifestField(old, "version"), version)) {
      return false;
    }
    JsonNode users = locks.computeIfAbsent(lock, key -> Redaction.parse(Capture.textOf(key)));
    return users.has("packages")
        && users
            .path("packages")
            .propertyStream()
            .filter(
                user ->
                    Stream.of("dependencies", "devDependencies", "peerDependencies")
                        .map(field -> user.getValue().path(field).path(name))
                        .anyMatch(
                            range -> range.isTextual() && !admits.test(range.asText(), version)))
            .map(user -> top.resolve(user.getKey()))
            .filter(user -> ofDependency.stream().noneMatch(user::startsWith))
            .noneMatch(user -> Installed.entry(user, name, disk).equals(Optional.of(old)));
  }

  private void write(Placement placed, Path folder) {
    for (Map.Entry<String, PackageFile> file : placed.content().files().entrySet()) {
      if (file.getValue().hasText() || file.getKey().endsWith("js")) {
        disk.write(folder.resolve(file.getKey()), file.getValue().text());
      }
    }
  }

  private String manifestField(Path folder, String field) {
    return Installed.manifestIn(disk.at(folder)).path(field).asText();
  }

  private static boolean within(Set<Path> folders, List<String> files) {
    return folders.stream().anyMatch(folder -> Installed.holdsAny(folder, files));
  }
}
