package typequake.crawler.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.function.Uncheck;
import typequake.crawler.files.Documents;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/**
 * Packages in the cache, one file each: the length of a JSON index, the index, and the texts. No
 * name from an archive ever becomes a path, and a text is read only when the compiler wants it.
 */
public final class PackageStore {
  private final Cache cache;
  private final Map<String, TypedPackage> loaded = new ConcurrentHashMap<>();

  public PackageStore(Cache cache) {
    this.cache = cache;
  }

  /** The package that was in the tarball with this checksum. */
  public Optional<TypedPackage> byTarball(String checksum) {
    return cache.readText(Cache.Area.TARBALLS, checksum).flatMap(this::byHash);
  }

  public Optional<TypedPackage> byHash(String hash) {
    TypedPackage known = loaded.get(hash);
    if (known != null) {
      return Optional.of(known);
    }
    return cache.read(Cache.Area.PACKAGES, hash).map(bytes -> load(hash, bytes));
  }

  /** Stores the content of a tarball, and gives it back without its texts in memory. */
  public TypedPackage put(String checksum, TypedPackage content) {
    TypedPackage stored = put(content);
    cache.writeText(Cache.Area.TARBALLS, checksum, content.hash());
    return stored;
  }

  public TypedPackage put(TypedPackage content) {
    Optional<TypedPackage> known = byHash(content.hash());
    if (known.isPresent()) {
      return known.get();
    }
    byte[] bytes = encode(content);
    cache.write(Cache.Area.PACKAGES, content.hash(), bytes);
    return load(content.hash(), ByteBuffer.wrap(bytes));
  }

  private TypedPackage load(String hash, ByteBuffer bytes) {
    return loaded.computeIfAbsent(
        hash, unused -> decode(cache.entry(Cache.Area.PACKAGES, hash), bytes));
  }

  private static byte[] encode(TypedPackage content) {
    ObjectNode index =
        Documents.JSON
            .createObjectNode()
            .put("name", content.name())
            .put("version", content.version());
    ArrayNode files = index.putArray("files");
    content
        .files()
        .forEach((path, file) -> files.addArray().add(path).add(file.hash()).add(file.size()));
    byte[] head = index.toString().getBytes(UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(Math.toIntExact(Integer.BYTES + head.length + content.size()));
    bytes.putInt(head.length).put(head);
    content.files().values().forEach(file -> bytes.put(file.text().getBytes(UTF_8)));
    return bytes.array();
  }

  private static TypedPackage decode(Path file, ByteBuffer bytes) {
    byte[] head = new byte[bytes.getInt()];
    bytes.get(head);
    JsonNode index = Uncheck.get(() -> Documents.JSON.readTree(head));
    Map<String, PackageFile> files = new HashMap<>();
    long offset = bytes.position();
    for (JsonNode entry : index.path("files")) {
      String hash = entry.path(1).asText();
      int size = entry.path(2).asInt();
      long start = offset;
      files.put(
          entry.path(0).asText(),
          hash.isEmpty()
              ? PackageFile.NAME_ONLY
              : new PackageFile(hash, size, () -> text(file, start, size)));
      offset += size;
    }
    return new TypedPackage(index.path("name").asText(), index.path("version").asText(), files);
  }

  private static String text(Path file, long start, int size) {
    try (RandomAccessFile source = new RandomAccessFile(file.toFile(), "r")) {
      byte[] bytes = new byte[size];
      source.seek(start);
      source.readFully(bytes);
      return new String(bytes, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
