package typequake.compiler.external;

import java.util.List;
import java.util.Map;
import typequake.compiler.Diagnostic;

/**
 * What a compiler makes of a project. Nothing in it tells where the project lay.
 *
 * @param typeChecked false if a syntax error or a bad option made it stop before the types
 * @param files those of the project that it loaded
 * @param declarations what it emitted for each root, by the root's path
 * @param libraries the names of its own files that it loaded
 */
public record Answer(
    boolean typeChecked,
    List<Diagnostic> errors,
    List<String> files,
    Map<String, String> declarations,
    List<String> libraries) {

  public Answer(
      boolean typeChecked,
      List<Diagnostic> errors,
      List<String> files,
      Map<String, String> declarations) {
    this(typeChecked, errors, files, declarations, List.of());
  }

  public List<Diagnostic> errorsIn(String file) {
    return errors.stream().filter(error -> error.file().equals(file)).toList();
  }
}
