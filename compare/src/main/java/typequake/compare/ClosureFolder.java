package typequake.compare;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.compiler.external.ProjectFolder;
import typequake.model.closure.Closure;
import typequake.model.closure.PackageFile;
import typequake.model.closure.Placement;

/** A closure on disk. It is written only once a question has no stored answer. */
final class ClosureFolder implements AutoCloseable {
  static final String MANIFEST = "{ \"private\": true }\n";

  final Closure closure;
  private @Nullable ProjectFolder folder;

  ClosureFolder(Closure closure) {
    this.closure = closure;
  }

  ProjectFolder written() {
    if (folder == null) {
      folder = new ProjectFolder();
      folder.write("package.json", MANIFEST);
      for (String script : new Workspace(closure).untypedScripts()) {
        folder.write(script.substring(Workspace.ROOT.length()), Workspace.LEFT_OUT.text());
      }
      for (Placement placed : closure.placements()) {
        for (Map.Entry<String, PackageFile> file : placed.content().files().entrySet()) {
          if (file.getValue().hasText()) {
            folder.write(placed.directory() + "/" + file.getKey(), file.getValue().text());
          }
        }
      }
    }
    return folder;
  }

  @Override
  public void close() {
    if (folder != null) {
      folder.close();
    }
  }
}
