package typequake.crawler;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A tsconfig file of a package, which compiles the tests that its authors wrote.
 *
 * @param config the file's path in the package
 * @param options its {@code compilerOptions}, to be treated as read-only
 * @param files its roots, from the package's root
 */
public record TestProject(String config, ObjectNode options, List<String> files) {
  /** The name of a folder with the copy of a package for the compilers up to one release. */
  public static final Pattern FOR_COMPILER = Pattern.compile("ts\\d{1,4}\\.\\d{1,4}");

  public TestProject {
    files = List.copyOf(files);
  }
}
