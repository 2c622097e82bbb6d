package typequake.runner.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import typequake.compiler.external.ProjectFolder;

/** The temporary folders of a run of releases. Closing it, or Ctrl-C, deletes them. */
public final class Scratch implements AutoCloseable {
  private final List<ProjectFolder> folders = new ArrayList<>();
  private final Map<Path, Path> copies = new HashMap<>();

  /** For each folder of the user's that was built in a copy, that copy. */
  public Map<Path, Path> copies() {
    return copies;
  }

  Path newFolder() {
    ProjectFolder folder = new ProjectFolder();
    folders.add(folder);
    return folder.root();
  }

  /** It follows no link. */
  @Override
  public void close() {
    folders.forEach(ProjectFolder::close);
  }
}
