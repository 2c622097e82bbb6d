package typequake.rules.peers;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.LibraryUses;
import typequake.compiler.Checker;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Passes everyday values to the package, and the package's bytes to the standard library. */
public final class LibraryMisfit extends BuiltInRule {
  public LibraryMisfit() {
    super(
        LibraryUses.RULE,
        "peers",
        Severity.WARNING,
        "A value does not fit between the package and the standard library.");
  }

  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return LibraryUses.isSought(declaration);
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    LibraryUses.inputs(surface).forEach(input -> report.accept(refusing(surface, input)));
    for (List<Use> uses : LibraryUses.results(surface, LibraryUses::mayBeShared).values()) {
      List<Use> results = uses.stream().filter(LibraryMisfit::isReturned).toList();
      if (!results.isEmpty() && surface.checker().global("BlobPart", SymbolFlag.TYPE) != null) {
        report.accept(refused(surface, results));
      }
    }
  }

  private static boolean isReturned(Use use) {
    boolean isOnlyMember =
        use.step() instanceof Step.Member && Types.present(use.holder().type()).size() == 1;
    return (isOnlyMember || use.step() instanceof Step.Argument)
        ? isReturned(use.holder())
        : use.step() instanceof Step.Result;
  }

  private static Candidate refusing(Surface surface, LibraryUses.Input input) {
    Use use = input.use();
    Type real = input.standsFor();
    Node declaration = LibraryUses.declarationOf(surface, use);
    List<String> members =
        real == null
            ? List.of()
            : Peers.misfits(real, use.type()).stream().map(Symbol::name).toList();
    String message =
        "%s refuses the standard `%s`%s."
            .formatted(
                Phrases.of(use.type()),
                input.type().replace("typeof ", ""),
                members.isEmpty() ? "" : ", because of " + Phrases.list(members));
    Consumer<Draft> witness =
        draft -> {
          String control = Calls.supply(draft, use, draft.value("declared", draft.type(use)));
          String claim = input.pass(draft);
          draft.control(control);
          draft.claim(claim);
        };
    return new Candidate(
            use, input.isBytes() ? "This takes a buffer, and refuses a `Uint8Array`." : message)
        .fix("Add `" + input.type() + "` to the type, if the code can handle one.")
        .minorIf("it may need a whole buffer", input.isBytes() && !meansBytes(declaration))
        .minorIf("an event, which users get", input.type().endsWith("Event"))
        .minorIf("the package makes its own", real != null && surface.travelsBothWays(use))
        .asGuess()
        .witness(witness)
        .witness(
            draft -> {
              draft.contrast(
                  LibraryUses.olderLibrary(surface.unit().settings()), CompilerOptions.NONE.json());
              draft.setup("// This needs `lib` es2022.");
              witness.accept(draft);
            });
  }

  /** {@code ArrayBufferLike} is often taken to include the views of a buffer. */
  private static boolean meansBytes(Node declaration) {
    Node name = declaration.child(Slot.NAME);
    return name != null
        && name.value().toLowerCase(Locale.ROOT).endsWith("bytes")
        && declaration.identifiers("ArrayBufferLike").findAny().isPresent();
  }

  /** An author who has mended some results has left the others on purpose. */
  private static boolean namesABuffer(Surface surface) {
    return surface
        .nodesOf(Kind.TYPE_REFERENCE, Kind.TYPE_QUERY)
        .map(node -> node.find(Kind.IDENTIFIER).stream().map(Node::value).toList())
        .anyMatch(
            Set.of(List.of("Uint8Array", "ArrayBuffer"), List.of("Uint8Array", "of"))::contains);
  }

  /** Whether a function or a class of the package gives it, and no interface or function type. */
  private static boolean isMadeHere(Surface surface, Use result) {
    Node declaration = LibraryUses.declarationOf(surface, result);
    return declaration.is(
        Kind.FUNCTION_DECLARATION, Kind.VARIABLE_DECLARATION, Kind.METHOD_DECLARATION);
  }

  /** One finding stands for all results of a type. */
  private static Candidate refused(Surface surface, List<Use> results) {
    Use use =
        results.stream()
            .filter(each -> isMadeHere(surface, each))
            .findFirst()
            .orElse(results.get(0));
    String view = requireNonNull(use.type().symbol()).name();
    List<String> names =
        results.stream()
            .map(each -> Syntax.symbolOf(LibraryUses.declarationOf(surface, each)))
            .distinct()
            .toList();
    String message =
        "The `%s` from %s may lie in a shared buffer, so `Blob`, `fetch` and `crypto.subtle` refuse it."
            .formatted(view, Phrases.list(names));
    boolean isForNode =
        surface.unit().loadedFiles().stream().anyMatch(file -> file.contains("/@types/node/"));
    return new Candidate(use, message)
        .fix(
            "Return `"
                + view
                + "<ArrayBuffer>`, which needs TypeScript 5.7, where the code makes the bytes.")
        .minorIf("seldom passed to the web's functions", isForNode || !view.equals("Uint8Array"))
        .minorIf("others name their buffer", namesABuffer(surface))
        .minorIf("others may implement it", !isMadeHere(surface, use))
        .minorIf("it must suit older compilers", surface.unit().workspace().isFromTypes())
        .shapeIf("a result", true)
        .asGuess()
        .witness(
            draft -> {
              String unshared = draft.value("unshared", view + "<ArrayBuffer>");
              String result = draft.value("result", draft.type(use));
              draft.control("new Blob([" + unshared + "]);");
              draft.claim("new Blob([" + result + "]);");
            });
  }
}
