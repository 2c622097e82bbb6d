package typequake.crawler.disk;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Memo;
import typequake.crawler.resolve.Tree;
import typequake.model.Slashes;
import typequake.model.Texts;
import typequake.model.closure.TypedPackage;

/** Tells from npm's record of an install whether a package is still as a registry gave it. */
final class NpmInstalls {
  /** The last file that an install writes, so one that is newer has been patched. */
  private static final String RECORD = "node_modules/.package-lock.json";

  private final Memo<Path, JsonNode> records = new Memo<>();

  /** False wherever that is not known. */
  boolean isPublished(Path folder, TypedPackage content) {
    Path top =
        Folders.upFrom(folder)
            .filter(above -> Files.isRegularFile(above.resolve(RECORD)))
            .findFirst()
            .orElse(null);
    if (top == null) {
      return false;
    }
    Path record = top.resolve(RECORD);
    String place = Slashes.between(top, folder);
    try {
      JsonNode entry =
          records
              .get(top, () -> Documents.json(RECORD, Texts.read(record)))
              .path("packages")
              .path(place);
      long installed = record.toFile().lastModified();
      return entry.path("version").asText().equals(content.version())
          && entry.path("name").asText(Tree.name(place)).equals(content.name())
          && entry.path("resolved").asText().matches("(https?://.*/-/.*)?")
          && !entry.has("inBundle")
          && !entry.has("patched")
          && content.files().keySet().stream()
              .allMatch(path -> folder.resolve(path).toFile().lastModified() <= installed);
    } catch (IOException e) {
      return false;
    }
  }
}
