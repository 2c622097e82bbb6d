package typequake.compare.project;

import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.compiler.external.Overlay;

/**
 * Places the packages that a project has loaded in a node_modules without links. Each name goes to
 * the top once, and its other versions into the packages that get those.
 */
final class PackageLayout {
  private final Overlay disk;
  private final Map<String, List<Installed>> byName;
  private final Map<Installed, List<String>> places = new HashMap<>();
  private final Map<String, Installed> byPlace = new HashMap<>();

  PackageLayout(List<Installed> packages, Path project, Overlay disk) {
    this.disk = disk;
    byName =
        packages.stream()
            .collect(groupingBy(Installed::name, LinkedHashMap::new, Collectors.toList()));
    Map<String, Installed> atTop = new LinkedHashMap<>();
    byName.forEach(
        (name, all) ->
            atTop.put(
                name, all.size() == 1 ? all.get(0) : seen(name, project, all).orElse(all.get(0))));
    atTop.forEach((name, each) -> place(each, Installed.MODULES + "/" + name, atTop, 0));
    // pnpm keeps an alias under its real name, and only links it under the other.
    Set<String> aliases = new LinkedHashSet<>();
    Installed.rangesAbove(project)
        .forEach(each -> each.fieldNames().forEachRemaining(aliases::add));
    aliases.removeAll(atTop.keySet());
    for (String name : aliases) {
      seen(name, project, packages)
          .ifPresent(each -> place(each, Installed.MODULES + "/" + name, atTop, 0));
    }
    // What nothing asks for by name is still loaded, and needs a place.
    for (Installed each : packages) {
      if (!places.containsKey(each)) {
        put(each, Installed.MODULES + "/" + each.name() + "-" + each.version());
      }
    }
  }

  List<String> placesOf(Installed.File file) {
    return places.getOrDefault(file.owner(), List.of()).stream()
        .map(place -> place + "/" + file.path())
        .toList();
  }

  /** The file at a place, in the innermost package around it. */
  Optional<Installed.File> fileAt(String path) {
    for (int end = path.lastIndexOf('/'); end > 0; end = path.lastIndexOf('/', end - 1)) {
      Installed owner = byPlace.get(path.substring(0, end));
      if (owner != null) {
        return Optional.of(new Installed.File(owner, path.substring(end + 1)));
      }
    }
    return Optional.empty();
  }

  private void place(Installed installed, String home, Map<String, Installed> inSight, int depth) {
    put(installed, home);
    List<Installed> nested =
        byName.entrySet().stream()
            .filter(each -> each.getValue().size() > 1 && installed.asksFor(each.getKey()))
            .flatMap(each -> seen(each.getKey(), installed.folder(), each.getValue()).stream())
            .filter(wanted -> !wanted.equals(inSight.get(wanted.name())))
            .filter(wanted -> Budget.NESTED_VERSIONS.allows(depth + 1))
            .toList();
    Map<String, Installed> inside = new HashMap<>(inSight);
    nested.forEach(wanted -> inside.put(wanted.name(), wanted));
    for (Installed wanted : nested) {
      place(wanted, home + "/" + Installed.MODULES + "/" + wanted.name(), inside, depth + 1);
    }
  }

  private void put(Installed installed, String home) {
    places.computeIfAbsent(installed, key -> new ArrayList<>()).add(home);
    byPlace.putIfAbsent(home, installed);
  }

  /** The one of these packages that an import of the name finds from a folder. */
  private Optional<Installed> seen(String name, Path from, List<Installed> packages) {
    Path real = Installed.locate(from, name, disk).orElse(null);
    Optional<Installed> loaded =
        packages.stream().filter(each -> each.folder().equals(real)).findFirst();
    if (real == null || loaded.isPresent()) {
      return loaded;
    }
    // A compiler may load only one of several copies of a release.
    JsonNode manifest = Installed.manifestIn(disk.at(real));
    return packages.stream()
        .filter(
            each ->
                manifest.has("version")
                    && Stream.of("name", "version")
                        .allMatch(
                            field -> manifest.path(field).equals(each.manifest().path(field))))
        .findFirst();
  }
}
