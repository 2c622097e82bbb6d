package typequake.runner.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;

/** The temporary folders of a run of releases. Closing it, or Ctrl-C, deletes them. */
public final class Scratch implements AutoCloseable {
  private final List<Path> folders = new CopyOnWriteArrayList<>();
  private final Map<Path, Path> copies = new HashMap<>();

  /** For each folder of the user's that was built in a copy, that copy. */
  public Map<Path, Path> copies() {
    return copies;
  }

  Path newFolder() throws IOException {
    if (folders.isEmpty()) {
      Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }
    Path folder = Files.createTempDirectory("typequake-release").toRealPath();
    folders.add(folder);
    return folder;
  }

  /** It follows no link. */
  @Override
  public void close() {
    folders.forEach(folder -> FileUtils.deleteQuietly(folder.toFile()));
  }
}
