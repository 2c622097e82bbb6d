package typequake.compiler.external;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import typequake.compiler.Diagnostic;

/**
 * A {@code /// <reference lib>} for which a compiler loads one of its own files.
 *
 * @param library the name that it gives
 * @param file the one that has it
 */
public record Inclusion(String library, String file) {
  private static final Pattern REFERENCE =
      Pattern.compile(" +Library referenced via '(.+?)' from file '(.+)'");

  /**
   * The nearest one outside the library that leads to a file. None if the options load it anyway.
   *
   * @param explained what {@code --explainFiles} prints: each file, with its reasons indented
   * @param portable names a file as an answer does
   */
  static Optional<Inclusion> of(String wanted, String explained, UnaryOperator<String> portable) {
    Map<String, List<String>> reasons = new HashMap<>();
    List<String> current = new ArrayList<>();
    for (String line : explained.lines().toList()) {
      if (line.startsWith(" ")) {
        current.add(line);
      } else {
        current = reasons.computeIfAbsent(portable.apply(line), key -> new ArrayList<>());
      }
    }
    List<Inclusion> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Deque<String> open = new ArrayDeque<>(List.of(wanted)); !open.isEmpty(); ) {
      for (String reason : reasons.getOrDefault(open.remove(), List.of())) {
        Matcher reference = REFERENCE.matcher(reason);
        if (reference.matches()) {
          String from = portable.apply(reference.group(2));
          if (!from.startsWith(Diagnostic.LIBRARY)) {
            found.add(new Inclusion(reference.group(1), from));
          } else if (seen.add(from)) {
            open.add(from);
          }
        } else if (!reason.strip().startsWith("File is ")) {
          return Optional.empty();
        }
      }
    }
    return found.stream().findFirst();
  }
}
