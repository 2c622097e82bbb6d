package typequake.compare.project;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Engine;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Change;
import typequake.model.Change.Cause;
import typequake.model.PackageNames;

/** Writes declarations as a cause, with their files and their owner. */
final class CauseNames {
  private static final int LISTED_MEMBERS = 40;

  private final String name;
  private final Engine engine;
  private final Map<Path, Node> sources = new HashMap<>();

  /** The name is that of the project's package, which also owns what is in its siblings. */
  CauseNames(String name, Engine engine) {
    this.name = name;
    this.engine = engine;
  }

  /** As its manifest has it, also under an alias. */
  static String nameOf(Installed installed) {
    String own = installed.manifest().path("name").asText();
    return PackageNames.isValid(own) ? own : installed.name();
  }

  /** Where a declaration is written. */
  record Place(String label, String file, String owner, int line) {
    /** A project is private, so the text of the line is not stored. */
    Cause cause(String text) {
      return new Cause(text, owner, line == 0 ? null : new Change.Line(file, line, null), text);
    }
  }

  /** Others' declarations come first, since the user cannot change those. */
  Cause of(List<Node> nodes, Capture capture, String ending) {
    List<Place> places =
        nodes.stream()
            .map(node -> placeOf(node, capture))
            .sorted(
                Comparator.comparing((Place place) -> place.owner.equals(name))
                    .thenComparing(Place::file)
                    .thenComparing(Place::label))
            .toList();
    return places
        .get(0)
        .cause(
            places.stream()
                .collect(groupingBy(Place::file, LinkedHashMap::new, toList()))
                .entrySet()
                .stream()
                .map(file -> listed(file.getValue()) + " in " + file.getKey())
                .collect(joining("; ", "", ending)));
  }

  /** Many members of one holder are written as {@code Jar.{a, b, c}}. */
  private static String listed(List<Place> places) {
    Map<String, List<String>> byHolder =
        places.stream()
            .map(Place::label)
            .distinct()
            .collect(
                groupingBy(
                    label -> label.substring(0, label.lastIndexOf('.') + 1),
                    LinkedHashMap::new,
                    toList()));
    StringJoiner text = new StringJoiner(", ");
    byHolder.forEach(
        (holder, labels) -> {
          int more = labels.size() - LISTED_MEMBERS;
          text.add(
              labels.size() <= 2 || holder.isEmpty()
                  ? String.join(", ", labels)
                  : labels.stream()
                      .limit(LISTED_MEMBERS)
                      .map(label -> label.substring(holder.length()))
                      .collect(
                          joining(", ", holder + "{", more > 0 ? " and " + more + " more}" : "}")));
        });
    return text.toString();
  }

  Place placeOf(Node node, Capture capture) {
    String file = ProjectView.pathOf(node);
    String label = Labels.of(node);
    if (!capture.paths().contains(file)) {
      // The line is that of the pinned engine's copy, which no side has.
      return new Place(
          label,
          "the compiler's " + file.substring(file.lastIndexOf('/') + 1),
          Substitution.COMPILER,
          0);
    }
    Optional<Path> source = capture.sourceOf(file);
    Node written =
        source
            .map(
                path ->
                    sources.computeIfAbsent(
                        path,
                        key ->
                            engine.parse(key.getFileName().toString(), Capture.textOf(key)).root()))
            .map(
                root ->
                    root.descendants().stream()
                        .filter(each -> each.kind() == node.kind() && Labels.of(each).equals(label))
                        .findFirst()
                        .orElse(root))
            .orElse(node);
    int line =
        written.is(Kind.SOURCE_FILE) ? 1 : written.file().line(Syntax.shown(written).start());
    Path real = source.orElse(capture.originOf(file));
    String shown = capture.shown(real);
    Optional<Installed> owner = capture.ownerOf(file).map(Installed.File::owner);
    return new Place(
        label,
        owner
            .map(each -> nameOf(each) + "/" + each.fileAt(real).path())
            .orElse(shown.startsWith("../") ? shown : name + "/" + shown),
        owner.filter(each -> !capture.isPrivate(file)).map(CauseNames::nameOf).orElse(name),
        line);
  }
}
