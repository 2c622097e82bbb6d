package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Uses as a value a class that is exported as a type, and of which nothing gives an instance. */
public final class TypeOnlyClass extends BuiltInRule {
  public TypeOnlyClass() {
    super(
        "type-only-class",
        "scripts",
        Severity.WARNING,
        "A class is exported only as a type, and users have no way to get an instance.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (Pairing pairing : Pairing.readable(packaging)) {
      Symbol module = pairing.module();
      if (!pairing.entry().isRoot() || module.exportAssignment() != null) {
        continue;
      }
      List<Symbol> classes =
          module.checker().filterInWaves(module.ownExports(), each -> isOutOfReach(pairing, each));
      List<String> names = classes.stream().map(Symbol::name).toList();
      if (!classes.isEmpty()) {
        report.accept(
            pairing
                .candidate(
                    requireNonNull(classes.get(0).declaration()),
                    "`export type` keeps users from constructing %s, and no declaration gives them an instance."
                        .formatted(Phrases.list(names)),
                    pairing.exports().place(),
                    "typeof " + Code.read("pkg", names.get(0)))
                .about(requireNonNull(module.declaration()), names)
                .fix("Export each class without `type`, so that the script exports it too.")
                .asGuess()
                .witness(
                    draft -> {
                      String whole = draft.name(pairing.name());
                      draft.control(whole + ";");
                      draft.claim(Code.read(whole, names.get(0)) + ";", Set.of(2339, 2551));
                    }));
      }
    }
  }

  private static boolean isOutOfReach(Pairing pairing, Symbol export) {
    if (!export.is(SymbolFlag.ALIAS)
        || !pairing.exports().lacks(export.name())
        || pairing.declared().property(export.name()) != null) {
      return false;
    }
    Symbol type = export.resolved();
    Stream<String> files =
        pairing.packaging().loaded().units().stream().flatMap(unit -> unit.loadedFiles().stream());
    return type.is(SymbolFlag.CLASS)
        && !Internals.has(export.name(), requireNonNull(type.declaration()))
        // Users meet its instances as those of a base that they can construct.
        && type.declaredType().baseTypes().stream()
            .flatMap(base -> Stream.ofNullable(base.symbol()))
            .noneMatch(
                base ->
                    pairing.declared().property(base.name()) != null
                        && !Signatures.usable(base.type(), Signature.Sort.CONSTRUCT).isEmpty())
        && !Signatures.usable(type.type(), Signature.Sort.CONSTRUCT).isEmpty()
        && pairing
            .spelling(type.name(), files)
            .allMatch(
                name ->
                    requireNonNull(name.parent())
                        .is(Kind.CLASS_DECLARATION, Kind.EXPORT_SPECIFIER));
  }
}
