package typequake.compare.project;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;

/**
 * An upgrade leaves the old release to the packages that ask for it. This gives such a copy the new
 * text, to see whether an error comes from having both.
 */
final class SecondCopies {
  private record Loaded(String path, Installed.File file) {
    String version() {
      return file.owner().version();
    }
  }

  private final ProjectView view;

  /** By package, the texts that make its copies alike. */
  private final Map<String, Map<String, String>> unified = new TreeMap<>();

  /** They are closed with the view. */
  private final Map<String, Program> programs = new HashMap<>();

  SecondCopies(ProjectView view, ProjectView other) {
    this.view = view;
    Map<String, List<Loaded>> before = byPackage(other);
    byPackage(view)
        .forEach(
            (name, files) -> {
              Set<String> old =
                  before.getOrDefault(name, List.of()).stream()
                      .map(Loaded::version)
                      .collect(toSet());
              Map<String, String> fresh = new HashMap<>();
              files.stream()
                  .filter(each -> !old.contains(each.version()))
                  .forEach(each -> fresh.put(each.file.path(), each.path));
              for (Loaded each : files) {
                String twin = fresh.get(each.file.path());
                if (twin != null && old.contains(each.version())) {
                  unified
                      .computeIfAbsent(name, key -> new HashMap<>())
                      .put(Workspace.ROOT + each.path, view.capture.text(twin));
                }
              }
            });
  }

  /** The package without whose old copy the error goes. */
  Optional<String> behind(Diagnostic error) {
    return unified.keySet().stream()
        .filter(name -> view.capture.isPrivate(error.file()) && view.inEngine(error).isPresent())
        .filter(
            name -> {
              Program program =
                  programs.computeIfAbsent(
                      name, key -> view.with(unified.getOrDefault(key, Map.of())));
              return ProjectView.twinOf(
                      error, program.typeErrors(List.of(Workspace.ROOT + error.file())))
                  .isEmpty();
            })
        .findFirst();
  }

  private static Map<String, List<Loaded>> byPackage(ProjectView side) {
    return side.capture.paths().stream()
        .filter(path -> side.has(path) && !side.capture.isPrivate(path))
        .flatMap(path -> side.capture.ownerOf(path).map(file -> new Loaded(path, file)).stream())
        .collect(groupingBy(each -> CauseNames.nameOf(each.file.owner())));
  }
}
