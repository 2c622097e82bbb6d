package typequake.analyzer.facts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typequake.compiler.Engine;
import typequake.model.Facts;

/** The declarations of the standard library. They need no checker, since globals are public. */
public final class LibraryFacts {
  private LibraryFacts() {}

  /** By file, for every {@code lib} that the compiler in this folder has. */
  public static Map<String, List<Facts.Declaration>> of(Path folder, Engine engine) {
    Map<String, List<Facts.Declaration>> rows = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "lib*.d.ts")) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        FileWalk walk =
            new FileWalk(
                engine.parse(name, Files.readString(file)), node -> Kinds.scopeOf(node) != null);
        rows.put(name, walk.declarations());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return rows;
  }
}
