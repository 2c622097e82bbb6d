package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Facts;
import typequake.model.closure.Placement;

/** Has the checker resolve the names in a package's types. */
final class Targets {
  private static final String LIBRARY = "typescript";

  /**
   * A name to resolve.
   *
   * @param question equal for the names that are sure to have one answer
   */
  record Mention(Node name, Object question) {}

  private final Workspace workspace;
  private final Checker checker;
  private final Map<Object, Optional<Facts.Target>> answers = new HashMap<>();
  private final Map<Symbol, Optional<Facts.Target>> bySymbol = new HashMap<>();
  private final Map<String, Optional<Placement>> owners = new HashMap<>();

  Targets(Workspace workspace, Checker checker) {
    this.workspace = workspace;
    this.checker = checker;
  }

  void resolve(List<Mention> mentions) {
    Set<Object> asked = new HashSet<>();
    List<Mention> distinct =
        mentions.stream().filter(mention -> asked.add(mention.question())).toList();
    checker.prefetchSymbolsAt(distinct.stream().map(Mention::name).toList());
    List<Optional<Symbol>> symbols =
        checker.mapInWaves(
            distinct,
            mention -> Optional.ofNullable(checker.symbolAt(mention.name())).map(Symbol::resolved));
    for (int at = 0; at < distinct.size(); at++) {
      answers.put(
          distinct.get(at).question(),
          symbols.get(at).flatMap(symbol -> bySymbol.computeIfAbsent(symbol, this::describe)));
    }
  }

  /** After {@link #resolve}. */
  Facts.@Nullable Target of(Mention mention) {
    return requireNonNull(answers.get(mention.question())).orElse(null);
  }

  private Optional<Facts.Target> describe(Symbol symbol) {
    Node first = symbol.declaration();
    return first == null ? Optional.empty() : Optional.of(describe(first, symbol.name()));
  }

  /** The name counts only for a parameter, which has no symbol among the declarations. */
  Facts.Target describe(Node first, String name) {
    String path = first.file().path();
    Optional<Placement> owner = owners.computeIfAbsent(path, workspace::ownerOf);
    boolean isParameter = first.is(Kind.TYPE_PARAMETER) || first.is(Kind.PARAMETER);
    String kind =
        first.is(Kind.TYPE_PARAMETER)
            ? "type-parameter"
            : isParameter
                ? "parameter"
                : Objects.requireNonNullElse(
                    Kinds.ofDeclaration(first), first.is(Kind.SOURCE_FILE) ? "module" : "variable");
    return new Facts.Target(
        owner.map(placed -> placed.content().name()).orElse(LIBRARY),
        path.substring(
            owner
                    .map(placed -> Workspace.ROOT.length() + placed.directory().length())
                    .orElse(path.lastIndexOf('/'))
                + 1),
        Kinds.scopeOf(first),
        isParameter ? name : kind.equals("module") ? "" : Syntax.symbolOf(first),
        kind);
  }
}
