package typequake.analyzer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.script.DetectedExports;
import typequake.analyzer.script.Script;
import typequake.analyzer.script.Scripts;
import typequake.analyzer.script.Value;
import typequake.compiler.CompilerOptions;

/**
 * Holds the reading of our own scripts against what a real Node makes of them. It must be complete
 * for each, unless the name starts with {@code open-}.
 */
class ScriptsTest {
  private static final String ORACLE =
      """
      import { createRequire } from "node:module";
      const seen = {};
      for (const name of process.argv.slice(2)) {
        const imported = await import("./" + name);
        const whole = name.endsWith(".mjs") ? imported : createRequire(import.meta.url)("./" + name);
        const has = [];
        for (let o = whole; o && o !== Object.prototype && o !== Function.prototype; o = Object.getPrototypeOf(o)) {
          has.push(...Object.getOwnPropertyNames(o));
        }
        seen[name] = { has, detected: Object.keys(imported) };
      }
      console.log(JSON.stringify(seen));
      """;

  /** Every function has the first few, and Node gives the last two to each CommonJS module. */
  private static final Set<String> BUILT_IN =
      Set.of(
          "length",
          "name",
          "prototype",
          "arguments",
          "caller",
          "[symbol]",
          "default",
          "module.exports");

  @Test
  void theExportsAndTheDetectedNamesAreThoseOfNode(@TempDir Path folder) throws Exception {
    String text = Files.readString(Path.of("src/test/resources/scripts.txt"));
    List<String> command = new ArrayList<>(List.of("node", "oracle.mjs"));
    for (String part : text.substring(Packages.FILE.length()).split(Packages.FILE, -1)) {
      String[] nameAndText = part.split("\n", 2);
      Files.writeString(folder.resolve(nameAndText[0]), nameAndText[1]);
      command.add(nameAndText[0]);
    }
    Files.writeString(folder.resolve("oracle.mjs"), ORACLE);
    Process node =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    JsonNode truth =
        new ObjectMapper().readTree(new String(node.getInputStream().readAllBytes(), UTF_8));
    assertThat(truth).hasSize(command.size() - 2);

    SoftAssertions softly = new SoftAssertions();
    Packages.COMPILER.with(
        Duration.ofMinutes(2),
        engine -> {
          try (LoadedPackage loaded =
              LoadedPackage.load(
                  Packages.described("export {};\n" + text), CompilerOptions.standard(), engine)) {
            truth
                .properties()
                .forEach(
                    each ->
                        compare(
                            each.getKey(),
                            each.getValue(),
                            loaded.units().get(0).scripts(),
                            softly));
            return true;
          }
        });
    softly.assertAll();
  }

  private static void compare(String name, JsonNode truth, Scripts scripts, SoftAssertions softly) {
    Script script = scripts.at("/w/node_modules/sample/" + name).orElseThrow();
    Value exports = script.exports();
    softly
        .assertThat(exports.isComplete())
        .as("%s is complete", name)
        .isEqualTo(!name.startsWith("open-"));
    if (exports.isComplete()) {
      softly
          .assertThat(own(exports.names().keySet().stream()))
          .as("the exports of %s", name)
          .isEqualTo(own(truth.path("has").valueStream().map(JsonNode::asText)));
    }
    if (!exports.isNamespace()) {
      // Node takes the keyword of a getter for a name.
      softly
          .assertThat(own(DetectedExports.of(script, scripts).orElseThrow().stream()))
          .as("what is detected in %s", name)
          .isEqualTo(
              own(
                  truth
                      .path("detected")
                      .valueStream()
                      .map(JsonNode::asText)
                      .filter(each -> !each.equals("get"))));
    }
  }

  private static List<String> own(Stream<String> names) {
    return names.filter(name -> !BUILT_IN.contains(name)).distinct().sorted().toList();
  }
}
