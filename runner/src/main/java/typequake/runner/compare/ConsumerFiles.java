package typequake.runner.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.ComparisonRequest;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.Texts;
import typequake.model.closure.Hashes;

/** Reads the folder that {@code --consumers} names. */
final class ConsumerFiles {
  static final int MAX_FILES = 5_000;
  static final long MAX_BYTES = 50L << 20;

  private static final List<String> ENDINGS = List.of(".ts", ".tsx", ".mts", ".cts");

  private final Map<Path, String> files = new TreeMap<>();
  private final Path folder;
  private long bytes;

  /** Null stands for no folder. Throws {@link RunFailure} if it cannot be used. */
  ConsumerFiles(@Nullable Path given, Path workingDirectory) {
    try {
      folder = given == null ? workingDirectory : workingDirectory.resolve(given).toRealPath();
      if (given != null) {
        read(folder);
        if (files.keySet().stream().allMatch(file -> file.endsWith("package.json"))) {
          throw new IOException("it holds no TypeScript file");
        }
      }
    } catch (IOException e) {
      throw RunFailure.unusable("--consumers " + given + ": " + Reasons.of(e));
    }
  }

  /** Changes with any of the files. */
  String hash() {
    return Hashes.of(
        files.entrySet().stream()
            .flatMap(file -> Stream.of(file.getKey().toString(), file.getValue()))
            .toList());
  }

  ComparisonRequest.Consumers forPackage(@Nullable Path packageFolder) {
    return new ComparisonRequest.Consumers(folder, files, packageFolder);
  }

  private void read(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      throw new IOException("it is not a folder");
    }
    try (Stream<Path> children = Files.list(directory)) {
      for (Path child : children.toList()) {
        String name = String.valueOf(child.getFileName());
        if (Files.isDirectory(child)) {
          if (!name.equals("node_modules")
              && !name.startsWith(".")
              && !Files.isSymbolicLink(child)) {
            read(child);
          }
        } else if (name.equals("package.json")) {
          // Only the module format is wanted: with a name, a manifest could capture imports.
          String type = Documents.lenientJson(name, Texts.read(child)).path("type").asText();
          files.put(child, type.equals("module") ? "{ \"type\": \"module\" }\n" : "{}\n");
        } else if (ENDINGS.stream().anyMatch(name::endsWith)) {
          add(child);
        }
      }
    }
  }

  private void add(Path file) throws IOException {
    bytes += Files.size(file);
    if (files.size() >= MAX_FILES || bytes > MAX_BYTES) {
      throw new IOException(
          "it is past the limit of %d files or %d MiB".formatted(MAX_FILES, MAX_BYTES >> 20));
    }
    files.put(file, Texts.read(file));
  }
}
