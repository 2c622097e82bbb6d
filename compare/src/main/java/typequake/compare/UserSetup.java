package typequake.compare;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.CompilerOptions;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;

/** A way in which users commonly set up their compiler. */
public enum UserSetup {
  BASE("base", "{}", null),
  BUNDLER("bundler", "{'module': 'esnext', 'moduleResolution': 'bundler'}", ".ts"),
  NODE16_CJS("node16-cjs", "{'module': 'node16', 'moduleResolution': 'node16'}", ".cts"),
  NODE16_ESM("node16-esm", "{'module': 'node16', 'moduleResolution': 'node16'}", ".mts"),
  NODE10("node10", "{'module': 'commonjs', 'moduleResolution': 'node'}", ".ts"),
  NO_INTEROP(
      "no-interop", "{'esModuleInterop': false, 'allowSyntheticDefaultImports': false}", null),
  NO_DOM("no-dom", "{}", null),
  ISOLATED("isolated", "{'isolatedModules': true}", null),
  STRICTEST(
      "strictest",
      "{'exactOptionalPropertyTypes': true, 'noUncheckedIndexedAccess': true, 'noPropertyAccessFromIndexSignature': true, 'noImplicitOverride': true}",
      null),
  LOOSE("loose", "{'strict': false}", null);

  private final String label;
  private final String options;

  /** That of the user's file; null where it follows what the package offers. */
  final @Nullable String extension;

  UserSetup(String label, String options, @Nullable String extension) {
    this.label = label;
    this.options = options;
    this.extension = extension;
  }

  public String label() {
    return label;
  }

  public static Optional<UserSetup> of(String label) {
    return Stream.of(values()).filter(each -> each.label.equals(label)).findFirst();
  }

  /** Whether its user takes the package's CommonJS build, where there are two. */
  boolean requires() {
    return this == NODE16_CJS || this == NODE10 || this == NO_INTEROP;
  }

  /** The options for one compiler, which may yet refuse them. */
  public CompilerOptions over(CompilerOptions base, ExternalCompiler compiler) {
    CompilerOptions settings;
    try {
      settings =
          (OptionHistory.lacksModuleFormats(compiler)
                  ? base.with(OptionHistory.withoutModuleFormats(base))
                  : base)
              .with((ObjectNode) Comparer.JSON.readTree(options.replace('\'', '"')));
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
    if (this == NO_DOM) {
      settings =
          settings.with(
              "lib",
              settings.list("lib").stream()
                  .filter(name -> !name.toLowerCase(Locale.ROOT).startsWith("dom"))
                  .toList());
    }
    // Release 6 still has what 7 has removed, but only for those who ask.
    if (compiler.isAtLeast(6, 0)
        && !compiler.isAtLeast(7, 0)
        && (this == NODE10 || this == NO_INTEROP)) {
      settings = settings.with("ignoreDeprecations", "6.0");
    }
    return settings;
  }
}
