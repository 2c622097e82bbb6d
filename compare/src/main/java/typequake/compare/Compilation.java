package typequake.compare;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.witness.Code;
import typequake.compiler.CompilerOptions;
import typequake.model.Side;

/**
 * A project to compile: a side's closure, with some files added or replaced.
 *
 * @param files by their path from the project's root
 * @param project whose options the sides take, in place of their own
 * @param overrides options that win over all others
 */
record Compilation(
    Purpose purpose,
    Map<String, String> files,
    List<String> roots,
    @Nullable OwnProject project,
    ObjectNode overrides) {
  /** Stands for the roots of a project where each side has its own. */
  private static final String ROOTS = "project-roots.d.ts";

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

    ObjectNode options(CompilerOptions settings) {
      ObjectNode options = settings.json();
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

  Compilation {
    files = new TreeMap<>(files);
  }

  Compilation(Purpose purpose, Map<String, String> files, List<String> roots) {
    this(purpose, files, roots, null, JsonNodeFactory.instance.objectNode());
  }

  /** The project as {@code tsc -p} compiles it, in the package's directory. */
  static Compilation of(OwnProject project, String directory) {
    return new Compilation(
        Purpose.WRITTEN,
        Map.of(),
        project.files().equals(project.filesAfter())
            ? project.files().stream().map(file -> directory + "/" + file).toList()
            : List.of(ROOTS),
        project,
        JsonNodeFactory.instance.objectNode());
  }

  /** The files that one side gets, whose package is in {@code directory}. */
  Map<String, String> files(Side side, String directory) {
    Map<String, String> all = new TreeMap<>(files);
    if (project != null && roots.contains(ROOTS)) {
      for (String file : side.pick(project.files(), project.filesAfter())) {
        String line = "/// <reference path=" + Code.quote(directory + "/" + file) + " />\n";
        all.merge(ROOTS, line, String::concat);
      }
    }
    return all;
  }

  Compilation with(ObjectNode options) {
    return new Compilation(purpose, files, roots, project, overrides.deepCopy().setAll(options));
  }

  Compilation skippingLibCheck() {
    return with(JsonNodeFactory.instance.objectNode().put("skipLibCheck", true));
  }

  /** With these files added or replaced, and one more root. */
  Compilation rewritten(Map<String, String> texts, String root) {
    Map<String, String> all = new HashMap<>(files);
    all.putAll(texts);
    return new Compilation(
        purpose, all, Stream.concat(roots.stream(), Stream.of(root)).toList(), project, overrides);
  }

  ObjectNode options(CompilerOptions base, Side side) {
    ObjectNode options =
        project == null
            ? purpose.options(base)
            : side.pick(project.before(), project.after()).deepCopy();
    return options.setAll(overrides);
  }

  /** Every file is a root. */
  static Compilation of(Purpose purpose, Map<String, String> files) {
    return new Compilation(purpose, files, List.copyOf(new TreeSet<>(files.keySet())));
  }
}
