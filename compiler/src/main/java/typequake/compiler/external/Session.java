package typequake.compiler.external;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;

/**
 * A compiler that stays running, and has one project open at a time. It names its library files by
 * absolute paths, and all others from the project's root.
 */
interface Session {
  /** The name that an augmentation or a pattern of modules declares: it may reach any module. */
  String ANY_MODULE = "*";

  /** Declared in place of that by an augmentation whose reach {@link #augmented} tells. */
  String AUGMENTS = "+";

  Pattern DECLARATION = Pattern.compile("\\.d\\.([cm]?|[^/]*\\.)ts$");

  static boolean isLibrary(String file) {
    return Host.isAbsolute(file);
  }

  /** As the compiler tells it, which includes a name such as {@code styles.d.css.ts}. */
  static boolean isDeclaration(String file) {
    return DECLARATION.matcher(file).find();
  }

  Child child();

  /**
   * Loads the folder's tsconfig.json, and reports in the stages of the command line.
   *
   * @param whole whether it must check all files now. Otherwise it may leave some unchecked
   */
  Invoker.Output open(ProjectFolder folder, boolean cold, boolean whole);

  List<Diagnostic> check(List<String> files);

  /** These files, with all that they import. */
  List<String> loadedBy(List<String> files);

  /** The globals that a file declares or adds to, and in quotes the modules. */
  Set<String> declared(String file);

  /** The files whose declarations a file's augmentations merge with, in the open project. */
  default List<String> augmented(String file) {
    return List.of();
  }

  /**
   * The names through which other files can reach into this one: its identifiers and modules. In a
   * library file, those of members and parameters are left out.
   */
  Set<String> spelled(String file);

  /** Whether it holds so much that a new process should take its place. */
  default boolean isWorn() {
    return false;
  }
}
