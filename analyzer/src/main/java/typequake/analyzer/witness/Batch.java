package typequake.analyzer.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;

/** Generated files that are checked together: each is a module, so none affects another. */
public final class Batch {
  private final Unit unit;
  private final Map<String, String> overlay;
  private final Map<Optional<CompilerOptions>, Set<String>> wanted = new LinkedHashMap<>();
  private final Map<Optional<CompilerOptions>, Supplier<Map<String, List<Diagnostic>>>> started =
      new HashMap<>();
  private final Map<Optional<CompilerOptions>, Map<String, List<Diagnostic>>> answers =
      new HashMap<>();

  /** The overlay replaces files of the package. */
  public Batch(Unit unit, Map<String, String> overlay) {
    this.unit = unit;
    this.overlay = overlay;
  }

  /** Asks for a check, which happens when the first answer under those settings is read. */
  public Supplier<List<Diagnostic>> check(String source, CompilerOptions settings) {
    return ask(source, Optional.of(settings));
  }

  Supplier<List<Diagnostic>> checkWithoutPackage(String source) {
    return ask(source, Optional.empty());
  }

  private Supplier<List<Diagnostic>> ask(String source, Optional<CompilerOptions> settings) {
    wanted.computeIfAbsent(settings, key -> new LinkedHashSet<>()).add(source);
    return () -> requireNonNull(answers.computeIfAbsent(settings, this::await).get(source));
  }

  /** All checks start together, since an idle compiler may take some. */
  private Map<String, List<Diagnostic>> await(Optional<CompilerOptions> settings) {
    wanted.keySet().forEach(each -> started.computeIfAbsent(each, this::start));
    return requireNonNull(started.get(settings)).get();
  }

  private Supplier<Map<String, List<Diagnostic>>> start(Optional<CompilerOptions> settings) {
    // Other packages may have their witnesses in the same program.
    String stem =
        Workspace.ROOT + "witness-" + unit.workspace().importName().replace('/', '+') + "-";
    Map<String, String> files = new LinkedHashMap<>();
    Map<String, List<Diagnostic>> bySource = new HashMap<>();
    for (String source : requireNonNull(wanted.get(settings))) {
      files.put(stem + files.size() + ".mts", source);
      bySource.put(source, new ArrayList<>());
    }
    Map<String, String> all = new HashMap<>(files);
    all.putAll(overlay);
    Supplier<List<Diagnostic>> errors =
        unit.checkConsumers(settings.orElse(unit.settings()), all, files.keySet());
    return () -> {
      errors.get().stream()
          .filter(error -> files.containsKey(error.file()))
          .forEach(error -> requireNonNull(bySource.get(files.get(error.file()))).add(error));
      return bySource;
    };
  }
}
