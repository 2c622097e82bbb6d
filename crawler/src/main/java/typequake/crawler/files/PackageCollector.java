package typequake.crawler.files;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.IOSupplier;
import typequake.crawler.npm.Manifest;
import typequake.model.Limits;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/** Gathers the files of one package, and keeps what the compiler may need of each. */
final class PackageCollector {
  private static final String JSON_ENDING = ".json";

  private final IOBiFunction<String, String, PackageFile> keeper;
  private final Map<String, PackageFile> files = new HashMap<>();
  private final Map<String, IOSupplier<String>> jsonFiles = new HashMap<>();
  private final Set<String> mentionedJson = new HashSet<>();
  private long textBytes;

  /** The keeper takes a path and a text, and decides where that stays until it is wanted. */
  PackageCollector(IOBiFunction<String, String, PackageFile> keeper) {
    this.keeper = keeper;
  }

  /** Whether {@link #add} may ask for the text of such a file. */
  static boolean mayRead(String path, long size) {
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

  /** Adds a file, and reads it only if its text matters. A later one at its path replaces it. */
  void add(String path, long size, IOSupplier<String> content) throws IOException {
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
    String text = content.get();
    files.put(path, keeper.apply(path, text));
    if (kind.isTypeScript()) {
      noteJsonNames(text);
    }
  }

  /**
   * The package. Without a {@code package.json}, it gets a bare one.
   *
   * @param fallbackName for a package that does not name itself
   */
  TypedPackage finish(String fallbackName) throws IOException {
    for (Map.Entry<String, IOSupplier<String>> json : jsonFiles.entrySet()) {
      String path = json.getKey();
      if (mentionedJson.contains(path.substring(path.lastIndexOf('/') + 1))) {
        files.put(path, keeper.apply(path, json.getValue().get()));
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
