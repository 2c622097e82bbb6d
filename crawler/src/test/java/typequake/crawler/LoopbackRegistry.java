package typequake.crawler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okio.Buffer;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Spec;

/** A registry on loopback, whose answers a test can spoil. */
final class LoopbackRegistry extends Dispatcher {
  private final MockWebServer server = new MockWebServer();
  private final Map<String, ObjectNode> packuments = new ConcurrentHashMap<>();
  private final Map<String, byte[]> tarballs = new ConcurrentHashMap<>();
  private final Map<String, Queue<Fault>> faults = new ConcurrentHashMap<>();
  private final Map<String, List<Integer>> statuses = new ConcurrentHashMap<>();

  /** Changes the answer that would have been given. */
  interface Fault extends UnaryOperator<MockResponse.Builder> {}

  LoopbackRegistry(Consumer<MockWebServer> setUp) throws IOException {
    setUp.accept(server);
    server.setDispatcher(this);
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  String url() {
    return server.url("/").newBuilder().host("127.0.0.1").toString();
  }

  static String tarballPath(String label) {
    return label.replaceFirst("(?<=.)@", "/-/") + ".tgz";
  }

  /** Takes {@code name@version}, and then paths and their texts in turns. */
  static byte[] tarball(String label, String... files) {
    Spec spec = Spec.split(label);
    String manifest = Manifest.bare(spec.name()).put("version", spec.wanted()).toString();
    List<String> all =
        Stream.concat(Stream.of("package.json", manifest), Stream.of(files)).toList();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
      for (int at = 0; at < all.size(); at += 2) {
        byte[] content = all.get(at + 1).getBytes(UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry("package/" + all.get(at));
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  void publishTyped(String... labels) {
    Stream.of(labels).forEach(label -> publish(label, tarball(label, "index.d.ts", "export {};")));
  }

  /** The version becomes the {@code latest}. Gives the packument, for the test to alter. */
  ObjectNode publish(String label, byte[] tarball) {
    Spec spec = Spec.split(label);
    tarballs.put(tarballPath(label), tarball);
    ObjectNode packument =
        packuments.computeIfAbsent(spec.name(), unused -> Documents.JSON.createObjectNode());
    packument.withObjectProperty("dist-tags").put("latest", spec.wanted());
    packument
        .withObjectProperty("versions")
        .putObject(spec.wanted())
        .putObject("dist")
        .put("tarball", url() + tarballPath(label))
        .put(
            "integrity",
            "sha512-" + Base64.getEncoder().encodeToString(DigestUtils.sha512(tarball)));
    return packument;
  }

  /** Spoils the next answers for a path. */
  void spoil(String path, int times, Fault fault) {
    faults.put(path, new ConcurrentLinkedQueue<>(Collections.nCopies(times, fault)));
  }

  Set<String> pathsAskedFor() {
    return statuses.keySet();
  }

  List<Integer> statuses(String path) {
    return statuses.getOrDefault(path, List.of());
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    String path = String.join("/", request.getUrl().pathSegments());
    byte[] body =
        packuments.containsKey(path)
            ? packuments.get(path).toString().getBytes(UTF_8)
            : tarballs.get(path);
    MockResponse.Builder sound = new MockResponse.Builder().code(404);
    if (body != null) {
      String etag = '"' + DigestUtils.sha256Hex(body) + '"';
      sound =
          etag.equals(request.getHeaders().get("If-None-Match"))
              ? sound.code(304)
              : sound.code(200).setHeader("ETag", etag).body(new Buffer().write(body));
    }
    Fault fault = faults.getOrDefault(path, new ArrayDeque<>()).poll();
    MockResponse response = (fault == null ? sound : fault.apply(sound)).build();
    statuses.computeIfAbsent(path, unused -> new CopyOnWriteArrayList<>()).add(response.getCode());
    return response;
  }

  /** Not named {@code close}, which the server calls on its dispatcher. */
  void stop() {
    server.close();
  }
}
