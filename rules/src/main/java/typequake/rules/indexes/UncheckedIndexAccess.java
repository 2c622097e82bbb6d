package typequake.rules.indexes;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import typequake.analyzer.surface.Position;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.CompilerOptions;
import typequake.compiler.IndexSignature;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Dictionaries;
import typequake.rules.internal.Phrases;

/** Looks for dictionaries that the package hands out with a value promised for every key. */
public final class UncheckedIndexAccess extends BuiltInRule {
  public UncheckedIndexAccess() {
    super(
        "unchecked-index-access",
        "index signatures",
        Severity.NOTE,
        "A dictionary output promises a value for every key.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judgeUses(
        report,
        (use, found) -> {
          if (use.position() == Position.OUTPUT
              && use.type().is(TypeFlag.OBJECT)
              && !Types.isList(use.type())) {
            for (IndexSignature index : use.type().indexSignatures()) {
              if (index.value().members().stream()
                      .noneMatch(member -> Types.admitsUndefined(Types.bound(member)))
                  && Dictionaries.isOwn(surface, use, index)) {
                found.accept(candidate(surface, use, index));
              }
            }
          }
        });
  }

  private static Candidate candidate(Surface surface, Use use, IndexSignature index) {
    Node declaration = use.type().isMapped() ? null : index.declaration();
    boolean isAsDeclared =
        declaration != null
            && declaration.has(Slot.TYPE)
            && use.origin() == null
            && !use.isInsideInstance();
    Node value = Dictionaries.valueNode(index, use.place(), surface);
    return new Candidate(
            isAsDeclared ? requireNonNull(declaration) : use.place(),
            "A read of a missing key is typed "
                + Phrases.of(index.value())
                + " and gives `undefined`. Only consumers with noUncheckedIndexedAccess are warned.")
        .through(use)
        .yieldingTo(declaration != null ? declaration : use.origin())
        .fix("Add `| undefined` to the value type, list the keys, or return a `Map`.")
        .suggesting(value == null ? List.of() : List.of(Edit.widen(value, "undefined")))
        .witness(
            draft -> {
              String key = draft.print(index.key());
              String type = draft.alias("Dictionary", draft.type(use));
              String read = draft.value("dictionary", type) + "[" + draft.value("key", key) + "]";
              draft.onlyWith(CompilerOptions.UNCHECKED_ACCESS, true);
              draft.claim(draft.assign(type + "[" + key + "]", read));
            });
  }
}
