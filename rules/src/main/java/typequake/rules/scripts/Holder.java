package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Name;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;
import typequake.rules.internal.Phrases;

/**
 * Something with members on both sides: a module, one of its exports, or an instance of that.
 *
 * @param export empty for the module itself
 */
record Holder(
    Pairing pairing, String export, boolean isInstance, Type type, Value value, Node place) {
  /** None for a script that exports nothing, or whose default export is the real fault. */
  static List<Holder> in(Packaging packaging) {
    List<Holder> modules =
        Pairing.readable(packaging).stream()
            .filter(each -> !each.exports().names().isEmpty())
            .filter(
                each ->
                    each.module().exportAssignment() == null
                        || each.exports().isCallable()
                        || each.exports().member("default").isEmpty())
            .map(
                each ->
                    new Holder(
                        each,
                        "",
                        false,
                        each.declared(),
                        each.exports(),
                        requireNonNull(
                            requireNonNullElse(each.module().exportAssignment(), each.module())
                                .declaration())))
            .toList();
    return modules.stream()
        .flatMap(module -> Stream.concat(Stream.of(module), module.exported()))
        .flatMap(each -> Stream.concat(Stream.of(each), each.instance().stream()))
        .toList();
  }

  /** A plain function has no members to compare, and the compiler is not asked about it. */
  private Stream<Holder> exported() {
    return type
        .checker()
        .mapInWaves(
            type.properties(),
            member -> {
              Symbol symbol = member.resolved();
              Node declaration = symbol.declaration();
              return value
                  .member(member.name())
                  .or(
                      () ->
                          Optional.of(value)
                              .filter(
                                  whole -> member.name().equals("default") && !whole.isNamespace()))
                  .filter(
                      each -> !each.equals(value) || pairing.module().exportAssignment() == null)
                  .filter(each -> each.isObject() && Name.isIdentifier(member.name()))
                  .filter(
                      each ->
                          symbol.is(SymbolFlag.CLASS | SymbolFlag.MODULE)
                              || !each.isCallable()
                              || each.names().size() > 1)
                  .filter(
                      each ->
                          declaration != null
                              && pairing.workspace().owns(declaration.file().path()))
                  .map(
                      each ->
                          new Holder(
                              pairing,
                              member.name(),
                              false,
                              symbol.type(),
                              each,
                              requireNonNull(declaration)));
            })
        .stream()
        .flatMap(Optional::stream);
  }

  private Optional<Holder> instance() {
    Symbol symbol = type.symbol();
    return value.isCallable() && symbol != null && symbol.is(SymbolFlag.CLASS)
        ? Optional.of(
            new Holder(pairing, export, true, symbol.declaredType(), value.instance(), place))
        : Optional.empty();
  }

  boolean isModule() {
    return export.isEmpty() && !isInstance;
  }

  /** Whether the name, or the comment on its declaration, says that it is not for users. */
  static boolean isInternal(String name, Node place) {
    return name.startsWith("_")
        || name.endsWith("_")
        || place
            .outwards()
            .limit(3)
            .flatMap(each -> each.docComments().stream())
            .map(comment -> comment.file().text().substring(comment.fullStart(), comment.end()))
            .anyMatch(
                comment ->
                    Stream.of(
                            "@internal",
                            "@private",
                            "@api private",
                            "@protected",
                            "@hidden",
                            "@ignore",
                            "@deprecated")
                        .anyMatch(comment::contains));
  }

  /** What users call it. */
  String title() {
    return export.isEmpty() || export.equals("default") ? pairing.entry().specifier() : export;
  }

  /** As a message names it. */
  String phrase() {
    return (isInstance ? "instances of " : "") + Phrases.code(title());
  }

  /** As a witness writes it. */
  String in(Draft draft) {
    return below(draft.name(pairing.name()));
  }

  /** A candidate about some of its members, whose script prints the first as {@code shown} says. */
  Candidate candidate(Node at, List<String> names, String message, Node line, String shown) {
    return pairing
        .candidate(at, message, line, shown.formatted(Code.read(below("pkg"), names.get(0))))
        .about(place, names)
        .asGuess();
  }

  private String below(String module) {
    return (export.isEmpty() ? module : Code.read(module, export))
        + (isInstance ? ".prototype" : "");
  }
}
