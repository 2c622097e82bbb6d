package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;
import typequake.model.Labelled;

/** A way in which users commonly set up their compiler. */
public enum UserSetup implements Labelled {
  BASE(null),
  BUNDLER(".ts"),
  NODE16_CJS(".cts"),
  NODE16_ESM(".mts"),
  NODE10(".ts"),
  NO_INTEROP(null),
  NO_DOM(null),
  ISOLATED(null),
  STRICTEST(null),
  LOOSE(null);

  /** That of the user's file; null where it follows what the package offers. */
  final @Nullable String extension;

  UserSetup(@Nullable String extension) {
    this.extension = extension;
  }

  public static Optional<UserSetup> of(String label) {
    return Stream.of(values()).filter(each -> each.label().equals(label)).findFirst();
  }

  /** Whether its user takes the package's CommonJS build, where there are two. */
  boolean requires() {
    return this == NODE16_CJS || this == NODE10 || this == NO_INTEROP;
  }

  /** The options for one compiler, which may yet refuse them. */
  public CompilerOptions over(CompilerOptions base, ExternalCompiler compiler) {
    ObjectNode options = base.json();
    if (OptionHistory.lacksModuleFormats(compiler)) {
      options.setAll(OptionHistory.withoutModuleFormats(base));
    }
    switch (this) {
      case BASE -> {}
      case BUNDLER -> options.put("module", "esnext").put("moduleResolution", "bundler");
      case NODE16_CJS, NODE16_ESM ->
          options.put("module", "node16").put("moduleResolution", "node16");
      case NODE10 -> options.put("module", "commonjs").put("moduleResolution", "node");
      case NO_INTEROP ->
          options.put("esModuleInterop", false).put("allowSyntheticDefaultImports", false);
      case NO_DOM ->
          new CompilerOptions(options)
              .list("lib").stream()
                  .filter(name -> !name.matches("(?i)dom.*"))
                  .forEach(options.putArray("lib")::add);
      case ISOLATED -> options.put("isolatedModules", true);
      case STRICTEST ->
          options
              .put(CompilerOptions.EXACT_OPTIONALS, true)
              .put(CompilerOptions.UNCHECKED_ACCESS, true)
              .put(CompilerOptions.NO_DOT_ACCESS, true)
              .put("noImplicitOverride", true);
      case LOOSE -> options.put("strict", false);
    }
    // Release 6 still has what 7 has removed, but only for those who ask.
    if (compiler.isAtLeast(6, 0)
        && !compiler.isAtLeast(7, 0)
        && (this == NODE10 || this == NO_INTEROP)) {
      options.put("ignoreDeprecations", "6.0");
    }
    return new CompilerOptions(options);
  }
}
