package typequake.rules.packaging;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.scripts.Pairing;

/** Holds the default export of each entry point against that of its script. */
public final class CommonJsDefaultExport extends BuiltInRule {
  /** It is not callable, not constructable, lacks the member, or is no type. */
  private static final Set<Integer> WRONG_THING =
      Set.of(2322, 2339, 2349, 2351, 2551, 2559, 2709, 2739, 2740, 2741, 2749);

  public CommonJsDefaultExport() {
    super(
        "commonjs-default-export",
        "packaging",
        Severity.WARNING,
        "The types and the script disagree on the default export.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (Pairing pairing : Pairing.all(packaging)) {
      Symbol assignment = pairing.module().exportAssignment();
      Symbol export = assignment == null ? pairing.module().ownExport("default") : null;
      if (assignment != null && pairing.script() != null && isOnlyDefault(pairing)) {
        report.accept(
            mistaken(
                    pairing,
                    assignment,
                    "The types say `export =`, but %s has that value in `exports.default`. So what `require` gives is not what they describe.",
                    "")
                .fix("Write `export default`, or assign `module.exports` in the script.")
                .shapeIf("false export =", true));
      } else if (export != null && pairing.script() != null && pairing.exports().isNamespace()) {
        if (pairing.exports().lacks("default") && export.resolved().is(SymbolFlag.VALUE)) {
          report.accept(
              mistaken(
                      pairing,
                      export,
                      "The types have a default export, but the ES module %s has none. A default import compiles, and fails to load.",
                      ".default")
                  .fix("Remove the default export from the types, or add one to the script.")
                  .shapeIf("no default", true));
        }
      } else if (export != null
          && (pairing.isImport() || pairing.script() != null)
          && !packaging.loaded().program().isEsModule(pairing.entry().file())) {
        ofCommonJs(pairing, export)
            .map(candidate -> candidate.causedBy(List.of(getClass(), candidate.shape())).asGuess())
            .map(candidate -> candidate.witness(draft -> write(draft, pairing, export.resolved())))
            .ifPresent(report);
      }
    }
  }

  /** The types have a function or a class, where CommonJS has an object with one as its default. */
  private static boolean isOnlyDefault(Pairing pairing) {
    Value exports = pairing.exports();
    return exports.isObject()
        && !exports.isNamespace()
        && !exports.isCallable()
        && exports.member("default").isPresent()
        && pairing.declared().property("default") == null
        && (exports.names().keySet().stream().allMatch(Set.of("default", "__esModule")::contains)
            || Stream.of(Signature.Sort.values())
                .anyMatch(sort -> !pairing.declared().signatures(sort).isEmpty()));
  }

  /** The types accept a use that the script does not have. */
  private static Candidate mistaken(Pairing pairing, Symbol export, String message, String path) {
    return pairing
        .candidate(
            requireNonNull(export.declaration()),
            message.formatted(pairing.scriptName()),
            pairing.exports().names().getOrDefault("default", pairing.exports().place()),
            "pkg")
        .asGuess()
        .witness(
            draft -> {
              String module = draft.name(pairing.name());
              draft.controlRejected(module + ".noSuchName;");
              draft.claimAccepted(
                  path.isEmpty()
                      ? useOf(draft, export.resolved(), module).apply(module)
                      : module + path + ";");
            });
  }

  private static Optional<Candidate> ofCommonJs(Pairing pairing, Symbol export) {
    Node place = requireNonNull(export.declaration());
    String wrapped =
        "An ES module that imports the default of `%s` gets an object around it, and has to add `.default`."
            .formatted(pairing.entry().specifier());
    Value exports = pairing.script() == null ? null : pairing.exports();
    Value inner = exports == null ? null : exports.member("default").orElse(null);
    if (!export.resolved().is(SymbolFlag.VALUE)) {
      return Optional.of(
              new Candidate(place, wrapped).fix("Export the type by name.").minorIf("a type", true))
          .filter(any -> pairing.isImport());
    } else if (exports == null
        || (inner == null
            && !exports.isCallable()
            && (!exports.lacks("default") || exports.names().isEmpty()))) {
      return Optional.of(
              new Candidate(place, "These are the types of a CommonJS module. " + wrapped)
                  .fix(
                      "Write `export =` if the script assigns `module.exports`. If it sets `exports.default`, the types are right.")
                  .undecided(
                      exports == null
                          ? "the script could not be had"
                          : "what the script exports could not be told"))
          .filter(any -> pairing.isImport());
    } else if (inner != null && !exports.isCallable() && !inner.equals(exports)) {
      return Optional.of(
              pairing
                  .candidate(
                      place,
                      "The types are right: %s sets `exports.default`. %s"
                          .formatted(pairing.scriptName(), wrapped),
                      requireNonNull(exports.names().get("default")),
                      "pkg")
                  .fix("Give `import` an ES module in `exports`, or export the value by name too.")
                  .minorIf("true default", true))
          .filter(any -> pairing.isImport());
    }
    boolean isFalse = inner == null && exports.lacks("default");
    String message =
        isFalse
            ? "The types say `export default`, but %s sets no `default`. Under Node, `.default` compiles and is undefined, and what works does not compile."
            : "The types have only `export default`, but %s assigns the value to `module.exports`. An ES module that uses the default import runs, and does not compile.";
    boolean isTranspiled =
        inner == null && !exports.isCallable() && exports.member("__esModule").isPresent();
    return Optional.of(
        pairing
            .candidate(
                place, message.formatted(pairing.scriptName()), exports.place(), "pkg, pkg.default")
            .fix(
                isTranspiled
                    ? "Remove the default export from the types, or add one to the script."
                    : isFalse
                        ? "Write `export =`, and move the other exports into a namespace of the same name."
                        : "Write `export =`, and move the other exports into a namespace of the same name, with a `default` if the script has one.")
            .mechanically(
                isFalse && !isTranspiled && pairing.module().ownExports().size() == 1
                    ? toAssignment(place)
                    : List.of())
            .minorIf("only for require", !isFalse && !pairing.isImport())
            .shapeIf(isFalse ? "false default" : "missing export =", true));
  }

  private static List<Edit> toAssignment(Node export) {
    if (export.is(Kind.EXPORT_ASSIGNMENT)) {
      return List.of(
          Edit.in(export, export.start(), export.required(Slot.EXPRESSION).start(), "export = "));
    }
    List<Node> modifiers = export.children(Slot.MODIFIERS);
    boolean isAlone =
        export.file().statements().stream()
            .filter(each -> each.hasModifier(Kind.DEFAULT_KEYWORD))
            .toList()
            .equals(List.of(export));
    return isAlone && export.has(Slot.NAME)
        ? List.of(
            Edit.in(export, export.start(), modifiers.get(1).end(), "declare"),
            Edit.addSibling(export, "export = " + export.required(Slot.NAME).text() + ";"))
        : List.of();
  }

  private static void write(Draft draft, Pairing pairing, Symbol exported) {
    Name.Form form = pairing.isImport() ? Name.Form.DEFAULT : Name.Form.REQUIRE;
    String main = draft.name(new Name(new Name.Import(pairing.entry().specifier(), form), ""));
    UnaryOperator<String> use = useOf(draft, exported, main + ".default");
    draft.control(use.apply(main + ".default"));
    draft.claim(use.apply(main), WRONG_THING);
  }

  private static UnaryOperator<String> useOf(Draft draft, Symbol exported, String declared) {
    if (!exported.is(SymbolFlag.VALUE)) {
      List<String> arguments =
          Surface.parametersOf(exported).stream().map(parameter -> "any").toList();
      return name -> "type " + draft.fresh("Used") + " = " + Code.applied(name, arguments) + ";";
    }
    Type type = exported.type();
    for (Signature.Sort sort : Signature.Sort.values()) {
      for (Signature signature : Signatures.usable(type, sort)) {
        if (signature.thisParameter() == null) {
          List<String> arguments =
              IntStream.range(0, Signatures.required(signature))
                  .mapToObj(at -> draft.value("argument", "never"))
                  .toList();
          return name -> Calls.invoke(name, signature, arguments) + ";";
        }
      }
    }
    return name -> draft.assign("typeof " + declared, name);
  }
}
