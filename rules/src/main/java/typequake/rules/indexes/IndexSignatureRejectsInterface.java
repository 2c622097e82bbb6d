package typequake.rules.indexes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.IndexSignature;
import typequake.compiler.Symbol;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Dictionaries;

/** Offers each dictionary input the same members as a type alias and as an interface. */
public final class IndexSignatureRejectsInterface extends BuiltInRule {
  public IndexSignatureRejectsInterface() {
    super(
        "index-signature-rejects-interface",
        "index signatures",
        Severity.NOTE,
        "A dictionary input accepts a type alias, and rejects an equal interface.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judgeUses(
        report,
        (use, found) -> {
          IndexSignature index =
              use.isInput() && use.type().is(TypeFlag.OBJECT)
                  ? Dictionaries.byString(use.type()).orElse(null)
                  : null;
          if (index != null
              && !index.value().is(TypeFlag.ANY | TypeFlag.NEVER)
              && !(use.step() instanceof Step.Part && use.holder().type().is(TypeFlag.OBJECT))) {
            found.accept(candidate(surface, use, index));
          }
        });
  }

  private static Candidate candidate(Surface surface, Use use, IndexSignature index) {
    Candidate candidate =
        new Candidate(
                use,
                "A value whose type is an interface or a class is rejected here, though a type alias with the same members is accepted.")
            .asGuess()
            .witness(draft -> write(draft, Calls.whole(use), index));
    List<Edit> edits = loosen(surface, use, index);
    // Few maintainers want a mapped generic in place of a plain record.
    return index.value().is(TypeFlag.UNKNOWN)
        ? candidate.fix("Take `object`.").mechanically(edits)
        : candidate
            .fix("Take a type parameter `T extends { [K in keyof T]: V }`.")
            .suggesting(edits);
  }

  private static void write(Draft draft, Use use, IndexSignature index) {
    List<String> members = new ArrayList<>();
    for (Symbol property : use.type().properties()) {
      if (!property.isOptional() && property.hasPlainName()) {
        String wanted = draft.alias("Wanted", draft.type(use));
        members.add(Code.key(property.name()) + ": " + draft.lookup(wanted, property.name()));
      }
    }
    members.add("sampleEntry: " + draft.print(index.value()));
    String body = "{ " + String.join("; ", members) + " }";
    draft.setup("type AsAlias = " + body + ";");
    draft.setup("interface AsInterface " + body);
    String control = Calls.supply(draft, use, draft.value("fromAlias", "AsAlias"));
    String claim = Calls.supply(draft, use, draft.value("fromInterface", "AsInterface"));
    draft.control(control);
    draft.claim(claim);
  }

  private static List<Edit> loosen(Surface surface, Use use, IndexSignature index) {
    Node parameter = use.place().parent();
    Node function = parameter != null && parameter.is(Kind.PARAMETER) ? parameter.parent() : null;
    Node value = Dictionaries.valueNode(index, use.place(), surface);
    if (function == null
        || value == null
        || !use.type().properties().isEmpty()
        || !use.place().contains(value)) {
      return List.of();
    }
    if (index.value().is(TypeFlag.UNKNOWN)) {
      return List.of(Edit.replace(use.place(), "object"));
    }
    // A new type parameter would break the callers that give the present ones.
    if (function.has(Slot.TYPE_PARAMETERS) || function.is(Kind.CONSTRUCTOR, Kind.SET_ACCESSOR)) {
      return List.of();
    }
    // A `?` on the signature adds undefined to what the value's own text says.
    boolean isOptional =
        Types.admitsUndefined(index.value())
            && !Types.admitsUndefined(surface.checker().typeAt(value));
    String values = isOptional ? Edit.operand(value) + " | undefined" : value.text();
    return List.of(
        Edit.addTypeParameter(
            function, "Entries extends object & { [Key in keyof Entries]: " + values + " }"),
        Edit.replace(use.place(), "Entries"));
  }
}
