package typequake.crawler.registry;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.IOUtils;
import typequake.crawler.cache.Answer;
import typequake.crawler.cache.Cache;
import typequake.crawler.files.Archives;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Reasons;
import typequake.model.Limits;
import typequake.model.RunFailure;

/** Unpacks the archive of a repository into the cache, from a file or while it downloads. */
public record Checkouts(Network network, Cache cache) {
  public static boolean isUrl(String text) {
    return text.startsWith("http://") || text.startsWith("https://");
  }

  public Path ofFile(Path archive) throws IOException {
    String key = new DigestUtils(DigestUtils.getSha256Digest()).digestAsHex(archive);
    if (cache.findFolder(key).isEmpty()) {
      try (InputStream bytes = Files.newInputStream(archive)) {
        key = unpack(bytes);
      }
    }
    return cache.findFolder(key).orElseThrow();
  }

  public Path ofUrl(String text) throws IOException {
    HttpUrl url = Endpoints.url("address", text);
    Optional<Answer> known =
        cache.recall(url.toString()).filter(answer -> cache.findFolder(answer.body()).isPresent());
    Answer answer = known.isPresent() && network.isOffline() ? known.get() : fetch(url, known);
    return cache.findFolder(answer.body()).orElseThrow();
  }

  private Answer fetch(HttpUrl url, Optional<Answer> known) throws IOException {
    Map<String, String> conditions = known.map(Answer::conditions).orElse(Map.of());
    Http.Reader<Answer> reader =
        (response, body) ->
            response.code() == 304 && known.isPresent()
                ? known.get()
                : new Answer(requireNonNullElse(response.header("ETag"), ""), unpack(body));
    try {
      Answer answer = network.http().getCheckout(url, conditions, reader);
      cache.remember(url.toString(), answer);
      return answer;
    } catch (Unreachable e) {
      throw RunFailure.unfinished(Reasons.of(e));
    }
  }

  /** Gives the key of the new folder, which is the archive's hash. */
  private String unpack(InputStream archive) throws IOException {
    DigestInputStream measured = new DigestInputStream(archive, DigestUtils.getSha256Digest());
    return cache.addFolder(
        folder -> {
          Archives.unpack(
              measured, folder, Limits.CHECKOUT, path -> FileKind.of(path) != FileKind.OTHER);
          IOUtils.consume(measured);
          return HexFormat.of().formatHex(measured.getMessageDigest().digest());
        });
  }
}
