package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okio.Buffer;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Integrity;
import typequake.model.closure.Hashes;

/** A registry on loopback, whose answers a test can spoil. */
final class TestRegistry implements AutoCloseable {
  private final MockWebServer server = new MockWebServer();

  private final Map<String, ObjectNode> packuments = new ConcurrentHashMap<>();
  private final Map<String, byte[]> files = new ConcurrentHashMap<>();
  private final Map<String, Queue<Fault>> faults = new ConcurrentHashMap<>();
  private final Queue<Exchange> exchanges = new ConcurrentLinkedQueue<>();

  /** Changes the answer that would have been given. */
  interface Fault extends UnaryOperator<MockResponse.Builder> {}

  record Exchange(String path, RecordedRequest request, int status) {}

  TestRegistry() throws IOException {

    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            String path = String.join("/", request.getUrl().pathSegments());
            Fault fault = faults.getOrDefault(path, new ArrayDeque<>()).poll();
            MockResponse.Builder sound = answer(path, request);
            MockResponse response = (fault == null ? sound : fault.apply(sound)).build();
            exchanges.add(new Exchange(path, request, response.getCode()));
            return response;
          }
        });
    server.setServerSocketFactory(new PromptSockets());
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  String url() {
    return "http://127.0.0.1:" + server.getPort() + "/";
  }

  static String tarballPath(String name, String version) {
    return name + "/-/" + version + ".tgz";
  }

  /** The last one of a name becomes its {@code latest}. */
  void publish(TestPackage... packages) {
    for (TestPackage each : packages) {
      publish(
          each.manifest.path("name").asText(),
          each.manifest.path("version").asText(),
          each.tarball());
    }
  }

  /** Gives the version's entry, for the test to alter. */
  ObjectNode publish(String name, String version, byte[] tarball) {
    serve(tarballPath(name, version), tarball);
    packuments.computeIfAbsent(name, unused -> Documents.JSON.createObjectNode());
    tag(name, "latest", version);
    ObjectNode entry = packuments.get(name).withObjectProperty("versions").putObject(version);
    String digest =
        Base64.getEncoder().encodeToString(Integrity.newDigest("sha512").digest(tarball));
    entry
        .putObject("dist")
        .put("tarball", url() + tarballPath(name, version))
        .put("integrity", "sha512-" + digest);
    return entry;
  }

  void tag(String name, String tag, String version) {
    packuments.get(name).withObjectProperty("dist-tags").put(tag, version);
  }

  void date(String name, String version, String time) {
    packuments.get(name).withObjectProperty("time").put(version, time);
  }

  void serve(String path, byte[] content) {
    files.put(path, content);
  }

  /** Spoils the next answers for a path. */
  void spoil(String path, int times, Fault fault) {
    faults.put(path, new ConcurrentLinkedQueue<>(Collections.nCopies(times, fault)));
  }

  List<Exchange> exchanges() {
    return List.copyOf(exchanges);
  }

  List<Integer> statuses(String path) {
    return exchanges.stream()
        .filter(each -> each.path().equals(path))
        .map(Exchange::status)
        .toList();
  }

  List<String> tarballsAskedFor() {
    return exchanges.stream().map(Exchange::path).filter(path -> path.endsWith(".tgz")).toList();
  }

  @Override
  public void close() {
    server.close();
  }

  private MockResponse.Builder answer(String path, RecordedRequest request) {
    byte[] body =
        packuments.containsKey(path)
            ? packuments.get(path).toString().getBytes(UTF_8)
            : files.get(path);
    MockResponse.Builder response = new MockResponse.Builder();
    if (body == null) {
      return response.code(404);
    }
    String etag = '"' + Hashes.of(body) + '"';
    return etag.equals(request.getHeaders().get("If-None-Match"))
        ? response.code(304)
        : response.setHeader("ETag", etag).body(new Buffer().write(body));
  }
}
