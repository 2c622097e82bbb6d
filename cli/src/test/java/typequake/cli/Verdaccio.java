package typequake.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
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

  /** Publishes as many at once as workspaces allow: one version of each name. */
  void publish(List<Path> packages, String tag) throws IOException, InterruptedException {
    List<Path> left = new ArrayList<>(packages);
    Set<String> published = new HashSet<>();
    while (!left.isEmpty()) {
      Path batch = Files.createTempDirectory(home, "batch");
      Files.writeString(
          batch.resolve("package.json"), "{\"private\": true, \"workspaces\": [\"*\"]}");
      int before = published.size();
      Set<String> names = new HashSet<>();
      for (Path folder : List.copyOf(left)) {
        ObjectNode manifest = (ObjectNode) Manifest.read(folder).json();
        String name = manifest.path("name").asText();
        if (names.add(name)) {
          left.remove(folder);
          if (published.add(name + "@" + manifest.path("version"))) {
            stage(folder, manifest, batch.resolve("p" + names.size()));
          }
        }
      }
      if (published.size() > before) {
        npm(batch, "publish", "--workspaces", "--tag", tag, "--loglevel", "error");
      }
    }
  }

  @Override
  public void close() {
    server.destroyForcibly().onExit().join();
  }

  /** A publishConfig could send the package elsewhere, and a script is the package's code. */
  private static void stage(Path folder, ObjectNode manifest, Path copy) throws IOException {
    Workbench.copy(folder, copy);
    manifest.remove(List.of("publishConfig", "scripts", "workspaces", "devEngines"));
    Files.writeString(copy.resolve("package.json"), manifest.toString());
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
