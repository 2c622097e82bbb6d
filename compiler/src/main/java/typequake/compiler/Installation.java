package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A native compiler on disk, and how to start it within limits. */
record Installation(Path directory, String version, String hash) {
  private static final String SUPPORTED = "7.1.";

  static Installation inspect(Path directory) throws IOException {
    Path tsc = Host.program(directory, "tsc");
    if (!Files.isExecutable(tsc)) {
      throw new IOException("no TypeScript compiler at " + tsc);
    }
    Process process = new ProcessBuilder(tsc.toString(), "--version").start();
    process.getOutputStream().close();
    String hash = Checksum.of(tsc, List.of(directory));
    if (process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().isAlive()) {
      process.destroyForcibly();
      throw new IOException(tsc + " did not tell its version");
    }
    String version =
        new String(process.getInputStream().readAllBytes(), UTF_8).replace("Version", "").strip();
    if (!version.startsWith(SUPPORTED)) {
      throw new IOException(
          "%s is TypeScript '%s', but the analysis needs %sx".formatted(tsc, version, SUPPORTED));
    }
    return new Installation(directory.toRealPath(), version, hash);
  }

  Connection connect(int threads) {
    ProcessBuilder command =
        Supervisor.command(
            List.of(Host.program(directory, "tsc").toString(), "--api", "--cwd", "/"),
            System.getenv());
    // Idle Go threads spin after every request, which takes the cores of the other jobs.
    command.environment().putIfAbsent("GOMAXPROCS", Integer.toString(threads));
    // Go samples allocations for a profile that nobody reads, and shrinks stacks that grow again.
    command.environment().putIfAbsent("GODEBUG", "memprofilerate=0,gcshrinkstackoff=1");
    // A quarter as many collections, until garbage would bring the process near its cap.
    command.environment().putIfAbsent("GOGC", "400");
    command
        .environment()
        .putIfAbsent("GOMEMLIMIT", Long.parseLong(Supervisor.memoryLimit()) / 2 + "KiB");
    try {
      return new Connection(command.start());
    } catch (IOException e) {
      throw CompilerFailure.died("the compiler did not start: " + e.getMessage());
    }
  }
}
