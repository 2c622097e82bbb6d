package typequake.compiler;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts a compiler within limits. */
public final class Supervisor {
  private static final long DEFAULT_ADDRESS_SPACE_MIB = 8 << 10;

  /**
   * Runs the compiler under a memory cap. A busy compiler does not notice that its input closed, so
   * a watcher ends it should the JVM be killed too hard to run its shutdown hook.
   */
  private static final String SCRIPT =
      """
      ulimit -v "$1" 2>/dev/null; ulimit -c 0; shift
      ( PATH=/usr/bin:/bin:$PATH
        while kill -0 $$; do kill -0 $PPID || kill -9 $$; sleep 1; done ) </dev/null >/dev/null 2>&1 &
      exec "$@"
      """;

  /** Without one, a compiler starts directly, and only its own runtime limits its heap. */
  private static final File SHELL = new File(System.getProperty("typequake.shell", "/bin/sh"));

  private Supervisor() {}

  /** The address space of one compiler, in KiB as {@code ulimit} takes it. */
  public static String memoryLimit() {
    return Long.toString(Long.getLong("typequake.compilerMemory", DEFAULT_ADDRESS_SPACE_MIB) << 10);
  }

  public static ProcessBuilder command(List<String> words, Map<String, String> environment) {
    List<String> all = new ArrayList<>();
    if (SHELL.isAbsolute() && SHELL.canExecute()) {
      all.addAll(List.of(SHELL.getPath(), "-c", SCRIPT, "typequake-compiler", memoryLimit()));
    }
    all.addAll(words);
    ProcessBuilder command = new ProcessBuilder(all);
    command.environment().clear();
    command.environment().putAll(environment);
    return command;
  }
}
