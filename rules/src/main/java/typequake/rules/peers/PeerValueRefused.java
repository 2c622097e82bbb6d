package typequake.rules.peers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi.Root;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.LibraryUses;
import typequake.compiler.Checker;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Finding;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Passes the containers that a peer makes empty to the inputs that take such a container. */
public final class PeerValueRefused extends BuiltInRule {
  /** A function of a peer that gives {@code Box<T | null>} or the like for a {@code T}. */
  private record Maker(Root function, Signature signature, String empty) {
    String call(Draft draft, String content) {
      String callee = Code.applied(draft.name(function.name()), List.of(content));
      return Calls.call(
          draft, callee, signature, signature.parameterCount() == 0 ? Map.of() : Map.of(0, empty));
    }
  }

  public PeerValueRefused() {
    super(
        "peer-value-refused",
        "peers",
        Severity.WARNING,
        "An input refuses the value that a peer makes for it.");
  }

  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return declaration.required(Slot.TYPE).find(Kind.TYPE_REFERENCE).stream()
        .filter(node -> node.has(Slot.TYPE_ARGUMENTS))
        .anyMatch(node -> !checker.typeAt(node).isDeclaredIn(Types::isLibrary));
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Unit unit = surface.unit();
    List<String> peers = Peers.of(unit.workspace());
    List<Use> inputs = peers.isEmpty() ? List.of() : surface.uses(use -> takesFull(unit, use));
    if (inputs.isEmpty()) {
      return;
    }
    List<Root> exports =
        peers.stream()
            .flatMap(
                peer -> Peers.exports(unit, unit.program(), peer, moduleOf(unit, peer)).stream())
            .filter(export -> export.symbol().is(SymbolFlag.FUNCTION | SymbolFlag.VARIABLE))
            .toList();
    List<Maker> makers =
        surface.checker().mapInWaves(exports, PeerValueRefused::makers).stream()
            .flatMap(List::stream)
            // One that is told to start empty reads best.
            .sorted(Comparator.comparing(maker -> maker.signature().parameterCount() == 0))
            .toList();
    surface.judge(
        inputs,
        Use::place,
        report,
        (use, found) ->
            makers.stream()
                .filter(maker -> members(maker.signature().result()).equals(members(use.type())))
                .findFirst()
                .ifPresent(maker -> found.accept(candidate(surface, use, maker))));
  }

  /** Null if the declarations do not load it. */
  private static @Nullable Symbol moduleOf(Unit unit, String peer) {
    Checker checker = unit.program().checker();
    for (SourceFile file : unit.files()) {
      for (Node imported : file.imports()) {
        if (imported.value().equals(peer)) {
          return checker.symbolAt(imported);
        }
      }
      if (file.typeReferences().contains(peer)) {
        return unit.program().referencedTypes(file).stream()
            .filter(
                path ->
                    unit.workspace()
                        .ownerOf(path)
                        .map(Workspace::importName)
                        .equals(Optional.of(peer)))
            .findFirst()
            .map(checker::moduleOf)
            .orElse(null);
      }
    }
    return null;
  }

  /** Whether it takes another package's generic type, with an object for its first argument. */
  private static boolean takesFull(Unit unit, Use use) {
    Type type = use.type();
    return type.isAppliedReference()
        && !type.isTuple()
        && !use.isInsideInstance()
        && !(use.step() instanceof Step.Part)
        && !type.isDeclaredIn(file -> Types.isLibrary(file) || unit.workspace().owns(file))
        && !type.typeArguments().isEmpty()
        && Types.bound(type.typeArguments().get(0)).hasOnly(TypeFlag.OBJECT | TypeFlag.INTERSECTION)
        && (use.isInput() || isProp(use));
  }

  /** The walk takes the {@code Props} of {@code FC<Props>} or of a base class for an output. */
  private static boolean isProp(Use use) {
    List<Use> above =
        use.route()
            .dropWhile(each -> !(each.step() instanceof Step.Property))
            .dropWhile(
                each ->
                    each.step() instanceof Step.Property
                        || each.step() instanceof Step.Part
                        || each.step() instanceof Step.Member)
            .limit(2)
            .toList();
    return above.size() == 2
        && above.get(0).step() instanceof Step.Argument argument
        && argument.index() == 0
        && (Types.isFunction(above.get(1).type()) || above.get(1).step() instanceof Step.Part);
  }

  private static List<Maker> makers(Root function) {
    List<Maker> makers = new ArrayList<>();
    for (Signature signature : Types.calls(function.symbol().type())) {
      List<Type> arguments =
          signature.typeParameters().size() == 1 ? signature.result().typeArguments() : List.of();
      if (!arguments.isEmpty()
          && arguments.get(0).is(TypeFlag.UNION)
          && Types.present(arguments.get(0)).equals(signature.typeParameters())) {
        String empty = Types.hasMember(arguments.get(0), TypeFlag.NULL) ? "null" : "undefined";
        makers.add(new Maker(function, signature, empty));
      }
    }
    return makers;
  }

  private static List<String> members(Type container) {
    return container.declaredProperties().stream().map(Symbol::name).toList();
  }

  private static Candidate candidate(Surface surface, Use use, Maker maker) {
    Type content = use.type().typeArguments().get(0);
    String message =
        "%s refuses what %s of %s gives, since that may hold `%s`."
            .formatted(
                Phrases.of(use.type()),
                Phrases.code(maker.function().name().path() + "<" + content + ">"),
                Phrases.code(requireNonNull(maker.function().name().module()).specifier()),
                maker.empty());
    // An element is not there when its container is made.
    boolean startsEmpty =
        Types.sidesOfMembers(Types.bound(content))
            .anyMatch(each -> each.lookUp("nodeType") != null);
    return new Candidate(use, message)
        .restingOn(Finding.Basis.PEER, requireNonNull(maker.signature().declaration()))
        .fix("Add `| " + maker.empty() + "` to the type argument.")
        .explaining(LibraryUses.declarationOf(surface, use))
        .minorIf("it need not start empty", !startsEmpty)
        .asGuess()
        .witness(
            draft -> {
              String control = Calls.supply(draft, use, draft.value("full", draft.type(use)));
              String claim = Calls.supply(draft, use, maker.call(draft, draft.print(content)));
              draft.control(control);
              draft.claim(claim);
            });
  }
}
