package typequake.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.Stream;
import typequake.crawler.files.Documents;

/**
 * Writes packages as DefinitelyTyped laid them out until 2023: a header, and no version elsewhere.
 */
record OldCheckout(Workbench bench) {
  static final String[] SOURCE = {"--definitely-typed", "dt", "--offline"};

  /** The options are members of {@code compilerOptions}, which win over the usual ones. */
  OldCheckout add(String folder, String header, String declarations, String tests, String options)
      throws IOException {
    String up = folder.contains("/") ? "../../" : "../";
    String test = options.contains("\"jsx\"") ? "tests.tsx" : "tests.ts";
    ObjectNode all =
        (ObjectNode)
            Documents.JSON.readTree(
                """
        { "module": "commonjs", "lib": ["es6"], "noImplicitAny": true, "noImplicitThis": true,
          "strictNullChecks": true, "strictFunctionTypes": true, "baseUrl": "%1$s", "typeRoots": ["%1$s"],
          "types": [], "noEmit": true, "forceConsistentCasingInFileNames": true }
        """
                    .formatted(up));
    all.setAll((ObjectNode) Documents.JSON.readTree("{" + options + "}"));
    write(
        folder + "/tsconfig.json",
        "{ \"compilerOptions\": " + all + ", \"files\": [\"index.d.ts\", \"" + test + "\"] }");
    write(
        folder + "/index.d.ts",
        "// Type definitions for " + header + "\n// Project: none\n\n" + declarations);
    return write(folder + "/" + test, tests);
  }

  OldCheckout add(String folder, String declarations, String tests) throws IOException {
    return add(folder, folder + " 1.0", declarations, tests, "");
  }

  OldCheckout write(String path, String text) throws IOException {
    bench.write("dt/types/" + path, text);
    return this;
  }

  static String[] with(String... arguments) {
    return Stream.concat(Stream.of(SOURCE), Stream.of(arguments)).toArray(String[]::new);
  }
}
