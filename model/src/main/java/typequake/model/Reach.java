package typequake.model;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The declarations of a package that its tests and examples reach: those that they use, those
 * around these, and all that their types name in turn.
 */
public final class Reach {
  /**
   * What is known of one finding.
   *
   * @param isReached null if that was not looked for in full
   * @param at the file and the line of a use
   */
  public record Answer(@Nullable Boolean isReached, @Nullable String at) {
    public static final Answer UNKNOWN = new Answer(null, null);
  }

  /** Where a symbol means one thing: a scope, or else a file. */
  private record Home(String name, boolean isSecondBuild) {}

  private record Name(String symbol, Home home) {}

  private final Facts facts;
  private final Map<String, Facts.File> files = new HashMap<>();
  private final Map<Name, List<Facts.Target>> named = new HashMap<>();

  /** The first use, by symbol and home. */
  private final Map<String, Map<Home, Answer>> uses = new HashMap<>();

  private final Deque<Map.Entry<Name, Answer>> open = new ArrayDeque<>();
  private boolean isWhole;

  public Reach(Facts facts) {
    this.facts = facts;
    Facts.Usages usages = facts.usages();
    if (usages == null || usages.files().isEmpty()) {
      return;
    }
    for (Facts.File file : facts.files()) {
      files.put(file.path(), file);
      for (Facts.Reference reference : file.rows().references()) {
        if (reference.target() != null) {
          named
              .computeIfAbsent(nameOf(file, reference.declaration()), key -> new ArrayList<>())
              .add(reference.target());
        }
      }
    }
    for (Facts.WrittenCode code : usages.files()) {
      for (Facts.Usage usage : code.usages()) {
        if (!usage.role().equals("import")) {
          add(namesOf(usage.target()), new Answer(true, code.source().path() + ":" + usage.line()));
        }
      }
    }
    // Code that uses nothing of the package has not found it.
    isWhole = usages.isWhole() && !open.isEmpty();
    spread();
    for (Facts.File file : facts.files()) {
      for (Facts.Declaration each : file.rows().declarations()) {
        if (each.name() != null && usages.unresolved().contains(each.name())) {
          add(namesOf(file, each.scope(), each.symbol()), Answer.UNKNOWN);
        }
      }
    }
    spread();
  }

  /** A finding is reached if any of its places is. */
  public Answer of(Finding finding) {
    boolean isKnown = isWhole;
    for (Finding each :
        Stream.concat(Stream.of(finding), finding.cause().repeats().stream()).toList()) {
      Facts.File file = files.get(each.location().file());
      Integer number = file == null ? null : facts.declarationAt(each.location());
      if (file == null || number == null) {
        isKnown = false;
        continue;
      }
      Name name = nameOf(file, number);
      for (var use : uses.getOrDefault(name.symbol(), Map.of()).entrySet()) {
        // One build stands for the other.
        if (use.getKey().equals(name.home())
            || use.getKey().isSecondBuild() != name.home().isSecondBuild()) {
          if (use.getValue().at() != null) {
            return use.getValue();
          }
          isKnown = false;
        }
      }
    }
    return isKnown ? new Answer(false, null) : Answer.UNKNOWN;
  }

  /** Breadth first, so that the most direct use is the one shown. */
  private void spread() {
    for (var next = open.poll(); next != null; next = open.poll()) {
      add(
          named.getOrDefault(next.getKey(), List.of()).stream().flatMap(this::namesOf),
          next.getValue());
    }
  }

  private void add(Stream<Name> names, Answer answer) {
    names.forEach(
        name -> {
          if (uses.computeIfAbsent(name.symbol(), key -> new LinkedHashMap<>())
                  .putIfAbsent(name.home(), answer)
              == null) {
            open.add(Map.entry(name, answer));
          }
        });
  }

  private static Name nameOf(Facts.File file, int number) {
    Facts.Declaration declaration = file.rows().declarations().get(number);
    return new Name(declaration.symbol(), homeOf(file, declaration.scope()));
  }

  private Stream<Name> namesOf(Facts.Target target) {
    Facts.File file = files.get(target.file());
    return file == null || !target.packageName().equals(facts.packageName())
        ? Stream.empty()
        : namesOf(file, target.scope(), target.symbol());
  }

  /** Those of a declaration, and of the ones around it. */
  private static Stream<Name> namesOf(Facts.File file, @Nullable String scope, String symbol) {
    // A CommonJS build wraps its types in the namespace that it names with `export =`.
    Stream<String> symbols =
        file.isSecondBuild() && file.exportStyle().equals("equals")
            ? Stream.of(symbol, symbol.substring(symbol.indexOf('.') + 1))
            : Stream.of(symbol);
    return symbols
        .flatMap(
            whole ->
                Stream.iterate(
                    whole,
                    each -> !each.isEmpty(),
                    each -> each.substring(0, Math.max(each.lastIndexOf('.'), 0))))
        .map(each -> new Name(each, homeOf(file, scope)));
  }

  private static Home homeOf(Facts.File file, @Nullable String scope) {
    return new Home(requireNonNullElse(scope, file.path()), file.isSecondBuild());
  }
}
