package typequake.rules.indexes;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Looks for index signatures that merge into the compiler's own global interfaces. */
public final class GlobalIndexSignature extends BuiltInRule {
  private static final int MEMBER_MISFIT = 2411;

  public GlobalIndexSignature() {
    super(
        "global-index-signature",
        "index signatures",
        Severity.ERROR,
        "A built-in global interface gets an index signature.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Checker checker = surface.checker();
    for (Node declaration : surface.nodes(Kind.INTERFACE_DECLARATION)) {
      Map<Node, Type> added = new LinkedHashMap<>();
      for (Node member : declaration.children(Slot.MEMBERS)) {
        if (member.is(Kind.INDEX_SIGNATURE)) {
          member.children(Slot.PARAMETERS).forEach(key -> added.put(member, checker.typeAt(key)));
        }
      }
      boolean isGlobal =
          !declaration.file().isModule() || declaration.ancestors().anyMatch(Syntax::isGlobalBlock);
      Symbol symbol =
          isGlobal && (!added.isEmpty() || declaration.has(Slot.HERITAGE_CLAUSES))
              ? checker.symbolAt(declaration.required(Slot.NAME))
              : null;
      if (symbol == null || !symbol.isDeclaredIn(Types::isLibrary)) {
        continue;
      }
      for (Node base : Syntax.heritage(declaration)) {
        checker.typeAt(base).indexSignatures().stream()
            .filter(index -> index.key().is(TypeFlag.STRING | TypeFlag.NUMBER))
            .forEach(index -> added.putIfAbsent(base, index.key()));
      }
      added.forEach(
          (place, key) -> {
            if (Types.hasMember(key, TypeFlag.STRING | TypeFlag.NUMBER)) {
              Candidate candidate = candidate(surface, place, symbol, key.is(TypeFlag.NUMBER));
              misfits(symbol, surface.unit()).forEach(candidate::explaining);
              report.accept(candidate);
            }
          });
    }
  }

  /** The errors at the members of the interface that do not fit an index signature. */
  private static Stream<Node> misfits(Symbol symbol, Unit unit) {
    return unit.errors(unit.settings()).stream()
        .filter(error -> error.code() == MEMBER_MISFIT)
        .map(unit::nodeOf)
        .filter(node -> symbol.declarations().stream().anyMatch(each -> each.contains(node)));
  }

  private static Candidate candidate(
      Surface surface, Node place, Symbol symbol, boolean isNumeric) {
    Type type = symbol.declaredType();
    Function<Draft, String> builtIn =
        draft -> {
          draft.compareWithoutPackage();
          Name name = requireNonNullElse(surface.names().of(symbol), new Name(null, symbol.name()));
          return Code.applied(
              draft.name(name), Collections.nCopies(type.typeParameters().size(), "any"));
        };
    Candidate candidate =
        new Candidate(
                place,
                "This gives the built-in "
                    + Phrases.code(symbol.name())
                    + " an index signature in every program that loads the package. Misspelt members compile, or values that fitted no longer do.")
            .fix("Declare the members by name, use a template key, or export a subtype.");
    String read = isNumeric ? "[0];" : ".noSuchMember;";
    candidate.witness(
        draft -> draft.claimAccepted(draft.value("builtIn", builtIn.apply(draft)) + read));
    for (String primitive : List.of("1", "\"text\"", "true")) {
      candidate.witness(draft -> draft.claim(draft.assign(builtIn.apply(draft), primitive)));
    }
    return candidate.witness(
        draft -> {
          String name = builtIn.apply(draft);
          String members =
              type.properties().stream()
                  .filter(property -> !property.isOptional() && property.hasPlainName())
                  .filter(property -> property.isDeclaredIn(Types::isLibrary))
                  .map(Symbol::name)
                  .map(key -> Code.key(key) + ": " + draft.lookup(name, key) + ";")
                  .collect(joining(" "));
          draft.setup("interface SameMembers { " + members + " }");
          draft.claim(draft.assign(name, draft.value("same", "SameMembers")));
        });
  }
}
