package typequake.crawler.registry;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import typequake.crawler.cache.Answers;
import typequake.crawler.cache.Cache;
import typequake.crawler.cache.Unpacked;
import typequake.crawler.files.Archives;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Integrity;
import typequake.model.Limits;
import typequake.model.RunFailure;

/** Unpacks the archive of a repository into the cache, from a file or while it downloads. */
public final class Checkouts {
  private final Network network;
  private final Unpacked folders;
  private final Answers answers;

  public Checkouts(Network network, Cache cache) {
    this.network = network;
    folders = new Unpacked(cache);
    answers = new Answers(cache);
  }

  public static boolean isUrl(String text) {
    return text.startsWith("http://") || text.startsWith("https://");
  }

  public Path ofFile(Path archive) throws IOException {
    Optional<Path> cached;
    try (InputStream bytes = Files.newInputStream(archive)) {
      MessageDigest digest = Integrity.newDigest("sha256");
      cached = folders.find(hashOfRest(new DigestInputStream(bytes, digest)));
    }
    if (cached.isPresent()) {
      return cached.get();
    }
    try (InputStream bytes = Files.newInputStream(archive)) {
      return folders.find(unpack(bytes)).orElseThrow();
    }
  }

  public Path ofUrl(String text) throws IOException {
    HttpUrl url = Endpoints.url("address", text);
    String key = url.toString();
    Optional<Answers.Answer> known =
        answers.recall(key).filter(answer -> folders.find(answer.body()).isPresent());
    if (known.isPresent() && network.isOffline()) {
      return folders.find(known.get().body()).orElseThrow();
    }
    try {
      Answers.Answer answer =
          network
              .http()
              .getCheckout(
                  url,
                  known.map(Answers.Answer::conditions).orElse(Map.of()),
                  (response, body) ->
                      response.code() == 304 && known.isPresent()
                          ? known.get()
                          : new Answers.Answer(
                              requireNonNullElse(response.header("ETag"), ""), unpack(body)));
      answers.remember(key, answer);
      return folders.find(answer.body()).orElseThrow();
    } catch (Unreachable e) {
      throw RunFailure.unfinished(Reasons.of(e));
    }
  }

  /** Gives the key of the new folder. */
  private String unpack(InputStream archive) throws IOException {
    DigestInputStream measured = new DigestInputStream(archive, Integrity.newDigest("sha256"));
    try (Unpacked.Draft draft = folders.draft()) {
      Archives.unpack(
          measured, draft.emptied(), Limits.CHECKOUT, path -> FileKind.of(path) != FileKind.OTHER);
      String key = hashOfRest(measured);
      draft.publish(key);
      return key;
    }
  }

  private static String hashOfRest(DigestInputStream measured) throws IOException {
    measured.transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(measured.getMessageDigest().digest());
  }
}
