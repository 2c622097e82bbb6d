package typequake.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/**
 * What one side makes of the probes of one declaration.
 *
 * @param types the printed type of each probe that compiles, by its index
 * @param refused the indexes of those that have an error
 */
record Readings(Map<Integer, Node> types, Set<Integer> refused) {

  private static final String PREFIX = "probe";

  /**
   * Has one side print the types of a batch, whose order the result keeps. For a declaration whose
   * probes it neither prints nor refuses, the package gets a gap.
   */
  static List<Readings> of(
      List<Probed> batch, Side side, ComparisonContext context, Findings found) {
    List<Readings> readings =
        batch.stream().map(probed -> new Readings(new HashMap<>(), new HashSet<>())).toList();
    List<Integer> open = IntStream.range(0, batch.size()).boxed().toList();
    // A type that cannot be printed keeps its whole file from being emitted, one at a time.
    while (!open.isEmpty()) {
      Map<String, String> files = new HashMap<>();
      open.forEach(index -> files.put(fileOf(index), readings.get(index).source(batch.get(index))));
      Answer answer = context.run(side, Compilation.of(Compilation.Purpose.PRINTING, files));
      boolean isStoppedByProbes =
          !answer.typeChecked()
              && answer.errors().stream().anyMatch(error -> files.containsKey(error.file()));
      List<Integer> again = new ArrayList<>();
      for (int index : open) {
        Readings reading = readings.get(index);
        List<Diagnostic> errors = answer.errorsIn(fileOf(index));
        String emitted = answer.declarations().get(fileOf(index));
        int first = (int) preambleOf(batch.get(index)).lines().count() + 1;
        // With a failed import every type is any, which says nothing. The imports are compared.
        boolean isImported = errors.stream().allMatch(error -> error.line() >= first);
        boolean refusesMore =
            isImported
                && reading.refused.addAll(
                    errors.stream().map(error -> error.line() - first).toList());
        if (answer.typeChecked() && isImported && emitted != null) {
          reading.read(emitted, context.trees());
        } else if (refusesMore || (isStoppedByProbes && errors.isEmpty())) {
          again.add(index);
        } else if (isImported || !answer.typeChecked()) {
          found.leaveOut(
              context.compiler(side).name()
                  + " printed no types for a probe"
                  + (answer.typeChecked() ? "" : ": " + answer.errors().get(0).summary()),
              batch.get(index).site());
        }
      }
      open = again;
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

  private void read(String emitted, Trees trees) {
    for (Node statement : trees.parseOnce("printed.d.mts", emitted).statements()) {
      if (statement.is(Kind.VARIABLE_STATEMENT)) {
        read(statement.required(Slot.DECLARATION_LIST).children(Slot.DECLARATIONS).get(0));
      }
    }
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
