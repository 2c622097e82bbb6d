package typequake.rules.indexes;

import java.util.Comparator;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Dictionaries;
import typequake.rules.internal.Phrases;

/** Looks for a string index signature beside named members. */
public final class MixedIndexSignature extends BuiltInRule {
  private static final int DOT_ON_INDEX_SIGNATURE = 4111;

  public MixedIndexSignature() {
    super(
        "mixed-index-signature",
        "index signatures",
        Severity.NOTE,
        "A string index signature beside named members hides misspellings.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judgeUses(
        report,
        (use, found) -> {
          Type type = use.type();
          Symbol symbol = type.symbol();
          boolean isForeign =
              symbol != null
                  && !type.isMapped()
                  && (!surface.unit().judges(symbol) || onlyRestatesLibrary(surface, symbol));
          if (isForeign
              || (use.isInsideInstance() && use.holder().isInsideInstance())
              || Dictionaries.byString(type).isEmpty()) {
            return;
          }
          type.properties().stream()
              .filter(Types::isPublic)
              .map(Symbol::name)
              .min(Comparator.comparing(name -> !Name.isIdentifier(name)))
              .ifPresent(name -> found.accept(candidate(use, name)));
        });
  }

  private static Candidate candidate(Use use, String name) {
    String typo = misspelt(name, use.type());
    String message = "The index signature makes every name valid, so %s for %s compiles.";
    return new Candidate(use, message.formatted(Phrases.code(typo), Phrases.code(name)))
        .fix(
            "Move the extra entries under a property of their own, or narrow the key to a template.")
        .witness(
            draft -> {
              String value = draft.value(use);
              draft.onlyWith(CompilerOptions.NO_DOT_ACCESS, true);
              draft.control(Code.read(value, name) + ";");
              draft.claim(Code.read(value, typo) + ";", Set.of(DOT_ON_INDEX_SIGNATURE));
            });
  }

  /** An empty declaration that merges with a built-in one adds neither names nor a signature. */
  private static boolean onlyRestatesLibrary(Surface surface, Symbol symbol) {
    return symbol.isDeclaredIn(Types::isLibrary)
        && symbol.declarations().stream()
            .filter(surface.unit()::judges)
            .allMatch(node -> node.children(Slot.MEMBERS).isEmpty());
  }

  private static String misspelt(String name, Type type) {
    Stream<String> swapped =
        IntStream.range(1, name.length())
            .map(i -> name.length() - i)
            .mapToObj(
                at ->
                    name.substring(0, at - 1)
                        + name.charAt(at)
                        + name.charAt(at - 1)
                        + name.substring(at + 1));
    return Stream.concat(swapped, Stream.iterate("misspelt", longer -> longer + "t"))
        .filter(typo -> Name.isIdentifier(typo) && type.property(typo) == null)
        .findFirst()
        .orElseThrow();
  }
}
