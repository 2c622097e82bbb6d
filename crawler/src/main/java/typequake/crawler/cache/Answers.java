package typequake.crawler.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;

/** What servers answered, kept so that they need not say it again. */
public final class Answers {
  private final Cache cache;

  /**
   * What was drawn from one answer.
   *
   * @param validator tells whether it still holds, as an ETag does; may be empty
   */
  public record Answer(String validator, String body) {
    /** The headers that ask a server to answer only if something has changed. */
    public Map<String, String> conditions() {
      return validator.matches("\\p{Print}+") ? Map.of("If-None-Match", validator) : Map.of();
    }
  }

  public Answers(Cache cache) {
    this.cache = cache;
  }

  public Optional<Answer> recall(String key) {
    return cache
        .readText(Cache.Area.ANSWERS, key)
        .map(text -> text.split("\n", 2))
        .map(parts -> new Answer(parts[0], parts[1]));
  }

  public void remember(String key, Answer answer) {
    cache.write(
        Cache.Area.ANSWERS, key, (answer.validator() + "\n" + answer.body()).getBytes(UTF_8));
  }
}
