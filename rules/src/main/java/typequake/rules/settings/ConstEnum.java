package typequake.rules.settings;

import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Reads a member of each public const enum in a file that is compiled on its own. */
public final class ConstEnum extends BuiltInRule {
  private static final Set<Integer> AMBIENT_CONST_ENUM = Set.of(2748);

  public ConstEnum() {
    super(
        "const-enum",
        "settings",
        Severity.WARNING,
        "A const enum cannot be read under isolatedModules.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    for (PublicApi.Root root : surface.names().roots()) {
      Node declaration =
          root.symbol().is(SymbolFlag.CONST_ENUM)
              ? Syntax.declarationOf(root.symbol(), Kind.ENUM_DECLARATION)
              : null;
      if (declaration == null || declaration.children(Slot.MEMBERS).isEmpty()) {
        continue;
      }
      String member = declaration.children(Slot.MEMBERS).get(0).required(Slot.NAME).value();
      report.accept(
          new Candidate(
                  declaration,
                  "Its members cannot be read under `isolatedModules` or `verbatimModuleSyntax`, which bundlers need.")
              .fix(
                  "Declare a plain `enum` if the code has such an object, and else a union of its values.")
              .minorIf(
                  "global, so that no module could hold its object", root.name().module() == null)
              .minorIf("internal", Internals.has(root.name(), surface.unit().workspace()))
              .witness(
                  draft -> {
                    draft.onlyWith("isolatedModules", true);
                    draft.claim(
                        "export const member = " + Code.read(draft.name(root.name()), member) + ";",
                        AMBIENT_CONST_ENUM);
                  }));
    }
  }
}
