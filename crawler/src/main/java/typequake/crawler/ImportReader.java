package typequake.crawler;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import typequake.crawler.files.PackagePaths;

/** Tells what a TypeScript file refers to. Only the compiler can, so the caller supplies it. */
@FunctionalInterface
public interface ImportReader {
  /**
   * What one file refers to, as written.
   *
   * @param modules specifiers of imports, re-exports, import types and module augmentations
   * @param types names in {@code /// <reference types>}
   * @param paths paths in {@code /// <reference path>}
   */
  record Imports(List<String> modules, List<String> types, List<String> paths) {
    /** All that is written as a path from the file. */
    public List<String> relative() {
      Stream<String> specifiers = Stream.concat(modules.stream(), types.stream());
      return Stream.concat(specifiers.filter(PackagePaths::isRelative), paths.stream()).toList();
    }
  }

  /**
   * Parses {@code text}. The ending of {@code path} chooses the dialect. Safe for several threads.
   *
   * @throws IOException if the compiler died or ran out of time on this file
   */
  Imports read(String path, String text) throws IOException;

  /**
   * The options of a tsconfig file with all that it extends. Paths in them are absolute, and a base
   * that is not installed adds nothing.
   */
  default ObjectNode optionsOf(Path config) throws IOException {
    throw new IOException(config + " extends another file, which only a compiler can follow");
  }
}
