package typequake.analyzer.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import typequake.analyzer.load.Settings;

/**
 * A project to compile: a side's closure, with some files added or replaced.
 *
 * @param files by their path from the project's root
 */
record Trial(Purpose purpose, Map<String, String> files, List<String> roots) {
  /** What is to be learnt, which decides some of the options. */
  enum Purpose {
    DECLARATIONS,
    /** Declarations that add to the globals, and so may put errors into the compiler's files. */
    GLOBALS,
    /** Code that somebody wrote. */
    WRITTEN,
    GENERATED,
    /** Generated code, for the types that the compiler prints for it. */
    PRINTING;

    /** These would fault the way in which our code is written, and not the package. */
    private static final List<String> OF_STYLE =
        List.of(
            "noUnusedLocals",
            "noUnusedParameters",
            "isolatedDeclarations",
            "erasableSyntaxOnly",
            "verbatimModuleSyntax",
            "importsNotUsedAsValues",
            "preserveValueImports",
            "allowUnreachableCode",
            "declaration",
            "declarationMap",
            "composite",
            "noEmitOnError");

    ObjectNode options(Settings settings) {
      ObjectNode options = settings.json().deepCopy();
      if (this == DECLARATIONS || this == GLOBALS) {
        return options.put("skipDefaultLibCheck", this == DECLARATIONS);
      }
      options.put("skipLibCheck", true);
      if (this != WRITTEN) {
        if (settings.isOn("verbatimModuleSyntax")) {
          options.put("isolatedModules", true);
        }
        options.remove(OF_STYLE);
      }
      if (this == PRINTING) {
        options.put("declaration", true).put("emitDeclarationOnly", true);
        options.put("noErrorTruncation", true).put("removeComments", true);
      }
      return options;
    }
  }

  Trial {
    files = new TreeMap<>(files);
  }

  /** Every file is a root. */
  static Trial of(Purpose purpose, Map<String, String> files) {
    return new Trial(purpose, files, List.copyOf(new TreeSet<>(files.keySet())));
  }
}
