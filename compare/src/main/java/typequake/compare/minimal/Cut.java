package typequake.compare.minimal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import typequake.compiler.Diagnostic;

/**
 * A reproduction at some stage of being cut down.
 *
 * @param files for each compiler; the first has the error
 * @param options for each compiler
 * @param kept a line of a file whose declaration has to stay
 * @param otherErrors how many the last compiler reports all the same
 */
public record Cut(
    List<Map<String, String>> files,
    List<ObjectNode> options,
    List<String> roots,
    Diagnostic error,
    Map<String, Integer> kept,
    int otherErrors) {

  Cut withRoots(List<String> others) {
    return new Cut(files, options, others, error, kept, otherErrors);
  }

  Cut withError(Diagnostic other, Map<String, Integer> otherKept) {
    return new Cut(files, options, roots, other, otherKept, otherErrors);
  }

  /** The same edit on a copy of each compiler's options. */
  Cut withOptions(Consumer<ObjectNode> edit) {
    List<ObjectNode> edited = options.stream().map(ObjectNode::deepCopy).toList();
    edited.forEach(edit);
    return new Cut(files, edited, roots, error, kept, otherErrors);
  }

  /** The same edit on a copy of each compiler's files. */
  Cut withFiles(Consumer<Map<String, String>> edit) {
    UnaryOperator<Map<String, String>> copy = TreeMap::new;
    List<Map<String, String>> edited = files.stream().map(copy).toList();
    edited.forEach(edit);
    return new Cut(edited, options, roots, error, kept, otherErrors);
  }

  Cut without(Collection<String> paths) {
    return withFiles(each -> paths.forEach(each::remove))
        .withRoots(roots.stream().filter(root -> !paths.contains(root)).toList());
  }

  List<String> paths() {
    return files.stream().flatMap(each -> each.keySet().stream()).distinct().sorted().toList();
  }

  boolean isErrorInProject() {
    return files.get(0).containsKey(error.file());
  }

  /** The folder of the package around a file; empty if there is none. */
  static String homeOf(String path) {
    return path.replaceFirst("^(.*node_modules/(@[^/]+/)?[^/]+/)?.*", "$1");
  }
}
