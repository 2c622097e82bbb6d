package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import typequake.analyzer.surface.Types;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.model.ApiChange;

/**
 * Imports the names that both releases export, where the way of exporting decides whether that
 * works: a name that is passed on may have lost its value, and a module may have another format.
 */
final class NameCheck {
  /** One import, which takes one line whatever else the file has. */
  private record Line(Export export, Address address, boolean asValue) {}

  /** The exports whose values users of the earlier release could not use. */
  final Set<Export> typeOnly = new HashSet<>();

  final List<Suspect> suspects = new ArrayList<>();

  private final Exports exports;

  /** Takes every view of the entries, also those that the walk leaves to a twin. */
  NameCheck(Exports exports, List<View> views) {
    this.exports = exports;
    List<Line> lines = new ArrayList<>();
    exports.aliased.stream()
        .filter(
            export -> export.before().is(SymbolFlag.VALUE) && export.address().specifier() != null)
        .forEach(export -> lines.add(new Line(export, export.address(), true)));
    for (View view : views.stream().filter(this::hasAnotherForm).toList()) {
      exports.all.stream()
          .filter(
              export ->
                  view.specifier().equals(export.address().specifier())
                      && export.address().path().size() <= 1)
          .forEach(
              export ->
                  lines.add(
                      new Line(
                          export,
                          (export.address().path().isEmpty()
                                  ? export.address().member(Address.DEFAULT)
                                  : export.address())
                              .byName(view.mode()),
                          false)));
      // A named import also reads a property of what `export =` gives.
      exports.all.stream()
          .filter(
              export ->
                  view.specifier().equals(export.address().specifier())
                      && export.address().path().isEmpty()
                      && export.before().is(SymbolFlag.VALUE))
          .forEach(
              export ->
                  export.before().type().properties().stream()
                      .filter(
                          member ->
                              Types.isPublic(member)
                                  && member.is(
                                      SymbolFlag.PROPERTY | SymbolFlag.METHOD | SymbolFlag.ACCESSOR)
                                  && exports.before.owns(member))
                      .forEach(
                          member ->
                              lines.add(
                                  new Line(
                                      export,
                                      export.address().member(member.name()).byName(view.mode()),
                                      false))));
      if (view.mode() == Snapshot.Mode.REQUIRE
          && !view.isDeep()
          && !exports.before.program().isEsModule(view.before())
          && exports.after.program().isEsModule(view.after())) {
        Changed changed =
            new Changed(
                "require",
                "require",
                view.address(null),
                List.of(exports.before.program().file(view.before()).root()),
                List.of(exports.after.program().file(view.after()).root()),
                null);
        suspects.add(
            new Suspect(
                    changed,
                    ApiChange.Kind.REMOVED,
                    () -> "now finds an ES module, which it cannot load under `module: node16`")
                .under(UserCode.Setting.NODE16)
                .asGuess()
                .trying(use -> use.mention(view.address(null))));
      }
    }
    Set<Line> failedBefore = failing(lines, exports.before);
    failedBefore.stream().filter(Line::asValue).forEach(line -> typeOnly.add(line.export()));
    failing(lines, exports.after).stream()
        .filter(line -> !failedBefore.contains(line))
        .forEach(this::suspect);
  }

  private void suspect(Line line) {
    Changed row = exports.rowOf(line.export());
    if (line.asValue()) {
      suspects.add(Meanings.noLongerValue(line.export(), row).asGuess());
    } else {
      String from = line.address().mode() == Snapshot.Mode.IMPORT ? "an ES module" : "CommonJS";
      suspects.add(
          new Suspect(
                  new Changed(
                      row.key(),
                      row.name(),
                      line.address(),
                      row.before(),
                      row.after(),
                      row.around()),
                  ApiChange.Kind.CHANGED,
                  () ->
                      (line.address().path().equals(line.export().address().path())
                                  || line.address().label().equals(Address.DEFAULT)
                              ? ""
                              : "`" + line.address().label() + "` ")
                          + "can no longer be imported by name from "
                          + from)
              .asGuess()
              .trying(use -> use.mention(line.address())));
    }
  }

  private boolean hasAnotherForm(View view) {
    return !formOf(exports.before, view.before()).equals(formOf(exports.after, view.after()));
  }

  private static List<Boolean> formOf(LoadedRelease release, String file) {
    Symbol module = release.checker().moduleOf(file);
    return List.of(
        release.program().isEsModule(file), module != null && module.exportAssignment() != null);
  }

  private static Set<Line> failing(List<Line> lines, LoadedRelease release) {
    Map<Consumer, List<Line>> files = new LinkedHashMap<>();
    lines.stream()
        .collect(
            Collectors.groupingBy(line -> line.address().mode(), TreeMap::new, Collectors.toList()))
        .forEach((mode, own) -> files.put(write(own, mode), own));
    Map<Consumer, Ruling> rulings =
        release.loaded().world(release.loaded().settings()).judge(files.keySet());
    Set<Line> failing = new LinkedHashSet<>();
    files.forEach(
        (code, own) ->
            requireNonNull(rulings.get(code))
                .errors()
                .forEach(error -> failing.add(own.get(error.line() - 1))));
    return failing;
  }

  private static Consumer write(List<Line> lines, Snapshot.Mode mode) {
    StringJoiner text = new StringJoiner("\n");
    for (int at = 0; at < lines.size(); at++) {
      ConsumerWriter writer = new ConsumerWriter();
      String value = lines.get(at).address().write(writer, "use" + at);
      text.add(writer.header().strip() + (lines.get(at).asValue() ? " " + value + ";" : ""));
    }
    return new Consumer(text.toString(), UserCode.extensionOf(mode));
  }
}
