package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.CompilerOptions;
import typequake.model.Side;

/**
 * A project to compile: a side's closure, with some files added or replaced.
 *
 * @param files by their path from the project's root
 * @param own the package's project whose options the sides take, in place of their own
 * @param overrides options that win over all others
 */
record Compilation(
    Purpose purpose,
    Map<String, String> files,
    List<String> roots,
    @Nullable OwnProject own,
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

  /** Every file but JSON is a root. */
  static Compilation of(Purpose purpose, Map<String, String> files) {
    return of(
        purpose,
        files,
        files.keySet().stream().filter(file -> !file.endsWith(".json")).sorted().toList(),
        null);
  }

  static Compilation of(
      Purpose purpose, Map<String, String> files, List<String> roots, @Nullable OwnProject own) {
    return new Compilation(purpose, files, roots, own, CompilerOptions.NONE.json());
  }

  /** The roots with which {@code tsc -p} compiles a package's own project. */
  static List<String> rootsOf(OwnProject own, SideCompiler compiler) {
    return own.files().equals(own.filesAfter())
        ? own.files().stream().map(compiler::inPackage).toList()
        : List.of(ROOTS);
  }

  /** The files that one side gets. */
  Map<String, String> files(Side side, SideCompiler compiler) {
    Map<String, String> all = new TreeMap<>(files);
    if (own != null && roots.contains(ROOTS)) {
      side.pick(own.files(), own.filesAfter())
          .forEach(file -> all.merge(ROOTS, reference(compiler.inPackage(file)), String::concat));
    }
    return all;
  }

  /** The line that loads a module, and binds nothing. */
  static String loading(String specifier) {
    ConsumerWriter writer = new ConsumerWriter();
    writer.load(specifier);
    return writer.header();
  }

  /** The line that loads a file. */
  static String reference(String path) {
    return "/// <reference path=" + Code.quote(path) + " />\n";
  }

  Compilation with(ObjectNode options) {
    return new Compilation(purpose, files, roots, own, overrides.deepCopy().setAll(options));
  }

  Compilation skippingLibCheck() {
    return with(CompilerOptions.NONE.json().put("skipLibCheck", true));
  }

  /** With these files added or replaced, and one more root. */
  Compilation rewritten(Map<String, String> texts, String root) {
    Map<String, String> all = new HashMap<>(files);
    all.putAll(texts);
    return new Compilation(
        purpose, all, Stream.concat(roots.stream(), Stream.of(root)).toList(), own, overrides);
  }

  ObjectNode options(CompilerOptions base, Side side) {
    ObjectNode options =
        own == null ? purpose.options(base) : side.pick(own.before(), own.after()).deepCopy();
    return options.setAll(overrides);
  }
}
