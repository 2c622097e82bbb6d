package typequake.compiler.external;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Keeps a native compiler running as an API server. The command line does what that cannot. */
final class ServerInvoker extends WarmInvoker<Server> {
  private final CommandLineInvoker commandLine;
  private final Path libraries;

  ServerInvoker(CommandLineInvoker commandLine, Path libraries) {
    this.commandLine = commandLine;
    this.libraries = libraries;
  }

  @Override
  public String version(Duration limit) {
    return commandLine.version(limit);
  }

  @Override
  public Output compile(ProjectFolder folder, ObjectNode options, boolean cold, Duration limit) {
    long start = System.nanoTime();
    return serve(folder, options, limit)
        .orElseGet(
            () ->
                commandLine.compile(
                    folder, options, cold, limit.minusNanos(System.nanoTime() - start)));
  }

  /** Empty if the server crashes, or leaves the project to the command line. */
  Optional<Output> serve(ProjectFolder folder, ObjectNode options, Duration limit) {
    try {
      return Optional.of(super.compile(folder, options, false, limit))
          .filter(output -> !output.errors().isEmpty());
    } catch (NoAnswer e) {
      if (e.timedOut()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  @Override
  Server start() {
    return new Server(commandLine.server(), libraries);
  }
}
