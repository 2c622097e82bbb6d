package typequake.rules.packaging;

import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Imports by name what a module exports beside its {@code export =}. */
public final class ExportAssignmentWithNames extends BuiltInRule {
  private static final Set<Integer> NOT_EXPORTED =
      Set.of(2305, 2459, 2497, 2595, 2596, 2597, 2614, 2616, 2617, 2724);

  public ExportAssignmentWithNames() {
    super(
        "export-assignment-with-names",
        "packaging",
        Severity.WARNING,
        "A name is exported beside `export =`, where users cannot import it.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    for (Entry entry : surface.unit().entries()) {
      check(surface.checker().moduleOf(entry.file()), entry.specifier(), report);
    }
    for (Node module : surface.nodes(Kind.MODULE_DECLARATION)) {
      Node name = module.required(Slot.NAME);
      if (name.is(Kind.STRING_LITERAL)
          && !module.file().isModule()
          && Syntax.body(module).stream()
              .anyMatch(statement -> statement.is(Kind.EXPORT_ASSIGNMENT))) {
        check(surface.checker().symbolAt(name), name.value().replace("*", "any"), report);
      }
    }
  }

  private static void check(@Nullable Symbol module, String specifier, Consumer<Candidate> report) {
    if (module == null || module.exportAssignment() == null) {
      return;
    }
    for (Symbol export : module.ownExports()) {
      String name = export.name();
      Node place = export.hasPlainName() ? export.declaration() : null;
      if (place != null && Name.isIdentifier(name) && !name.equals("default")) {
        String message =
            "`export =` replaces the whole module, so `%s` cannot be imported by name.";
        report.accept(
            new Candidate(place, message.formatted(name))
                .fix("Move it into a namespace with the name of what is assigned.")
                .witness(draft -> write(draft, specifier, name)));
      }
    }
  }

  private static void write(Draft draft, String specifier, String name) {
    draft.importsByHand();
    draft.control(Code.importOf(new Name.Import(specifier, Name.Form.REQUIRE), "whole"));
    draft.claim(
        "import { %s as named } from %s;".formatted(name, Code.quote(specifier)), NOT_EXPORTED);
  }
}
