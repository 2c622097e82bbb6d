package typequake.analyzer.compare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import typequake.analyzer.Budget;
import typequake.compiler.external.Answer;
import typequake.compiler.external.Problem;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/**
 * What one side makes of the probes of one declaration.
 *
 * @param types the printed type of each probe that compiles, by its index
 * @param refused the indexes of those that have an error
 */
record Readings(Map<Integer, Node> types, Set<Integer> refused) {

  private static final String PREFIX = "probe";

  /** Has one side print the types of a batch, whose order the result keeps. */
  static List<Readings> of(List<Probed> batch, Stand stand, Trees trees, Deadline deadline) {
    List<Readings> readings =
        batch.stream().map(probed -> new Readings(new HashMap<>(), new HashSet<>())).toList();
    List<Integer> open = IntStream.range(0, batch.size()).boxed().toList();
    // A type that cannot be printed keeps its whole file from being emitted, one at a time.
    for (int round = 1; !open.isEmpty() && Budget.PRINTING_ROUNDS.allows(round); round++) {
      Map<String, String> files = new HashMap<>();
      open.forEach(index -> files.put(fileOf(index), readings.get(index).source(batch.get(index))));
      Answer answer = stand.run(Trial.of(Trial.Purpose.PRINTING, files), deadline);
      open =
          open.stream()
              .filter(
                  index ->
                      readings
                          .get(index)
                          .needsAnotherRound(batch.get(index), fileOf(index), answer, trees))
              .toList();
    }
    return readings;
  }

  private static String fileOf(int index) {
    return "probes" + index + ".mts";
  }

  private static String preambleOf(Probed probed) {
    return probed.preamble(String.join("\n", probed.expressions()));
  }

  private String source(Probed probed) {
    StringBuilder text = new StringBuilder(preambleOf(probed));
    for (int i = 0; i < probed.expressions().size(); i++) {
      text.append(
          refused.contains(i)
              ? ""
              : "export const " + PREFIX + i + " = raw(" + probed.expressions().get(i) + ");");
      text.append('\n');
    }
    return text.append("export {};\n").toString();
  }

  private boolean needsAnotherRound(Probed probed, String file, Answer answer, Trees trees) {
    int first = (int) preambleOf(probed).lines().count() + 1;
    List<Problem> errors = answer.errorsIn(file);
    // With a failed import every type is any, which says nothing.
    if (errors.stream().anyMatch(error -> error.line() < first)) {
      return false;
    }
    errors.forEach(error -> refused.add(error.line() - first));
    String emitted = answer.declarations().get(file);
    if (!answer.typeChecked() || emitted == null) {
      return !answer.typeChecked() || !errors.isEmpty();
    }
    for (Node statement : trees.parseOnce("printed.d.mts", emitted).statements()) {
      if (statement.is(Kind.VARIABLE_STATEMENT)) {
        read(statement.required(Slot.DECLARATION_LIST).children(Slot.DECLARATIONS).get(0));
      }
    }
    return false;
  }

  private void read(Node variable) {
    int index = Integer.parseInt(variable.required(Slot.NAME).value().substring(PREFIX.length()));
    List<Node> members =
        variable.has(Slot.TYPE) ? variable.required(Slot.TYPE).children(Slot.MEMBERS) : List.of();
    if (!refused.contains(index) && members.size() == 1 && members.get(0).has(Slot.TYPE)) {
      types.put(index, members.get(0).required(Slot.TYPE));
    }
  }
}
