package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Awaits a function that is {@code async} in the script, and whose types return no promise. */
public final class UndeclaredPromise extends BuiltInRule {
  public UndeclaredPromise() {
    super(
        "undeclared-promise",
        "scripts",
        Severity.WARNING,
        "A function is async in the script, and its types return no promise.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {}

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (Holder holder : Holder.in(packaging)) {
      List<String> async =
          holder.value().names().keySet().stream()
              .filter(name -> asyncAt(holder, name).isPresent())
              .toList();
      List<Symbol> plain =
          holder
              .type()
              .checker()
              .mapInWaves(
                  async,
                  name ->
                      Optional.ofNullable(holder.type().property(name))
                          .filter(
                              member ->
                                  holder.pairing().isPromised(member)
                                      && returnsPlainValue(member.type())))
              .stream()
              .flatMap(Optional::stream)
              .toList();
      if (!plain.isEmpty()) {
        List<String> names = plain.stream().map(Symbol::name).toList();
        String message =
            "The types give a plain result to %s on %s, but in %s each is async. Code that forgets `await` compiles, and gets a promise."
                .formatted(Phrases.list(names), holder.phrase(), holder.pairing().scriptName());
        report.accept(
            holder
                .candidate(
                    requireNonNull(plain.get(0).declaration()),
                    names,
                    message,
                    asyncAt(holder, names.get(0)).orElseThrow(),
                    "%s.toString()")
                .fix("Declare the result as a `Promise`.")
                .witness(
                    draft -> {
                      String result =
                          draft.value(
                              "result",
                              "ReturnType<typeof "
                                  + Code.read(holder.in(draft), names.get(0))
                                  + ">");
                      draft.control(result + ";");
                      draft.claim(result + "!.then;", Set.of(2339, 2551));
                    }));
      }
    }
  }

  /** For an older target, tsc and esbuild turn the body into the call of a helper. */
  private static Optional<Node> asyncAt(Holder holder, String name) {
    return holder
        .value()
        .member(name)
        .flatMap(Value::function)
        .filter(function -> !function.has(Slot.ASTERISK_TOKEN))
        .filter(
            function ->
                function.hasModifier(Kind.ASYNC_KEYWORD)
                    || Syntax.body(function).stream()
                        .filter(statement -> statement.is(Kind.RETURN_STATEMENT))
                        .flatMap(statement -> statement.children().stream())
                        .anyMatch(
                            result ->
                                result.is(Kind.CALL_EXPRESSION)
                                    && Set.of("__awaiter", "__async")
                                        .contains(
                                            Syntax.lastOf(result.required(Slot.EXPRESSION))
                                                .value())));
  }

  /** A result of {@code void} only hides the promise, and one that is generic may be one. */
  private static boolean returnsPlainValue(Type function) {
    List<Signature> calls = function.signatures(Signature.Sort.CALL);
    return !calls.isEmpty()
        && calls.stream()
            .flatMap(call -> call.result().members().stream())
            .allMatch(
                result ->
                    !result.is(TypeFlag.TOP | TypeFlag.VOID | TypeFlag.NEVER | TypeFlag.DEFERRED)
                        && result.lookUp("then") == null);
  }
}
