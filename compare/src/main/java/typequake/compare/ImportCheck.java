package typequake.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Types;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.witness.Code;
import typequake.compare.Scripts.Script;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Node;
import typequake.model.Evidence;

/** Imports each export by name, from an ES module and from a CommonJS one. */
final class ImportCheck {
  /** One import statement, and the declaration that it names. */
  private record Line(String text, CodeSite site) {}

  private final Causes causes;
  private final EntryGroup group;

  /** The first line of each imports the module as a whole. */
  private final Map<Script, List<Line>> files = new LinkedHashMap<>();

  ImportCheck(EntryGroup group, Causes causes) {
    this.causes = causes;
    this.group = group;
  }

  Findings run() {
    group.entries().forEach(this::addEntry);
    addAmbientModules();
    Findings found = new Findings(causes);
    Scripts scripts = new Scripts(causes.context(), found);
    List<Scripts.Suspect> suspects = new ArrayList<>();
    scripts
        .judge(List.copyOf(files.keySet()), false)
        .forEach((file, both) -> suspects.addAll(differing(file, both)));
    scripts.report(scripts.confirm(suspects), Evidence.IMPORTS, group.references());
    return found;
  }

  private List<Scripts.Suspect> differing(Script file, Experiment.Result both) {
    List<Line> lines = requireNonNull(files.get(file));
    int top = (int) group.globals().lines().count() + 1;
    List<Scripts.Suspect> suspects = new ArrayList<>();
    for (int index = 0; index < lines.size(); index++) {
      int number = top + index;
      // An error in the line that loads the globals is one of the first import.
      Experiment.Outcome outcome =
          both.only(error -> Math.max(top, error.line()) == number).outcome();
      Line line = lines.get(index);
      Script alone =
          new Script(
              line.site(),
              new Consumer(group.globals() + line.text(), file.consumer().extension()));
      outcome.failingSide().ifPresent(side -> suspects.add(new Scripts.Suspect(alone, side)));
      // If the module cannot be imported, its names have nothing to add.
      if (index == 0 && outcome != Experiment.Outcome.UNCHANGED) {
        break;
      }
    }
    return suspects;
  }

  private void addEntry(Entry entry) {
    Unit unit = group.unit();
    Symbol module = unit == null ? null : unit.program().checker().moduleOf(entry.file());
    if (module == null) {
      return;
    }
    CodeSite top = CodeSite.topOf(CodeSite.pathOf(entry.file()));
    Symbol whole = PublicApi.wholeOf(module);
    // A bare function or class after `export =` offers only a default import.
    Name.Form form = module.exportAssignment() == null ? Name.Form.NAMESPACE : Name.Form.DEFAULT;
    Name.Import imported = new Name.Import(entry.specifier(), form);
    if (form == Name.Form.DEFAULT) {
      top = group.declarationOf(whole).map(CodeSite::of).orElse(top);
    }
    Map<String, CodeSite> names = new TreeMap<>();
    for (Symbol export : candidates(module, whole, entry)) {
      if (export.hasPlainName()
          && Name.isIdentifier(export.name())
          && !export.is(SymbolFlag.PROTOTYPE)) {
        CodeSite reExport = new CodeSite(top.file(), top.line(), top.column(), export.name());
        names.put(
            export.name(),
            group.declarationOf(export.resolved()).map(CodeSite::of).orElse(reExport));
      }
    }
    if (entry.byImport()) {
      add(imported, ".mts", top, names);
    }
    // Whether CommonJS may import an ES module is the same for every package, and moves with Node.
    if (entry.byRequire() && !requireNonNull(unit).program().isEsModule(entry.file())) {
      add(imported, ".cts", top, names);
    }
  }

  /** Every name that some compiler may let users import, whether or not the pinned one does. */
  private List<Symbol> candidates(Symbol module, Symbol whole, Entry entry) {
    List<Symbol> names = new ArrayList<>(module.ownExports());
    if (whole.is(SymbolFlag.MODULE)) {
      names.addAll(whole.exports());
    }
    if (!whole.equals(module) && whole.is(SymbolFlag.VALUE) && Types.isObject(whole.type())) {
      names.addAll(whole.type().properties());
    }
    // A side may be sent to a copy of the entry for its own version.
    String name = entry.file().substring(entry.file().lastIndexOf('/'));
    Unit unit = requireNonNull(group.unit());
    for (String copy : new TreeSet<>(causes.switched())) {
      if (copy.endsWith(name) && causes.context().before().owns(copy)) {
        Map<String, String> root =
            Map.of(Workspace.ROOT + "copy.d.ts", Compilation.reference(copy));
        Symbol other = unit.open(unit.settings(), root).checker().moduleOf(Workspace.ROOT + copy);
        names.addAll(0, other == null ? List.of() : other.exports());
      }
    }
    return names;
  }

  private void addAmbientModules() {
    Set<String> entries = group.entries().stream().map(Entry::specifier).collect(toSet());
    Map<String, Map<String, CodeSite>> modules = new TreeMap<>();
    for (PublicApi.Root export : group.exports()) {
      Name.Import module = export.name().module();
      boolean isAmbient =
          module != null
              && group.isAmbient()
              && Name.isIdentifier(export.name().path())
              && !(entries.contains(module.specifier()) && !files.isEmpty());
      Optional<Node> declaration =
          isAmbient ? group.declarationOf(export.symbol()) : Optional.empty();
      if (declaration.isPresent()) {
        modules
            .computeIfAbsent(requireNonNull(module).specifier(), key -> new TreeMap<>())
            .put(export.name().path(), CodeSite.of(declaration.get()));
      }
    }
    modules.forEach(
        (specifier, names) -> {
          Name.Import module = new Name.Import(specifier, Name.Form.NAMESPACE);
          add(module, ".mts", names.values().iterator().next(), names);
          add(module, ".cts", names.values().iterator().next(), names);
        });
  }

  private void add(
      Name.Import module, String extension, CodeSite top, Map<String, CodeSite> names) {
    String from = " from " + Code.quote(module.specifier()) + ";\n";
    List<Line> lines =
        new ArrayList<>(List.of(new Line(Code.importOf(module, "whole") + "\n", top)));
    names.forEach(
        (name, site) ->
            lines.add(new Line("import { " + name + " as use" + lines.size() + " }" + from, site)));
    String text = group.globals() + lines.stream().map(Line::text).collect(joining());
    files.put(new Script(top, new Consumer(text, extension)), lines);
  }
}
