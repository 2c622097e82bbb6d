package typequake.analyzer.witness;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;

/** Writes the top of a generated module, and hands out the names that its body can use. */
public final class ConsumerWriter {
  private static final List<String> RESERVED =
      List.of(
          "arguments await break case catch class const continue debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let new null package private protected public return static super switch this throw true try typeof undefined var void while with yield"
              .split(" ", -1));

  /** An import of a whole module, or of the export with this name. */
  private record Binding(Name.Import module, @Nullable String export) {}

  private final Set<String> taken = new HashSet<>(RESERVED);
  private final Set<String> references = new LinkedHashSet<>();
  private final Set<String> loaded = new LinkedHashSet<>();
  private final Map<Binding, String> bindings = new LinkedHashMap<>();

  /** An identifier that nothing else in the module has. */
  public String fresh(String hint) {
    String stem = Name.isIdentifier(hint) && !hint.startsWith("__") ? hint : "value";
    String name = stem;
    for (int number = 2; !taken.add(name); number++) {
      name = stem + number;
    }
    return name;
  }

  /** How to write a global, which an import may have hidden. */
  public String global(String name) {
    taken.add(name);
    return bindings.containsValue(name) ? "globalThis." + name : name;
  }

  /** Imports a whole module, and gives its name. */
  public String bind(Name.Import module, String hint) {
    return bindings.computeIfAbsent(new Binding(module, null), key -> fresh(hint));
  }

  /** Imports one export, and gives its name. */
  public String bind(String specifier, String export, String hint) {
    Binding binding =
        new Binding(
            new Name.Import(specifier, Name.Form.DEFAULT),
            export.equals("default") ? null : export);
    return bindings.computeIfAbsent(binding, key -> fresh(hint));
  }

  /** Imports the name's module as {@code pkg}, and gives the name as the body writes it. */
  public String write(Name name) {
    return name.module() == null ? name.path() : name.below(bind(name.module(), "pkg"));
  }

  /** Loads a package of types, as the option {@code types} would. */
  public void reference(String typePackage) {
    references.add(Unit.referenceTo(typePackage));
  }

  /** Loads a module for its globals and augmentations. */
  public void load(String specifier) {
    loaded.add("import " + Code.quote(specifier) + ";");
  }

  /** The same for an entry, which an ES module may be unable to import. */
  public void load(Entry entry) {
    if (entry.byImport()) {
      load(entry.specifier());
    } else {
      String path = entry.file().substring(Workspace.ROOT.length());
      references.add("/// <reference path=" + Code.quote(path) + " />");
    }
  }

  /** The modules from which something is bound. */
  public List<String> imported() {
    return bindings.keySet().stream().map(binding -> binding.module().specifier()).toList();
  }

  /** Drops the imports whose names the body has not used after all. */
  void keepOnly(Set<String> used) {
    bindings.values().retainAll(used);
  }

  /** The references and the imports, a line each. The named imports of a module share one. */
  public String header() {
    List<String> imports = new ArrayList<>();
    Map<String, List<String>> named = new LinkedHashMap<>();
    bindings.forEach(
        (binding, name) -> {
          String export = binding.export();
          if (export == null) {
            imports.add(Code.importOf(binding.module(), name));
          } else {
            named
                .computeIfAbsent(binding.module().specifier(), key -> new ArrayList<>())
                .add(export.equals(name) ? name : Code.key(export) + " as " + name);
          }
        });
    named.forEach(
        (specifier, names) ->
            imports.add(
                "import { %s } from %s;"
                    .formatted(String.join(", ", names), Code.quote(specifier))));
    return Stream.of(references, loaded, imports)
        .flatMap(lines -> lines.stream().map(line -> line + "\n"))
        .collect(joining());
  }
}
