package typequake.compiler;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the compiler has said about one type, symbol or signature. */
final class Answers {
  private final Map<String, @Nullable Object> byQuestion = new HashMap<>(4);

  /** Each question must always be asked with the same type of answer. */
  @SuppressWarnings("unchecked")
  <T> T get(String question, Supplier<T> ask) {
    Object answer = byQuestion.get(question);
    if (answer == null) {
      answer = ask.get();
      byQuestion.put(question, answer);
    }
    return (T) answer;
  }

  boolean has(String question) {
    return byQuestion.containsKey(question);
  }

  <T> @Nullable T find(String question, Supplier<@Nullable T> ask) {
    return get(question, () -> Optional.ofNullable(ask.get())).orElse(null);
  }
}
