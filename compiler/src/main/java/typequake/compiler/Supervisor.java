package typequake.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Starts a compiler within limits. */
public final class Supervisor {
  private static final long ADDRESS_SPACE_KIB = 8L << 20;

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

  private Supervisor() {}

  public static ProcessBuilder command(List<String> words, Map<String, String> environment) {
    List<String> all =
        new ArrayList<>(
            List.of(
                "/bin/sh", "-c", SCRIPT, "typequake-compiler", Long.toString(ADDRESS_SPACE_KIB)));
    all.addAll(words);
    ProcessBuilder command = new ProcessBuilder(all);
    command.environment().clear();
    command.environment().putAll(environment);
    return command;
  }
}
