package typequake.compare.release;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Snapshot;

/**
 * A module that a user might have written, with what it is compiled under.
 *
 * @param isContrived whether it takes more than an import, a call, a read or a callback
 */
public record UserCode(Consumer consumer, Setting setting, boolean isContrived) {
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

  /** What one release says of each. */
  static Map<UserCode, Ruling> judge(Collection<UserCode> all, LoadedPackage release) {
    Map<UserCode, Ruling> rulings = new HashMap<>();
    all.stream()
        .collect(Collectors.groupingBy(UserCode::setting))
        .forEach(
            (setting, group) -> {
              Map<Consumer, Ruling> own =
                  release
                      .world(release.settings().with(setting.options()))
                      .judge(group.stream().map(UserCode::consumer).toList());
              group.forEach(code -> rulings.put(code, own.get(code.consumer())));
            });
    return rulings;
  }
}
