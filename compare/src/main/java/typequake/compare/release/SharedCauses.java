package typequake.compare.release;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.witness.Code;
import typequake.compare.Requirements;
import typequake.compare.TypeText;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;

/** Knows the changes in the way of exporting, each of which breaks many names at once. */
public final class SharedCauses {
  /** A move to a default export, with the names that are still there in some way. */
  private record Move(SharedCause cause, Set<String> kept) {}

  /** An {@code export *}, with what it passes on. Its module is null if that does not resolve. */
  private record Star(Node statement, @Nullable Symbol module, Set<String> names) {
    String specifier() {
      return statement.required(Slot.MODULE_SPECIFIER).value();
    }
  }

  final Optional<SharedCause> ofType;
  private final LoadedRelease before;
  private final LoadedRelease after;
  private final Map<Object, SharedCause> byKey = new HashMap<>();
  private final Map<String, Move> moves = new HashMap<>();
  private final Map<Symbol, List<Star>> stars = new HashMap<>();

  SharedCauses(LoadedRelease before, LoadedRelease after) {
    this.before = before;
    this.after = after;
    ofType = ofType(before.loaded(), after.loaded());
  }

  /** The manifest's {@code type}, if that gives the files another format. */
  public static Optional<SharedCause> ofType(LoadedPackage old, LoadedPackage next) {
    boolean isModule = Requirements.isModule(next);
    if (isModule == Requirements.isModule(old)) {
      return Optional.empty();
    }
    return Optional.of(
        new SharedCause(
            Requirements.TYPE,
            1,
            new SharedCause.Title(
                Requirements.TYPE,
                (isModule ? "is new" : "is gone") + ", which breaks",
                Requirements.declared(old, "type"),
                Requirements.declared(next, "type"),
                isModule
                    ? "Load it from an ES module, or with `await import()` from CommonJS"
                    : null)));
  }

  Changed note(Changed row, Optional<SharedCause> cause) {
    cause.ifPresent(found -> byKey.put(row.key(), found));
    return row;
  }

  Optional<SharedCause> of(Changed row) {
    Move move = moves.get(row.address().entry());
    Changed around = row.around();
    boolean isStillThere =
        move != null
            && row.after().isEmpty()
            && around != null
            && around.address().path().isEmpty()
            && move.kept().contains(ApiChange.lastOf(row.name()));
    return Optional.ofNullable(move != null && isStillThere ? move.cause() : byKey.get(row.key()))
        .or(
            () ->
                ofType.filter(
                    cause -> dangles(row.after(), after) && !dangles(row.before(), before)));
  }

  /** Whether they name something that does not resolve. */
  private static boolean dangles(List<Node> declarations, LoadedRelease release) {
    return ChangedDeclarations.namedIn(
            ChangedDeclarations.withoutModules(declarations), release.checker())
        .anyMatch(symbol -> symbol.declaringFiles().isEmpty());
  }

  /** Why an entry point takes other imports than it did. */
  Optional<SharedCause> ofForm(View view) {
    return Optional.ofNullable(moves.get(view.specifier()))
        .map(Move::cause)
        .or(() -> ofFormat(view));
  }

  Optional<SharedCause> ofFormat(View view) {
    return ofType.filter(
        cause ->
            before.program().isEsModule(view.before()) != after.program().isEsModule(view.after()));
  }

  /** Notes that a default export has taken the place of {@code export =}. */
  SharedCause moved(Address whole, Symbol assigned, Symbol main, Set<String> kept) {
    SharedCause cause =
        new SharedCause(
            "export =",
            1,
            new SharedCause.Title(
                "export =",
                "is now a default export, which breaks",
                ReleaseRows.declared(assigned.declarations(), null, before.loaded().workspace()),
                ReleaseRows.declared(main.declarations(), null, after.loaded().workspace()),
                "Import the default, as in `%s`, or else the names that it now exports"
                    .formatted(
                        "import %s from %s".formatted(whole.hint(), Code.quote(whole.entry())))));
    moves.put(whole.entry(), new Move(cause, kept));
    return cause;
  }

  /** The {@code export *} that gave a module the name which it has lost. */
  Optional<SharedCause> ofLost(String name, Address module, Symbol old, Symbol next) {
    Set<Symbol> seen = new HashSet<>();
    while (seen.add(old) && old.ownExport(name) == null) {
      List<Star> earlier = starsOf(old);
      List<Star> later = starsOf(next);
      Star star =
          earlier.stream().filter(each -> each.names().contains(name)).findFirst().orElse(null);
      if (star == null || star.module() == null) {
        break;
      }
      // One whose file has another name now still passes on some of the same names.
      Star heir =
          Stream.concat(
                  later.stream().filter(each -> each.specifier().equals(star.specifier())),
                  later.stream()
                      .filter(each -> each.names().stream().anyMatch(star.names()::contains))
                      .filter(
                          each ->
                              earlier.stream()
                                  .noneMatch(known -> known.specifier().equals(each.specifier()))))
              .findFirst()
              .orElse(null);
      if (heir == null) {
        return Optional.of(ofStar(module, star, "is gone, and with it", next));
      } else if (heir.module() == null) {
        return Optional.of(
            ofType.orElse(ofStar(module, star, "no longer resolves, and loses", next)));
      } else if (heir.statement().isTypeStar() && !star.statement().isTypeStar()) {
        return Optional.of(
            ofStar(module, star, "now passes on only types, and loses the values", next));
      }
      old = star.module();
      next = heir.module();
    }
    return Optional.empty();
  }

  private SharedCause ofStar(Address module, Star star, String words, Symbol next) {
    String name = "export * from " + Code.quote(star.specifier());
    return new SharedCause(
        List.of(module.entry(), module.path(), TypeText.flat(star.statement())),
        2,
        new SharedCause.Title(
            name,
            words,
            ReleaseRows.declared(List.of(star.statement()), null, before.loaded().workspace()),
            ReleaseRows.declared(List.of(), next.declaration(), after.loaded().workspace()),
            star.specifier().startsWith(".") || star.specifier().startsWith("#")
                ? null
                : "Import from `" + star.specifier() + "` instead"));
  }

  private List<Star> starsOf(Symbol module) {
    return stars.computeIfAbsent(
        module,
        key ->
            module.declarations().stream()
                .filter(node -> node.is(Kind.SOURCE_FILE, Kind.MODULE_DECLARATION))
                .flatMap(node -> node.find(Kind.EXPORT_DECLARATION).stream())
                .filter(node -> node.has(Slot.MODULE_SPECIFIER) && !node.has(Slot.EXPORT_CLAUSE))
                .map(
                    node -> {
                      Symbol from = module.checker().symbolAt(node.required(Slot.MODULE_SPECIFIER));
                      Stream<Symbol> names = from == null ? Stream.of() : from.exports().stream();
                      return new Star(
                          node, from, names.map(Symbol::name).collect(Collectors.toSet()));
                    })
                .toList());
  }
}
