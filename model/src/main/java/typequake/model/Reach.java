package typequake.model;

import static java.util.Objects.requireNonNull;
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
  private final Map<String, Map<Home, String>> uses = new HashMap<>();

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
    List<Map.Entry<Name, String>> direct = new ArrayList<>();
    for (Facts.WrittenCode code : usages.files()) {
      for (Facts.Usage usage : code.usages()) {
        String at = code.source().path() + ":" + usage.line();
        namesOf(usage.target())
            .filter(name -> !usage.role().equals("import"))
            .filter(name -> add(name, at))
            .forEach(name -> direct.add(Map.entry(name, at)));
      }
    }
    // Breadth first, so that the most direct use is the one shown.
    for (Deque<Map.Entry<Name, String>> open = new ArrayDeque<>(direct); !open.isEmpty(); ) {
      Map.Entry<Name, String> next = open.remove();
      named.getOrDefault(next.getKey(), List.of()).stream()
          .flatMap(this::namesOf)
          .filter(name -> add(name, next.getValue()))
          .forEach(name -> open.add(Map.entry(name, next.getValue())));
    }
  }

  /** A finding is reached if any of its places is. */
  public Answer of(Finding finding) {
    // Code that uses nothing of the package has not found it.
    if (uses.isEmpty()) {
      return Answer.UNKNOWN;
    }
    boolean isKnown = requireNonNull(facts.usages()).isWhole();
    for (Finding each :
        Stream.concat(Stream.of(finding), finding.cause().repeats().stream()).toList()) {
      Integer number = facts.declarationAt(each.location());
      if (number == null) {
        isKnown = false;
        continue;
      }
      Name name = nameOf(requireNonNull(files.get(each.location().file())), number);
      for (var use : uses.getOrDefault(name.symbol(), Map.of()).entrySet()) {
        // One build stands for the other.
        if (use.getKey().equals(name.home())
            || use.getKey().isSecondBuild() != name.home().isSecondBuild()) {
          return new Answer(true, use.getValue());
        }
      }
    }
    return isKnown ? new Answer(false, null) : Answer.UNKNOWN;
  }

  private boolean add(Name name, String at) {
    return uses.computeIfAbsent(name.symbol(), key -> new LinkedHashMap<>())
            .putIfAbsent(name.home(), at)
        == null;
  }

  private static Name nameOf(Facts.File file, int number) {
    Facts.Declaration declaration = file.rows().declarations().get(number);
    return new Name(declaration.symbol(), homeOf(file, declaration.scope()));
  }

  /** Those of a target in the package, and of the declarations around it. */
  private Stream<Name> namesOf(Facts.Target target) {
    Facts.File file = files.get(target.file());
    if (file == null || !target.packageName().equals(facts.packageName())) {
      return Stream.empty();
    }
    String symbol = target.symbol();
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
        .map(each -> new Name(each, homeOf(file, target.scope())));
  }

  private static Home homeOf(Facts.File file, @Nullable String scope) {
    return new Home(requireNonNullElse(scope, file.path()), file.isSecondBuild());
  }
}
