package typequake.runner.internal;

import java.util.Map;
import java.util.Optional;
import typequake.compare.AnswerCache;
import typequake.model.Evidence;
import typequake.results.store.StoredAnswers;

/** The stored answers, with those that compilers give for one package. */
public record NewAnswers(
    StoredAnswers stored, Map<String, Evidence> confirmed, Map<String, String> given)
    implements AnswerCache {

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(given.get(key)).or(() -> stored.find(key));
  }

  @Override
  public void remember(String key, String answer) {
    given.put(key, answer);
  }
}
