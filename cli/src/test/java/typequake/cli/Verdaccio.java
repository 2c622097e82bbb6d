package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;

/** A real registry on loopback with no uplink, and the real npm aimed at it. */
final class Verdaccio implements AutoCloseable {
  private static final Path TESTBED = Workbench.CHECKOUT.resolve("testbed");

  private final Path home;
  private final int port;
  private final Process server;

  Verdaccio(Path folder) throws IOException, InterruptedException {
    home = Files.createDirectories(folder);
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket free = new ServerSocket(0, 0, loopback)) {
      port = free.getLocalPort();
    }
    Path config = Files.copy(TESTBED.resolve("verdaccio.yaml"), home.resolve("verdaccio.yaml"));
    Files.writeString(home.resolve(".npmrc"), url().replace("http:", "") + ":_authToken=none\n");
    Path log = home.resolve("verdaccio.log");
    server =
        Tools.command(
                home,
                environment(),
                TESTBED.resolve("node_modules/.bin/verdaccio").toString(),
                "--config",
                config.toString(),
                "--listen",
                url())
            .redirectOutput(log.toFile())
            .start();
    for (int attempt = 0; attempt < 1200 && server.isAlive(); attempt++) {
      try {
        new Socket(loopback, port).close();
        return;
      } catch (ConnectException notYet) {
        Thread.sleep(100);
      }
    }
    server.destroyForcibly();
    throw new IOException("Verdaccio did not start: " + Files.readString(log));
  }

  String url() {
    return "http://127.0.0.1:" + port + "/";
  }

  void npm(Path folder, String... arguments) throws IOException, InterruptedException {
    Tools.run(
            folder,
            environment(),
            Stream.concat(Stream.of("npm"), Stream.of(arguments)).toArray(String[]::new))
        .succeeded();
  }

  /** Sends each folder with its files unchanged, in the request that {@code npm publish} makes. */
  void publish(List<Path> packages, String tag) throws IOException, InterruptedException {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    Set<String> published = new HashSet<>();
    for (Path folder : packages) {
      ObjectNode manifest = (ObjectNode) Manifest.read(folder).json();
      String name = manifest.path("name").asText();
      if (published.add(name + "@" + manifest.path("version"))) {
        HttpRequest request =
            HttpRequest.newBuilder(URI.create(url() + name.replace("/", "%2f")))
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.ofString(upload(manifest, pack(folder), tag)))
                .build();
        HttpResponse<String> answer = client.send(request, HttpResponse.BodyHandlers.ofString());
        assertThat(answer.statusCode()).as("%s: %s", name, answer.body()).isEqualTo(201);
      }
    }
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }

  private String upload(ObjectNode manifest, byte[] tarball, String tag) {
    String name = manifest.path("name").asText();
    String version = manifest.path("version").asText();
    String file = name + "-" + version + ".tgz";
    Base64.Encoder base64 = Base64.getEncoder();
    manifest
        .putObject("dist")
        .put("tarball", url() + name + "/-/" + file)
        .put("integrity", "sha512-" + base64.encodeToString(DigestUtils.sha512(tarball)));
    ObjectNode upload = Documents.JSON.createObjectNode().put("name", name);
    upload.putObject("dist-tags").put(tag, version);
    upload.putObject("versions").set(version, manifest);
    upload
        .putObject("_attachments")
        .putObject(file)
        .put("data", base64.encodeToString(tarball))
        .put("length", tarball.length);
    return upload.toString();
  }

  private static byte[] pack(Path folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Path inside = folder.relativize(file);
        if (!inside.startsWith("node_modules")) {
          files.put(inside.toString(), Files.readAllBytes(file));
        }
      }
    }
    return TestPackage.tarball(files);
  }

  private Map<String, String> environment() {
    return Map.of(
        "HOME",
        home.toString(),
        "npm_config_registry",
        url(),
        "npm_config_globalconfig",
        home.resolve("none").toString(),
        "npm_config_ignore_scripts",
        "true",
        "npm_config_audit",
        "false",
        "npm_config_update_notifier",
        "false");
  }
}
