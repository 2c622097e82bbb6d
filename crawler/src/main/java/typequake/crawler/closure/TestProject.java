package typequake.crawler.closure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * A tsconfig file of a package, which compiles the tests that its authors wrote.
 *
 * @param config the file's name
 * @param options its {@code compilerOptions}, to be treated as read-only
 * @param files its roots, from the package's root
 */
public record TestProject(String config, ObjectNode options, List<String> files) {
  public TestProject {
    files = List.copyOf(files);
  }
}
