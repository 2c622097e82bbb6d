package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static typequake.compare.release.ChangedDeclarations.readAlike;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.trial.Consumer;
import typequake.compare.release.Trials.Judgement;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Side;

/** Finds the judgements that only show the change of another declaration, and so join its row. */
record Casualties(Exports exports, ChangedDeclarations drift, List<Judgement> all) {
  private static final int LONGEST_CHAIN = 10;

  /** The declaration that each of them is about. */
  Map<Judgement, Changed> origins() {
    Map<Judgement, Changed> types = typesAtErrors();
    // A type also refuses an argument that has changed, which is no change of that type.
    Set<Changed> refusing =
        types.entrySet().stream()
            .filter(each -> each.getKey().suspect().changed.equals(each.getValue()))
            .map(Map.Entry::getValue)
            .collect(Collectors.toSet());
    Map<Judgement, Changed> origins = new HashMap<>();
    for (Judgement each : all) {
      Changed own = each.suspect().changed;
      Changed first =
          Optional.ofNullable(types.get(each))
              .filter(refusing::contains)
              .or(() -> Optional.ofNullable(passedOn(own)))
              .or(() -> breakBehind(each))
              .orElse(null);
      Stream.iterate(first, Objects::nonNull, this::passedOn)
          .limit(LONGEST_CHAIN)
          .reduce((alias, target) -> target)
          .filter(origin -> !origin.key().equals(own.key()))
          .ifPresent(origin -> origins.put(each, origin));
    }
    return origins;
  }

  /** The public type that refuses the type arguments in each proof which fails by that. */
  private Map<Judgement, Changed> typesAtErrors() {
    LoadedPackage loaded = exports.before.loaded();
    Map<String, Judgement> files = new HashMap<>();
    Map<String, String> texts = new HashMap<>();
    for (Judgement each : all) {
      if (each.error() != null && ErrorCodes.WRONG_TYPE_ARGUMENTS.contains(each.error().code())) {
        Consumer proof = requireNonNull(each.proof()).consumer();
        String file = loaded.world(loaded.settings()).stem() + files.size() + proof.extension();
        files.put(file, each);
        texts.put(file, proof.text());
      }
    }
    Map<Judgement, Changed> types = new HashMap<>();
    if (files.isEmpty()) {
      return types;
    }
    Program known = exports.before.program();
    List<String> own = exports.before.ownFiles();
    try (Program program = loaded.open(loaded.settings(), own, texts)) {
      files.forEach(
          (file, each) ->
              referenceAt(requireNonNull(each.error()), program.file(file))
                  .map(reference -> Syntax.referenced(reference, program.checker()))
                  .map(Symbol::declaration)
                  .filter(node -> own.contains(node.file().path()))
                  // The walk knows the same declaration from another program.
                  .map(node -> known.file(node.file().path()).nodeAt(Syntax.shown(node).start()))
                  .map(name -> exports.declaredBy(requireNonNull(name.parent())))
                  .ifPresent(export -> types.put(each, exports.rowOf(export))));
    }
    return types;
  }

  /** An unmet constraint is reported at the argument, which may be a reference itself. */
  private static Optional<Node> referenceAt(Diagnostic error, SourceFile proof) {
    return proof
        .nodeAt(error.start())
        .outwards()
        .filter(node -> node.is(Kind.TYPE_REFERENCE))
        .filter(node -> error.code() != ErrorCodes.UNMET_CONSTRAINT || node.start() < error.start())
        .findFirst();
  }

  /** The public type of which it is only another name, in both releases. */
  private @Nullable Changed passedOn(Changed alias) {
    Export target = passedOn(alias.before(), Side.BEFORE);
    return target != null && target.equals(passedOn(alias.after(), Side.AFTER))
        ? exports.rowOf(target)
        : null;
  }

  private @Nullable Export passedOn(List<Node> declarations, Side side) {
    Node alias = declarations.size() == 1 ? declarations.get(0) : null;
    if (alias == null || !alias.children(Slot.MEMBERS).isEmpty()) {
      return null;
    }
    List<Node> types =
        alias.is(Kind.TYPE_ALIAS_DECLARATION)
            ? List.of(alias.required(Slot.TYPE))
            : alias.is(Kind.INTERFACE_DECLARATION) ? Syntax.heritage(alias) : List.of();
    Symbol target =
        types.size() == 1 ? Syntax.referenced(types.get(0), exports.release(side).checker()) : null;
    Node declaration = target == null ? null : target.declaration();
    List<Node> parameters = alias.children(Slot.TYPE_PARAMETERS);
    return target != null
            && declaration != null
            && readAlike(parameters, declaration.children(Slot.TYPE_PARAMETERS))
            && readAlike(
                parameters.stream().map(each -> each.required(Slot.NAME)).toList(),
                types.get(0).children(Slot.TYPE_ARGUMENTS))
        ? exports.of(target, side)
        : null;
  }

  /**
   * A net tries a type as a whole, so it also fails by a break that has a row of its own. That is
   * known if there is only one behind a text which has no other edit than a name.
   */
  private Optional<Changed> breakBehind(Judgement net) {
    Changed own = net.suspect().changed;
    if (net.proof() == null
        || !net.suspect().isNet
        || (!readAlike(own.before(), own.after()) && ReleaseRows.swapsIn(own).isEmpty())) {
      return Optional.empty();
    }
    Set<Node> reached =
        drift.rewrittenBelow(own.after(), true).stream()
            .flatMap(each -> Stream.concat(each.before().stream(), each.after().stream()))
            .collect(Collectors.toSet());
    List<Changed> breaks =
        all.stream()
            .filter(each -> each.proof() != null && !each.suspect().isGuess)
            .map(each -> each.suspect().changed)
            .filter(
                each ->
                    Stream.concat(each.before().stream(), each.after().stream())
                        .flatMap(Node::outwards)
                        .anyMatch(reached::contains))
            .toList();
    return breaks.stream()
        .findFirst()
        .filter(first -> breaks.stream().allMatch(each -> each.key().equals(first.key())));
  }
}
