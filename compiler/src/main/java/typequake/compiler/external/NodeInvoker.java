package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;

/** Keeps a JavaScript compiler loaded in Node. */
final class NodeInvoker extends WarmInvoker<NodeInvoker.Worker> {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String HEAP_LIMIT = "--max-old-space-size=3072";

  private final List<String> command;
  private final Map<String, String> environment;

  NodeInvoker(Path node, Path library, Map<String, String> environment) throws IOException {
    try (InputStream script = requireNonNull(NodeInvoker.class.getResourceAsStream("worker.cjs"))) {
      // The quotes of a script would not survive a command line of Windows.
      this.environment = new HashMap<>(environment);
      this.environment.put("TYPEQUAKE_WORKER", new String(script.readAllBytes(), UTF_8));
    }
    String start = "(0,eval)(process.env.TYPEQUAKE_WORKER)";
    command = List.of(node.toString(), HEAP_LIMIT, "-e", start, library.toString());
  }

  @Override
  public String version(Duration limit) {
    return with(limit, worker -> worker.ask(String.class, "version"));
  }

  @Override
  public Output compile(ProjectFolder folder, ObjectNode options, boolean cold, Duration limit) {
    folder.flush();
    return super.compile(folder, options, cold, limit);
  }

  @Override
  Worker start() {
    return new Worker(new Child(command, Path.of("/"), environment));
  }

  /** A process that runs {@code worker.cjs}. */
  record Worker(Child child) implements Session {
    @Override
    public Output open(ProjectFolder folder, boolean cold, boolean whole) {
      return ask(Output.class, "open", Host.name(folder.root()) + "/", cold, whole);
    }

    @Override
    public List<Diagnostic> check(List<String> files) {
      return List.of(ask(Diagnostic[].class, "check", files));
    }

    @Override
    public List<String> loadedBy(List<String> files) {
      return List.of(ask(String[].class, "loadedBy", files));
    }

    @Override
    public Set<String> declared(String file) {
      return Set.of(ask(String[].class, "declared", file));
    }

    @Override
    public List<String> augmented(String file) {
      return List.of(ask(String[].class, "augmented", file));
    }

    @Override
    public Set<String> spelled(String file) {
      return Set.of(ask(String[].class, "spelled", file));
    }

    /** A request is the name of a function, and its arguments. */
    private <T> T ask(Class<T> type, Object... request) {
      try {
        OutputStream input = child.process.getOutputStream();
        input.write((JSON.writeValueAsString(request) + "\n").getBytes(UTF_8));
        input.flush();
        String line = nextLine();
        // A build under development may print lines of its own.
        while (!line.matches("(?s)\\{\"(result|crash)\":.*")) {
          line = nextLine();
        }
        JsonNode reply = JSON.readTree(line);
        if (reply.has("crash")) {
          throw NoAnswer.crashed(reply.path("crash").asText().lines().findFirst().orElse(""));
        }
        return JSON.convertValue(reply.get("result"), type);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private String nextLine() throws IOException {
      String line = child.process.inputReader(UTF_8).readLine();
      if (line == null) {
        throw new EOFException();
      }
      return line;
    }
  }
}
