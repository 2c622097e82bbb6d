package typequake.crawler.cache;

import java.util.Map;

/**
 * What was drawn from a server's answer, kept so that it need not say it again.
 *
 * @param validator tells whether it still holds, as an ETag does; may be empty
 */
public record Answer(String validator, String body) {
  /** The headers that ask a server to answer only if something has changed. */
  public Map<String, String> conditions() {
    return validator.matches("\\p{Print}+") ? Map.of("If-None-Match", validator) : Map.of();
  }
}
