package typequake.crawler.files;

import java.util.List;
import typequake.model.closure.TypedPackage;

/** What a file is to module resolution, told by its name. */
public enum FileKind {
  DECLARATION,
  SOURCE,
  /** A {@code package.json} or {@code tsconfig.json}. */
  CONFIGURATION,
  JSON,
  JAVASCRIPT,
  OTHER;

  public static FileKind of(String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      // "styles.d.css.ts" declares "styles.css".
      case "ts" -> !name.contains(".") ? OTHER : name.contains(".d.") ? DECLARATION : SOURCE;
      case "mts", "cts" -> name.startsWith(".d.", name.length() - 6) ? DECLARATION : SOURCE;
      case "tsx" -> SOURCE;
      case "json" ->
          name.equals("package.json") || name.equals("tsconfig.json") ? CONFIGURATION : JSON;
      case "js", "mjs", "cjs", "jsx" -> JAVASCRIPT;
      default -> OTHER;
    };
  }

  /** The paths of a package's files of this kind. */
  public List<String> among(TypedPackage content) {
    return content.files().keySet().stream().filter(path -> of(path) == this).toList();
  }

  public boolean isTypeScript() {
    return this == DECLARATION || this == SOURCE;
  }
}
