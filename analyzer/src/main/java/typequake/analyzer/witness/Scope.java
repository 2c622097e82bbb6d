package typequake.analyzer.witness;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;

/** The imports and helper declarations of one generated file. */
final class Scope {
  /** The words of generated code, among which a helper's name must be if it is still needed. */
  private static final Pattern WORD = Pattern.compile("\\w+");

  /**
   * One line of a witness.
   *
   * @param helper the name that it declares, if it can go once nothing uses that
   * @param codes the errors that it is claimed to give; empty if it must compile
   */
  record Line(String text, @Nullable String helper, Set<Integer> codes) {}

  private final Unit unit;
  private final boolean isInsideFunction;
  private final @Nullable Scope outer;
  private final Map<Name.Import, String> imports;
  private final Map<String, Integer> taken;
  private final Map<String, String> declared = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();
  private boolean reachesPackage;
  private boolean needsImport = true;

  Scope(Unit unit, boolean isInsideFunction) {
    this.unit = unit;
    this.isInsideFunction = isInsideFunction;
    outer = null;
    imports = new LinkedHashMap<>();
    taken = new HashMap<>();
  }

  /** The body of a function in another scope. */
  Scope(Scope outer) {
    this.outer = outer;
    unit = outer.unit;
    isInsideFunction = true;
    imports = outer.imports;
    taken = outer.taken;
  }

  String write(Name name) {
    Name.Import module = name.module();
    if (module == null) {
      return name.path();
    }
    String binding = imports.computeIfAbsent(module, key -> fresh("pkg"));
    return name.path().isEmpty() ? binding : binding + "." + name.path();
  }

  /** Notes that the package's own declaration was written, or loaded if the name is null. */
  void markPackageReached(@Nullable Name name) {
    reachesPackage = true;
    needsImport &= name != null && name.module() != null;
    if (outer != null) {
      outer.markPackageReached(name);
    }
  }

  boolean reachesPackage() {
    return reachesPackage && (!imports.isEmpty() || !needsImport);
  }

  String fresh(String hint) {
    int count = taken.merge(hint, 1, Integer::sum);
    return count == 1 ? hint : hint + count;
  }

  String alias(String hint, String type) {
    if (Name.isIdentifier(type)) {
      return type;
    }
    return declared.computeIfAbsent(
        "type " + type,
        key -> {
          String name = fresh(hint);
          lines.add(new Line("type " + name + " = " + type + ";", name, Set.of()));
          return name;
        });
  }

  String value(String hint, String type) {
    return declared.computeIfAbsent(
        hint + ": " + type,
        key -> {
          String name = fresh(hint);
          lines.add(
              new Line(
                  (isInsideFunction ? "let " + name + "!: " : "declare const " + name + ": ")
                      + type
                      + ";",
                  name,
                  Set.of()));
          return name;
        });
  }

  void add(String text, Set<Integer> codes) {
    lines.add(new Line(text, null, codes));
  }

  /** The lines, without the helpers that an abandoned way of writing a type left behind. */
  List<Line> lines() {
    Set<String> used = new HashSet<>();
    Deque<Line> kept = new ArrayDeque<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (line.helper() == null || used.contains(line.helper())) {
        kept.push(line);
        WORD.matcher(line.text()).results().forEach(word -> used.add(word.group()));
      }
    }
    imports.values().removeIf(binding -> outer == null && !used.contains(binding));
    return kept.stream().dropWhile(line -> line.text().isEmpty()).toList();
  }

  /** The lines that load the package: its ambient entry, these entries, and what was named. */
  String header(List<Entry> loaded) {
    Set<String> references =
        new LinkedHashSet<>(unit.references().stream().map(Unit::referenceTo).toList());
    Set<String> statements = new LinkedHashSet<>();
    for (Entry entry :
        Stream.concat(unit.entries().stream().limit(unit.isAmbient() ? 1 : 0), loaded.stream())
            .toList()) {
      if (entry.isRoot() && unit.workspace().root().name().startsWith("@types/")) {
        references.add(Unit.referenceTo(entry.specifier()));
      } else if (entry.byImport()) {
        statements.add("import " + Code.quote(entry.specifier()) + ";");
      } else {
        references.add(
            "/// <reference path="
                + Code.quote(entry.file().substring(Workspace.ROOT.length()))
                + " />");
      }
    }
    imports.forEach((module, binding) -> statements.add(Code.importOf(module, binding)));
    return Stream.concat(references.stream(), statements.stream())
            .map(line -> line + "\n")
            .collect(joining())
        + "\n";
  }
}
