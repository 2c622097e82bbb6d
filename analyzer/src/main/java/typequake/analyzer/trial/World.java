package typequake.analyzer.trial;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;

/** A compiler, its options and some files, beside which consumers are compiled. */
public interface World {
  /** Such as {@code TypeScript 5.9.3}. */
  String name();

  /** Starts on a project with these files added. Its errors name them by the same paths. */
  Supplier<Answer> compile(Map<String, String> files);

  /** The start of each consumer's path. */
  String stem();

  default Map<Consumer, Ruling> judge(Collection<Consumer> consumers) {
    return start(consumers).get();
  }

  /** Compiles them together: each is a module, so none affects another. Each gets a ruling. */
  default Supplier<Map<Consumer, Ruling>> start(Collection<Consumer> consumers) {
    Map<String, Consumer> byFile = numbered(stem(), consumers);
    if (byFile.isEmpty()) {
      return Map::of;
    }
    Map<String, String> texts = new LinkedHashMap<>();
    byFile.forEach((file, consumer) -> texts.put(file, consumer.text()));
    Supplier<Answer> answer = compile(texts);
    return () -> rulings(byFile, answer.get());
  }

  static Map<String, Consumer> numbered(String stem, Collection<Consumer> consumers) {
    Map<String, Consumer> byFile = new LinkedHashMap<>();
    consumers.stream()
        .distinct()
        .forEach(consumer -> byFile.put(stem + byFile.size() + consumer.extension(), consumer));
    return byFile;
  }

  private Map<Consumer, Ruling> rulings(Map<String, Consumer> byFile, Answer answer) {
    Map<String, List<Diagnostic>> errors =
        answer.errors().stream().collect(groupingBy(Diagnostic::file));
    boolean isStoppedElsewhere =
        !answer.typeChecked() && Collections.disjoint(errors.keySet(), byFile.keySet());
    Map<Consumer, Ruling> rulings = new HashMap<>();
    List<Consumer> hidden = new ArrayList<>();
    byFile.forEach(
        (file, consumer) -> {
          List<Diagnostic> own =
              isStoppedElsewhere ? answer.errors() : errors.getOrDefault(file, List.of());
          if (answer.typeChecked()) {
            rulings.put(consumer, Ruling.of(own, answer));
          } else if (own.isEmpty()) {
            // One file that does not parse hides the errors of all others.
            hidden.add(consumer);
          } else {
            rulings.put(consumer, unreadable(own.get(0)));
          }
        });
    rulings.putAll(judge(hidden));
    return rulings;
  }

  /** The ruling on a consumer whose syntax or names the compiler lacks. */
  default Ruling unreadable(Diagnostic error) {
    return Ruling.notJudged(name() + " cannot read a generated consumer: " + error.summary());
  }
}
