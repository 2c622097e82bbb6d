package typequake.analyzer.witness;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.analyzer.load.Unit;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.EngineWorld;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.CompilerOptions;
import typequake.model.Witness;

/** Gathers witnesses, so that each world compiles all of its own at once. */
public final class Batch {
  private final Unit unit;
  private final Map<String, String> overlay;
  private final Map<CompilerOptions, List<Consumer>> wanted = new LinkedHashMap<>();
  private final Map<CompilerOptions, Supplier<Map<Consumer, Ruling>>> started = new HashMap<>();
  private final Map<CompilerOptions, Map<Consumer, Ruling>> answers = new HashMap<>();

  /** The overlay replaces files of the package. */
  public Batch(Unit unit, Map<String, String> overlay) {
    this.unit = unit;
    this.overlay = overlay;
  }

  /** Asks for a check, which happens when the first answer under those settings is read. */
  public Supplier<Ruling> check(String source, CompilerOptions settings) {
    Consumer consumer = new Consumer(source, source.contains(Witness.JSX) ? ".tsx" : ".mts");
    wanted.computeIfAbsent(settings, key -> new ArrayList<>()).add(consumer);
    return () -> requireNonNull(answers.computeIfAbsent(settings, this::await).get(consumer));
  }

  /** All worlds start together, since an idle compiler may take some. */
  private Map<Consumer, Ruling> await(CompilerOptions settings) {
    wanted.forEach(
        (each, consumers) ->
            started.computeIfAbsent(
                each, key -> new EngineWorld(unit, key, overlay).start(consumers)));
    return requireNonNull(started.get(settings)).get();
  }
}
