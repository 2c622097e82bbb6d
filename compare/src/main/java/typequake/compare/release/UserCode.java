package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.compare.SampleTypes;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;

/**
 * A module that a user might have written.
 *
 * @param extension {@code .mts} or {@code .cts}
 */
public record UserCode(String text, String extension, Setting setting) {
  /** What it is compiled with. Code of two settings never shares a program. */
  public enum Setting {
    USUAL,
    /** It augments a module, which other code would see. */
    MERGING,
    /** Under a Node that cannot require an ES module. */
    NODE16,
    /** With {@code exactOptionalPropertyTypes}. */
    EXACT;

    /** The compiler options that differ from the run's. */
    public ObjectNode options() {
      ObjectNode options = JsonNodeFactory.instance.objectNode();
      return switch (this) {
        case NODE16 -> options.put("module", "node16").put("moduleResolution", "node16");
        case EXACT ->
            options
                .put(CompilerOptions.NULL_CHECKS, true)
                .put(CompilerOptions.EXACT_OPTIONALS, true);
        case USUAL, MERGING -> options;
      };
    }
  }

  static String extensionOf(Snapshot.Mode mode) {
    return mode == Snapshot.Mode.IMPORT ? ".mts" : ".cts";
  }

  /** The errors of each against one release. */
  static Map<UserCode, List<Diagnostic>> check(Collection<UserCode> all, LoadedPackage release) {
    Map<UserCode, List<Diagnostic>> errors = new HashMap<>();
    all.stream()
        .distinct()
        .collect(Collectors.groupingBy(UserCode::setting))
        .forEach(
            (setting, group) -> {
              Map<String, UserCode> byFile = byFile(group);
              group.forEach(code -> errors.put(code, new ArrayList<>()));
              try (Program program = open(byFile, setting, release)) {
                Stream.concat(
                        program.syntaxErrors(byFile.keySet()).stream(),
                        program.typeErrors(byFile.keySet()).stream())
                    .filter(error -> byFile.containsKey(error.file()))
                    .forEach(
                        error -> requireNonNull(errors.get(byFile.get(error.file()))).add(error));
              }
            });
    return errors;
  }

  static Map<String, UserCode> byFile(List<UserCode> all) {
    Map<String, UserCode> byFile = new LinkedHashMap<>();
    all.forEach(
        code -> byFile.put(Workspace.ROOT + "user" + byFile.size() + code.extension(), code));
    return byFile;
  }

  static Program open(Map<String, UserCode> byFile, Setting setting, LoadedPackage release) {
    Map<String, String> texts = new HashMap<>(Map.of(SampleTypes.FILE, SampleTypes.source()));
    byFile.forEach((file, code) -> texts.put(file, code.text()));
    return release.open(release.settings().with(setting.options()), List.of(), texts);
  }
}
