package typequake.crawler.files;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import typequake.crawler.npm.Manifest;
import typequake.model.Limits;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/** Gathers the files of one package, and keeps what the compiler may need of each. */
public final class PackageCollector {
  private static final String JSON_ENDING = ".json";

  /** Reads one file. It is called at most once, and only if the text matters. */
  @FunctionalInterface
  public interface Content {
    String text() throws IOException;
  }

  /** Decides where a file's text stays until the compiler wants it. */
  @FunctionalInterface
  public interface Keeper {
    Keeper IN_MEMORY = (path, text) -> PackageFile.of(text);

    PackageFile keep(String path, String text);
  }

  private final Keeper keeper;
  private final Map<String, PackageFile> files = new HashMap<>();
  private final Map<String, Content> jsonFiles = new HashMap<>();
  private final Set<String> mentionedJson = new HashSet<>();
  private long textBytes;

  public PackageCollector(Keeper keeper) {
    this.keeper = keeper;
  }

  /** Whether {@link #add} may ask for the text of such a file. */
  public static boolean mayRead(String path, long size) {
    return switch (FileKind.of(path)) {
      case DECLARATION, CONFIGURATION -> true;
      case SOURCE -> size <= Limits.FILE_BYTES;
      case JSON -> size <= Limits.JSON_BYTES;
      case JAVASCRIPT, OTHER -> false;
    };
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  /** Adds a file. A later one at the same path replaces it. */
  public void add(String path, long size, Content content) throws IOException {
    FileKind kind = FileKind.of(path);
    // No code is that large, but a video with the ending .ts is. An import of it will not resolve.
    if (kind == FileKind.OTHER || (kind == FileKind.SOURCE && size > Limits.FILE_BYTES)) {
      return;
    }
    files.put(path, PackageFile.NAME_ONLY);
    if (!mayRead(path, size)) {
      return;
    }
    if (kind == FileKind.JSON) {
      jsonFiles.put(path, content);
      return;
    }
    Limits.checkFile(path, size);
    textBytes += size;
    Limits.checkText(textBytes);
    String text = content.text();
    files.put(path, keeper.keep(path, text));
    if (kind.isTypeScript()) {
      noteJsonNames(text);
    }
  }

  /**
   * The package. Without a {@code package.json}, it gets a bare one.
   *
   * @param fallbackName for a package that does not name itself
   */
  public TypedPackage finish(String fallbackName) throws IOException {
    for (Map.Entry<String, Content> json : jsonFiles.entrySet()) {
      String path = json.getKey();
      if (mentionedJson.contains(path.substring(path.lastIndexOf('/') + 1))) {
        files.put(path, keeper.keep(path, json.getValue().text()));
      }
    }
    PackageFile file =
        files.computeIfAbsent(
            Manifest.FILE, path -> PackageFile.of(Manifest.bare(fallbackName).toString()));
    Manifest manifest = Manifest.parse(file.text());
    return new TypedPackage(manifest.name().orElse(fallbackName), manifest.version(), files);
  }

  /** JSON that a file imports is among the JSON whose name stands somewhere in its text. */
  private void noteJsonNames(String text) {
    int floor = 0;
    for (int at = text.indexOf(JSON_ENDING); at >= 0; at = text.indexOf(JSON_ENDING, at + 1)) {
      int start = at;
      while (start > floor && "/\"'\n".indexOf(text.charAt(start - 1)) < 0) {
        start--;
      }
      mentionedJson.add(text.substring(start, at + JSON_ENDING.length()));
      floor = at;
    }
  }
}
