package typequake.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;

/**
 * Has Java archive the classes of typequake, which halves the time of a small run. An archive fits
 * only one Java and one folder, so each installed copy makes its own.
 */
final class ClassArchive {
  /** Some JVMs cannot write an archive, and some flags keep one from being used. */
  private static final Duration BETWEEN_ATTEMPTS = Duration.ofHours(1);

  private ClassArchive() {}

  /** Unless this run had an archive that fits, starts a process that writes one and outlives it. */
  static void renew() {
    String target = System.getProperty("typequake.archive");
    Path lib = Distribution.home().resolve("lib");
    boolean fits =
        Boolean.getBoolean("typequake.archived")
            && System.getProperty("java.vm.info", "").contains("sharing");
    if (target == null || fits || !Files.exists(lib.resolve("classes.txt"))) {
      return;
    }
    Path archive = Path.of(target).toAbsolutePath();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    try {
      claimAttempt(Path.of(archive + ".tried"));
      new ProcessBuilder(
              "/bin/sh", lib.resolve("archive-classes").toString(), java, archive.toString())
          .directory(lib.toFile())
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      // Another run was first, or there is no place for an archive. Runs work without one.
    }
  }

  private static void claimAttempt(Path mark) throws IOException {
    Instant due = Instant.now().minus(BETWEEN_ATTEMPTS);
    if (Files.exists(mark) && Files.getLastModifiedTime(mark).toInstant().isBefore(due)) {
      Files.delete(mark);
    }
    Files.createDirectories(mark.resolveSibling(""));
    Files.createFile(mark);
  }
}
