package typequake.crawler.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.crawler.files.Folders;
import typequake.crawler.files.PackagePaths;
import typequake.model.Limits;

/** Reads a Git repository with commands that change nothing, and run no hook and no filter. */
public record Git(Path top, Map<String, String> environment, boolean offline) {
  private static final String LINK = "120000";

  /** The top of the repository that holds the folder. */
  public static Optional<Path> topOf(Path folder) {
    return Folders.upFrom(folder).filter(above -> Files.exists(above.resolve(".git"))).findFirst();
  }

  /** The files on disk that it does not ignore, from the top. */
  public List<String> workingFiles() throws IOException {
    return entries(output("ls-files", "-coz", "--exclude-standard"));
  }

  /** Writes the chosen files of a commit. A link to one of them becomes a copy. */
  public void export(String ref, Predicate<String> takes, Path into) throws IOException {
    List<String> entries = entries(output("ls-tree", "-rlz", "--full-tree", commitOf(ref)));
    Limits.CHECKOUT.checkEntries(entries.size());
    Map<String, String> links = new HashMap<>();
    Process git = start("cat-file", "--batch");
    try (OutputStream questions = git.getOutputStream();
        InputStream answers = git.getInputStream()) {
      long bytes = 0;
      for (String entry : entries) {
        String path = entry.substring(entry.indexOf('\t') + 1);
        // Its mode, type, id and size.
        String[] fields = entry.substring(0, entry.indexOf('\t')).split(" +", -1);
        if (!fields[1].equals("blob") || !takes.test(path) || !staysInside(path, into)) {
          continue;
        }
        if (!fields[3].matches("\\d+")) {
          throw new IOException("this partial clone lacks " + path + ": fetch it in full");
        }
        long size = Long.parseLong(fields[3]);
        if (size > Limits.FILE_BYTES && !path.endsWith("ts")) {
          continue;
        }
        Limits.checkFile(path, size);
        bytes += size;
        Limits.CHECKOUT.checkUnpacked(bytes);
        questions.write((fields[2] + "\n").getBytes(UTF_8));
        questions.flush();
        String header = fields[2] + " blob " + size + "\n";
        if (!new String(answers.readNBytes(header.length()), UTF_8).equals(header)) {
          throw new IOException("Git cannot read " + path);
        }
        byte[] content = answers.readNBytes((int) size);
        answers.skipNBytes(1);
        if (fields[0].equals(LINK)) {
          links.put(path, new String(content, UTF_8));
        } else {
          Files.write(placeFor(into.resolve(path)), content);
        }
      }
    } finally {
      git.destroy();
    }
    for (Map.Entry<String, String> link : links.entrySet()) {
      Optional<Path> target =
          PackagePaths.resolve(link.getKey(), link.getValue())
              .filter(path -> staysInside(path, into))
              .map(into::resolve)
              .filter(Files::isRegularFile);
      if (target.isPresent()) {
        Files.copy(target.get(), placeFor(into.resolve(link.getKey())));
      }
    }
  }

  private static boolean staysInside(String path, Path folder) {
    return folder.resolve(path).normalize().startsWith(folder);
  }

  private static Path placeFor(Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    return file;
  }

  private String commitOf(String ref) throws IOException {
    boolean isShallow = output("rev-parse", "--is-shallow-repository").strip().equals("true");
    try {
      return output("rev-parse", "--verify", "--end-of-options", ref + "^{commit}").strip();
    } catch (IOException unknown) {
      throw new IOException(
          "the repository has no commit '"
              + ref
              + (isShallow
                  ? "', and is a shallow clone: fetch that commit, or check out with fetch-depth: 0"
                  : "': fetch it, or name a branch of the remote as in git:origin/main"),
          unknown);
    }
  }

  private static List<String> entries(String listing) {
    return Stream.of(listing.split("\0", -1)).filter(entry -> !entry.isEmpty()).toList();
  }

  private String output(String... arguments) throws IOException {
    Process git = start(arguments);
    git.getOutputStream().close();
    try (InputStream out = git.getInputStream();
        InputStream err = git.getErrorStream()) {
      String output = new String(out.readAllBytes(), UTF_8);
      String complaint = new String(err.readAllBytes(), UTF_8);
      if (git.onExit().join().exitValue() != 0) {
        throw new IOException("Git says: " + complaint.strip().replaceAll("\\s+", " "));
      }
      return output;
    }
  }

  private Process start(String... arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of("git", "-c", "core.fsmonitor=false"));
    words.addAll(List.of(arguments));
    ProcessBuilder command = new ProcessBuilder(words).directory(top.toFile());
    command.environment().clear();
    command.environment().putAll(environment);
    // Inside a hook, these name the repository that runs it.
    command.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
    command.environment().put("GIT_TERMINAL_PROMPT", "0");
    if (offline) {
      command.environment().put("GIT_ALLOW_PROTOCOL", "");
    }
    try {
      return command.start();
    } catch (IOException e) {
      throw new IOException("no `git` is on the PATH", e);
    }
  }

  /** The environment may hold tokens. */
  @Override
  public String toString() {
    return "Git[top=" + top + "]";
  }
}
