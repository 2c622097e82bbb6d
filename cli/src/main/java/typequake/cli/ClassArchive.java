package typequake.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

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
    Path lib = Distribution.home().resolve("lib").toAbsolutePath();
    boolean fits =
        Boolean.getBoolean("typequake.archived")
            && System.getProperty("java.vm.info", "").contains("sharing");
    if (target == null || fits || !Files.exists(lib.resolve("classes.txt"))) {
      return;
    }
    Path archive = Path.of(target).toAbsolutePath();
    try {
      claimAttempt(Path.of(archive + ".tried"));
      java(lib, ClassArchive.class.getName(), lib.toString(), archive.toString());
    } catch (IOException e) {
      // Another run was first, or there is no place for an archive. Runs work without one.
    }
  }

  /** Takes the folder of the jars and the archive to write, which appears only when it is whole. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path lib = Path.of(arguments[0]).toAbsolutePath();
    Path archive = Path.of(arguments[1]).toAbsolutePath();
    Path draft = Path.of(archive + "." + UUID.randomUUID());
    draft.toFile().deleteOnExit();
    String list = "-XX:SharedClassListFile=" + lib.resolve("classes.txt");
    if (java(lib, "-Xshare:dump", list, "-XX:SharedArchiveFile=" + draft).waitFor() != 0) {
      throw new IOException("this Java wrote no class archive");
    }
    // Java makes it read-only, and Windows replaces no such file.
    draft.toFile().setWritable(true);
    Files.move(draft, archive, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Process java(Path lib, String... arguments) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "@" + lib.resolve("java.args"),
            "-cp",
            lib.resolve("typequake.jar").toString());
    command.command().addAll(List.of(arguments));
    return command
        .directory(lib.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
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
