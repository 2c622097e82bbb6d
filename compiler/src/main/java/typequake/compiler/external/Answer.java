package typequake.compiler.external;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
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

  /** That of a check which tells only its errors. */
  public static Answer of(List<Diagnostic> errors) {
    return new Answer(true, errors, List.of(), Map.of(), List.of());
  }

  /** Sorts the files that a compiler loaded into the project's and its own. */
  static Answer of(
      boolean typeChecked,
      List<Diagnostic> errors,
      List<String> loaded,
      Map<String, String> declarations) {
    List<String> libraries =
        loaded.stream().filter(file -> file.startsWith(Diagnostic.LIBRARY)).toList();
    List<String> files =
        loaded.stream().filter(file -> !file.startsWith(Diagnostic.LIBRARY)).toList();
    return new Answer(typeChecked, errors, files, declarations, libraries);
  }

  /** The same with each file under another path. */
  public Answer renamed(UnaryOperator<String> path) {
    return new Answer(
        typeChecked,
        errors.stream().map(error -> error.in(path.apply(error.file()))).toList(),
        files.stream().map(path).toList(),
        declarations.entrySet().stream()
            .collect(Collectors.toMap(each -> path.apply(each.getKey()), Map.Entry::getValue)),
        libraries);
  }

  public Answer keeping(Predicate<Diagnostic> test) {
    return new Answer(
        typeChecked, errors.stream().filter(test).toList(), files, declarations, libraries);
  }

  public List<Diagnostic> errorsIn(String file) {
    return errors.stream().filter(error -> error.file().equals(file)).toList();
  }
}
