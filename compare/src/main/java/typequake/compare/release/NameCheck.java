package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Types;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;

/**
 * Imports the names that both releases export, where the way of exporting decides whether that
 * works: a name that is passed on may have lost its value, and a module may have another format.
 */
final class NameCheck {
  /** One import, which takes one line whatever else the file has. */
  private record Line(Export export, Address address, @Nullable View view) {
    /** It tries the value, unless it is for an entry point with another form. */
    boolean asValue() {
      return view == null;
    }
  }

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
        .forEach(export -> lines.add(new Line(export, export.address(), null)));
    for (View view : views.stream().filter(this::hasAnotherForm).toList()) {
      lines.addAll(namedImports(view));
      if (view.mode() == Snapshot.Mode.REQUIRE
          && !view.isDeep()
          && !exports.before.program().isEsModule(view.before())
          && exports.after.program().isEsModule(view.after())) {
        Changed changed =
            new Changed(
                "require",
                "require",
                view.address(),
                List.of(exports.before.program().file(view.before()).root()),
                List.of(exports.after.program().file(view.after()).root()),
                null);
        suspects.add(
            Suspect.removed(
                    exports.causes.note(changed, exports.causes.ofFormat(view)),
                    "now finds an ES module, which it cannot load under `module: node16`")
                .under(UserCode.Setting.NODE16)
                .asGuess()
                .trying(use -> use.mention(view.address())));
      }
    }
    Set<Line> failedBefore = failing(lines, exports.before);
    failedBefore.stream().filter(Line::asValue).forEach(line -> typeOnly.add(line.export()));
    failing(lines, exports.after).stream()
        .filter(line -> !failedBefore.contains(line))
        .forEach(this::suspect);
  }

  private List<Line> namedImports(View view) {
    List<Export> own =
        exports.all.stream()
            .filter(export -> view.specifier().equals(export.address().specifier()))
            .toList();
    List<Line> lines = new ArrayList<>();
    for (Export export : own) {
      Address address = export.address();
      if (address.path().size() <= 1) {
        Address named = address.path().isEmpty() ? address.member(Address.DEFAULT) : address;
        lines.add(new Line(export, named.byName(view.mode()), view));
      }
    }
    // A named import also reads a property of what `export =` gives.
    for (Export export : own) {
      if (export.address().path().isEmpty() && export.before().is(SymbolFlag.VALUE)) {
        export.before().type().properties().stream()
            .filter(Types::isPublic)
            .filter(each -> each.is(SymbolFlag.PROPERTY | SymbolFlag.METHOD | SymbolFlag.ACCESSOR))
            .filter(exports.before::owns)
            .map(member -> export.address().member(member.name()).byName(view.mode()))
            .forEach(address -> lines.add(new Line(export, address, view)));
      }
    }
    return lines;
  }

  private void suspect(Line line) {
    Changed row = exports.rowOf(line.export());
    View view = line.view();
    if (view == null) {
      exports.causes.note(row, Optional.ofNullable(exports.stripping.get(line.address())));
      suspects.add(Meanings.noLongerValue(line.export(), row).asGuess());
      return;
    }
    Address address = line.address();
    boolean isDefault = address.label().equals(Address.DEFAULT);
    Optional<SharedCause> cause = exports.causes.ofForm(view);
    // What follows from a cause stays apart from the changes of the declaration itself.
    String statement =
        isDefault ? "import " + row.address().hint() : "import { " + address.label() + " }";
    Changed changed =
        new Changed(
            cause.isPresent() ? List.of(statement, address.entry()) : row.key(),
            cause.isPresent() ? statement : row.name(),
            address,
            row.before(),
            row.after(),
            row.around());
    String words =
        (isDefault || address.path().equals(line.export().address().path())
                ? ""
                : "`" + address.label() + "` ")
            + "can no longer be imported "
            + (isDefault ? "as the default from " : "by name from ")
            + (address.mode() == Snapshot.Mode.IMPORT ? "an ES module" : "CommonJS");
    suspects.add(
        Suspect.changed(exports.causes.note(changed, cause), words)
            .asGuess()
            .trying(use -> use.mention(address)));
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
