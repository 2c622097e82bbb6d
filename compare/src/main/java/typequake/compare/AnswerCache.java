package typequake.compare;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import typequake.model.Evidence;
import typequake.model.closure.Hashes;

/** Answers that were worked out before, by the hash of their question. */
public interface AnswerCache {
  ObjectMapper JSON = new ObjectMapper();

  Optional<String> recall(String key);

  void remember(String key, String answer);

  /** The errors in dependencies that a second run has confirmed, for all packages of a run. */
  default Map<String, Evidence> confirmed() {
    return new HashMap<>();
  }

  /** The remembered answer, or else a new one. It has to be a record that Jackson can write. */
  default <T> T answer(List<String> question, Class<T> type, Supplier<T> work) {
    return answer(question, type, work, answer -> true);
  }

  /** The same, where only some answers are worth keeping. */
  default <T> T answer(List<String> question, Class<T> type, Supplier<T> work, Predicate<T> lasts) {
    String key = Hashes.of(question);
    try {
      Optional<String> known = recall(key);
      if (known.isPresent()) {
        return JSON.readValue(known.get(), type);
      }
      T answer = work.get();
      if (lasts.test(answer)) {
        remember(key, JSON.writeValueAsString(answer));
      }
      return answer;
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
