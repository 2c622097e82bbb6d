package typequake.compare.release;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;

/**
 * Says what users can write in place of what breaks, where that follows from the change.
 *
 * @param added the names of what is new, by what is left of each declaration without its name
 */
record Hints(LoadedPackage after, Map<List<String>, List<String>> added) {
  private static final int LONGEST_NOTE = 200;

  static List<ReleaseChange> addTo(List<ReleaseChange> rows, LoadedPackage after) {
    Hints hints =
        new Hints(
            after,
            rows.stream()
                .map(ReleaseChange::change)
                .filter(row -> row.kind() == ApiChange.Kind.ADDED && row.textBefore().isEmpty())
                .collect(
                    Collectors.groupingBy(
                        row -> outlineOf(row, row.textAfter()),
                        Collectors.mapping(ApiChange::name, Collectors.toList()))));
    return rows.stream()
        .map(
            row ->
                row.change().effect() != ApiChange.Effect.BROKEN
                    ? row
                    : hints.of(row).map(hint -> row.with(row.change().hinting(hint))).orElse(row))
        .toList();
  }

  private Optional<String> of(ReleaseChange found) {
    ApiChange row = found.change();
    Node place = found.place();
    String holder = holderOf(row);
    if (row.kind() == ApiChange.Kind.ADDED && row.textBefore().isEmpty() && !holder.isEmpty()) {
      return Optional.of(
          "Add `%s` to each `%s` that you write".formatted(ApiChange.lastOf(row.name()), holder));
    } else if (row.kind() != ApiChange.Kind.REMOVED
        || place == null
        || row.textBefore().isEmpty()
        || !row.textAfter().isEmpty()) {
      return Optional.empty();
    }
    List<String> heirs = added.getOrDefault(outlineOf(row, row.textBefore()), List.of());
    return after.entries().stream()
        .filter(entry -> holder.isEmpty() && offers(entry, row.name(), place))
        .map(Entry::specifier)
        .findFirst()
        .filter(entry -> !entry.equals(row.entry()))
        .map(entry -> "Import from `" + entry + "` instead")
        .or(() -> deprecationOf(place))
        .or(
            () ->
                heirs.size() == 1
                    ? Optional.of("Try `" + heirs.get(0) + "`, which is new and declared alike")
                    : Optional.empty());
  }

  private static Optional<String> deprecationOf(Node declaration) {
    return declaration
        .outwards()
        .takeWhile(node -> node.equals(declaration) || !node.kind().isDeclaration())
        .flatMap(node -> node.docComments().stream())
        .flatMap(comment -> comment.children(Slot.TAGS).stream())
        .filter(tag -> tag.is(Kind.JSDOC_DEPRECATED_TAG))
        .map(
            tag ->
                tag.text()
                    .lines()
                    .map(line -> line.replaceFirst("^\\s*(\\*|@deprecated)", "").strip())
                    .collect(Collectors.joining(" "))
                    .strip())
        .filter(note -> !note.isEmpty() && note.length() <= LONGEST_NOTE)
        .map("Its deprecation said "::concat)
        .findFirst();
  }

  /** Whether it is an entry point of the manifest, and has the name with the earlier text. */
  private boolean offers(Entry entry, String name, Node earlier) {
    return entry.isOfferedBy(after.workspace().manifest())
        && after.units().stream()
            .filter(unit -> unit.entries().contains(entry))
            .flatMap(unit -> Stream.ofNullable(unit.program().checker().moduleOf(entry.file())))
            .flatMap(module -> module.exports().stream())
            .filter(export -> export.name().equals(name))
            .flatMap(export -> Stream.ofNullable(export.resolved().declaration()))
            .filter(node -> !node.is(Kind.SOURCE_FILE))
            .anyMatch(node -> ReleaseRows.textOf(node).equals(ReleaseRows.textOf(earlier)));
  }

  private static List<String> outlineOf(ApiChange row, String text) {
    return List.of(row.entry(), holderOf(row), text.replace(ApiChange.lastOf(row.name()), ""));
  }

  private static String holderOf(ApiChange row) {
    return row.name().substring(0, Math.max(row.name().lastIndexOf('.'), 0));
  }
}
