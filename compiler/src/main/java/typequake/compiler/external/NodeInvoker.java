package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Keeps a JavaScript compiler loaded in Node, with one process for each thread that needs it. */
final class NodeInvoker implements Invoker {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String HEAP_LIMIT = "--max-old-space-size=3072";

  private final List<String> command;
  private final Map<String, String> environment;
  private final Deque<Child> idle = new ConcurrentLinkedDeque<>();
  private final Set<Child> running = ConcurrentHashMap.newKeySet();

  NodeInvoker(Path node, Path library, Map<String, String> environment) throws IOException {
    try (InputStream script = requireNonNull(NodeInvoker.class.getResourceAsStream("worker.cjs"))) {
      String source = new String(script.readAllBytes(), UTF_8);
      command = List.of(node.toString(), HEAP_LIMIT, "-e", source, library.toString());
    }
    this.environment = environment;
  }

  @Override
  public String version(Duration limit) {
    return ask(Map.of(), limit).path("version").asText();
  }

  @Override
  public Output compile(Path folder, boolean cold, Duration limit) {
    return JSON.convertValue(
        ask(Map.of("folder", folder + "/", "cold", cold), limit), Output.class);
  }

  @Override
  public void close() {
    running.forEach(Child::close);
  }

  private JsonNode ask(Map<String, Object> request, Duration limit) {
    Child warm = idle.poll();
    Child child = warm == null ? new Child(command, Path.of("/"), environment) : warm;
    running.add(child);
    try {
      JsonNode reply = child.within(limit, () -> exchange(child.process, request));
      if (reply.has("crash")) {
        throw NoAnswer.crashed(reply.path("crash").asText().lines().findFirst().orElse(""));
      }
      idle.push(child);
      return reply;
    } catch (NoAnswer e) {
      child.close();
      running.remove(child);
      throw e;
    }
  }

  private static JsonNode exchange(Process process, Map<String, Object> request)
      throws IOException {
    OutputStream input = process.getOutputStream();
    input.write((JSON.writeValueAsString(request) + "\n").getBytes(UTF_8));
    input.flush();
    for (String line = nextLine(process); ; line = nextLine(process)) {
      // A build under development may print lines of its own.
      if (line.matches("(?s)\\{\"(errors|version|crash)\":.*")) {
        return JSON.readTree(line);
      }
    }
  }

  private static String nextLine(Process process) throws IOException {
    String line = process.inputReader(UTF_8).readLine();
    if (line == null) {
      throw new EOFException();
    }
    return line;
  }
}
