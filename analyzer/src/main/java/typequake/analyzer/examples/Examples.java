package typequake.analyzer.examples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;

/** Finds the code blocks that parse, and that use a unit of the package. */
public final class Examples {
  /** The id of the rule whose witnesses they are. */
  public static final String RULE = "refused-example";

  private Examples() {}

  /** Those of the README, and then those of the unit's doc comments, by their paths in a folder. */
  public static Map<String, Example> in(
      String folder, Unit unit, Supplier<List<PublicApi.Root>> exports) {
    List<CodeBlock> blocks =
        Budget.EXAMPLES.take(
            Stream.concat(inReadme(unit), unit.files().stream().flatMap(CodeBlock::inComments))
                // The example of a property is often a bare value.
                .filter(block -> block.code().chars().anyMatch(c -> "(<=;".indexOf(c) >= 0)));
    if (blocks.isEmpty()) {
      return Map.of();
    }
    Map<String, String> texts = new HashMap<>();
    Map<CodeBlock, List<String>> paths = new LinkedHashMap<>();
    for (CodeBlock block : blocks) {
      for (String reading : block.readings()) {
        String path = Workspace.ROOT + "block" + texts.size() + ".tsx";
        texts.put(path, reading);
        paths.computeIfAbsent(block, key -> new ArrayList<>()).add(path);
      }
    }
    CompilerOptions parsing =
        CompilerOptions.NONE.with("noResolve", true).with("noLib", true).with("jsx", "preserve");
    try (Program program = unit.openConsumers(parsing, texts)) {
      Set<String> unread =
          program.syntaxErrors(texts.keySet()).stream()
              .map(Diagnostic::file)
              .collect(Collectors.toSet());
      ExampleWriter writer = new ExampleWriter(unit, exports);
      Map<String, Example> examples = new LinkedHashMap<>();
      paths.forEach(
          (block, readings) ->
              readings.stream()
                  .filter(path -> !unread.contains(path))
                  .findFirst()
                  .flatMap(path -> writer.write(block, program.file(path)))
                  .ifPresent(
                      example ->
                          examples.put(
                              folder + "example" + examples.size() + example.extension(),
                              example)));
      return examples;
    }
  }

  public static Map<String, String> sources(Map<String, Example> examples) {
    return examples.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().source()));
  }

  /** The texts of a unit's examples, by their paths in the engine. */
  public static Map<String, String> sources(Unit unit) {
    return sources(in(Workspace.ROOT, unit, () -> new PublicApi(unit, List.of()).roots()));
  }

  private static Stream<CodeBlock> inReadme(Unit unit) {
    Workspace workspace = unit.workspace();
    return workspace.readme().stream()
        .filter(
            path ->
                unit.entries().stream()
                    .anyMatch(entry -> workspace.text(path).contains(entry.specifier())))
        .flatMap(path -> CodeBlock.inMarkdown(path, 1, workspace.text(path), null).stream());
  }
}
