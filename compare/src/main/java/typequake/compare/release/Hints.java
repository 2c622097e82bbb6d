package typequake.compare.release;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.surface.PublicApi;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;

/** Says what users can write in place of what breaks, where that follows from the change. */
final class Hints {
  private static final int LONGEST_NOTE = 200;

  private final LoadedPackage after;

  /** The names of what is new, by what is left of each declaration without its name. */
  private final Map<List<String>, List<String>> added;

  private @Nullable Map<List<String>, String> entries;

  private Hints(List<ReleaseChange> rows, LoadedPackage after) {
    this.after = after;
    added =
        rows.stream()
            .map(ReleaseChange::change)
            .filter(row -> row.kind() == ApiChange.Kind.ADDED && row.textBefore().isEmpty())
            .collect(
                Collectors.groupingBy(
                    row -> outlineOf(row, row.textAfter()),
                    Collectors.mapping(ApiChange::name, Collectors.toList())));
  }

  static List<ReleaseChange> addTo(List<ReleaseChange> rows, LoadedPackage after) {
    Hints hints = new Hints(rows, after);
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
    return Optional.ofNullable(
            holder.isEmpty() ? entries().get(List.of(row.name(), ReleaseRows.textOf(place))) : null)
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

  /** The first entry point of the manifest that has each name with each text. */
  private Map<List<String>, String> entries() {
    if (entries == null) {
      entries = new HashMap<>();
      for (Entry entry : after.entries()) {
        Symbol module =
            after.units().stream()
                .filter(
                    unit ->
                        unit.entries().contains(entry)
                            && entry.isOfferedBy(after.workspace().manifest()))
                .findFirst()
                .map(unit -> unit.program().checker().moduleOf(entry.file()))
                .orElse(null);
        for (Symbol export : module == null ? List.<Symbol>of() : PublicApi.membersOf(module)) {
          Node node = export.resolved().declaration();
          if (node != null && !node.is(Kind.SOURCE_FILE)) {
            entries.putIfAbsent(
                List.of(export.name(), ReleaseRows.textOf(node)), entry.specifier());
          }
        }
      }
    }
    return entries;
  }

  private static List<String> outlineOf(ApiChange row, String text) {
    return List.of(row.entry(), holderOf(row), text.replace(ApiChange.lastOf(row.name()), ""));
  }

  private static String holderOf(ApiChange row) {
    return row.name().substring(0, Math.max(row.name().lastIndexOf('.'), 0));
  }
}
