package typequake.analyzer.witness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;

/** The imports and helper declarations of one generated file. */
final class Scope {
  /**
   * One line of a witness.
   *
   * @param helper the name that it declares, if it can go once nothing uses that
   * @param codes the errors that it is claimed to give; empty if it must compile
   * @param isControl whether it is there to be compared with the claim
   */
  record Line(TypeExpression form, @Nullable String helper, Set<Integer> codes, boolean isControl) {
    String text() {
      return form.text();
    }
  }

  private final Unit unit;
  private final boolean isInsideFunction;
  private final @Nullable Scope outer;
  private final ConsumerWriter writer;

  /** The forms whose text a rule has got, by that text. */
  private final Map<String, TypeExpression> handedOut;

  private final Map<String, TypeExpression> declared = new HashMap<>();
  private final List<Line> lines = new ArrayList<>();
  private boolean reachesPackage;
  private boolean needsImport = true;

  Scope(Unit unit, boolean isInsideFunction) {
    this.unit = unit;
    this.isInsideFunction = isInsideFunction;
    outer = null;
    writer = new ConsumerWriter();
    handedOut = new HashMap<>();
  }

  /** The body of a function in another scope. */
  Scope(Scope outer) {
    this.outer = outer;
    unit = outer.unit;
    isInsideFunction = true;
    writer = outer.writer;
    handedOut = outer.handedOut;
  }

  /** Gives a rule the text of a form. The helpers that it names then stay. */
  String handOut(TypeExpression form) {
    handedOut.put(form.text(), form);
    return form.text();
  }

  /** The form behind a text that a rule passes. One that it wrote itself counts as loose. */
  TypeExpression formOf(String text) {
    TypeExpression known = handedOut.get(text);
    return known != null
        ? known
        : Name.isIdentifier(text) ? TypeExpression.word(text) : TypeExpression.loose(text);
  }

  TypeExpression write(Name name) {
    Name.Import module = name.module();
    if (module == null) {
      return TypeExpression.word(name.path());
    }
    TypeExpression binding = TypeExpression.helper(writer.bind(module, "pkg"));
    return name.path().isEmpty() ? binding : TypeExpression.tight(binding, ".", name.path());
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
    return reachesPackage && (!writer.imported().isEmpty() || !needsImport);
  }

  String fresh(String hint) {
    return writer.fresh(hint);
  }

  TypeExpression alias(String hint, TypeExpression type) {
    return Name.isIdentifier(type.text())
        ? type
        : declare(
            "type " + type.text(),
            hint,
            name -> TypeExpression.loose("type ", name, " = ", type, ";"));
  }

  TypeExpression value(String hint, TypeExpression type) {
    return declare(
        hint + ": " + type.text(),
        hint,
        name ->
            TypeExpression.loose(
                isInsideFunction ? "let " + name + "!: " : "declare const " + name + ": ",
                type,
                ";"));
  }

  void add(TypeExpression form, Set<Integer> codes, boolean isControl) {
    lines.add(new Line(form, null, codes, isControl));
  }

  /** The lines, without the helpers that an abandoned way of writing a type left behind. */
  List<Line> lines() {
    Set<String> used = new HashSet<>();
    handedOut.values().forEach(form -> form.addHelpersTo(used));
    Deque<Line> kept = new ArrayDeque<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (line.helper() == null || used.contains(line.helper())) {
        kept.push(line);
        line.form().addHelpersTo(used);
      }
    }
    if (outer == null) {
      writer.keepOnly(used);
    }
    return kept.stream().dropWhile(line -> line.text().isEmpty()).toList();
  }

  /** The lines that load the package: its ambient entry, these entries, and what was named. */
  String header(List<Entry> loaded) {
    unit.references().forEach(writer::reference);
    for (Entry entry :
        Stream.concat(unit.entries().stream().limit(unit.isAmbient() ? 1 : 0), loaded.stream())
            .toList()) {
      if (entry.isRoot() && unit.workspace().isFromTypes()) {
        writer.reference(entry.specifier());
      } else {
        writer.load(entry);
      }
    }
    return writer.header() + "\n";
  }

  private TypeExpression declare(
      String key, String hint, Function<String, TypeExpression> declaration) {
    return declared.computeIfAbsent(
        key,
        unused -> {
          String name = fresh(hint);
          lines.add(new Line(declaration.apply(name), name, Set.of(), false));
          return TypeExpression.helper(name);
        });
  }
}
