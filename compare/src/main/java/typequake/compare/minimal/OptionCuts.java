package typequake.compare.minimal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import typequake.compare.minimal.Judge.Care;
import typequake.compiler.CompilerOptions;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;

/** Leaves options, and entries of their lists, out of the best cut. All sides lose the same. */
record OptionCuts(Judge judge) {
  static final String LIB = "lib";
  static final String TYPES = "types";

  /** The cut with these library files in {@code lib}, so that no file has to refer to them. */
  static Cut withLibraries(Cut cut, Collection<String> names) {
    return names.isEmpty()
        ? cut
        : cut.withOptions(
            options -> {
              CompilerOptions own = new CompilerOptions(options);
              String target = own.has("target") ? own.text("target") : "es5";
              Stream.concat(
                      (own.has(LIB) ? own.list(LIB) : List.of(target, "dom")).stream(),
                      names.stream())
                  .map(name -> name.toLowerCase(Locale.ROOT))
                  .distinct()
                  .forEach(options.putArray(LIB)::add);
            });
  }

  /** A small library also makes every later check quick. */
  void cutLibraries() {
    for (String least : List.of("es5", "es2015")) {
      Cut cut = judge.best().withOptions(options -> options.putArray(LIB).add(least));
      if (cut.equals(judge.best()) || judge.accepts(cut)) {
        return;
      }
    }
    cutEntries(LIB);
  }

  void cutEntries(String option) {
    judge.halve(
        entries(judge.best(), option),
        part -> {
          Cut cut = judge.best().withOptions(options -> remove(options.path(option), part));
          // One library file may need another, which shows only when they are checked.
          return (option.equals(LIB) && entries(cut, LIB).size() > 1)
              ? judge.accepts(cut, cut, Care.WARM)
              : judge.accepts(cut);
        });
  }

  /**
   * An option goes only if the error also shows under its old default. Otherwise two compilers
   * would differ merely by a default that has moved. {@code lib} and {@code types} stay for a like
   * reason: the default of one moves, and that of the other loads whatever lies around the folder.
   */
  void cutOptions(ExternalCompiler newest) {
    Cut start = judge.best();
    List<String> names =
        start.options().stream()
            .flatMap(options -> options.properties().stream().map(each -> each.getKey()))
            .filter(name -> !name.equals(LIB) && !name.equals(TYPES))
            .distinct()
            .toList();
    judge.halve(
        names,
        part -> {
          Cut cut = judge.best().withOptions(options -> options.remove(part));
          Cut control = cut.withOptions(options -> options.setAll(oldDefaults(options, newest)));
          return judge.accepts(cut, control, Care.WITHOUT_LIBRARY);
        });
  }

  private static ObjectNode oldDefaults(ObjectNode options, ExternalCompiler compiler) {
    return OptionHistory.restorableDefaults(options, compiler).retain("strict", "target", "module");
  }

  private static List<String> entries(Cut cut, String option) {
    return cut.options().stream()
        .flatMap(options -> new CompilerOptions(options).list(option).stream())
        .distinct()
        .toList();
  }

  private static void remove(JsonNode option, List<String> entries) {
    if (option instanceof ArrayNode list) {
      list.removeIf(entry -> entries.contains(entry.asText()));
    }
  }
}
