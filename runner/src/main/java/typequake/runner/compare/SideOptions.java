package typequake.runner.compare;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import typequake.compare.RemovedOption;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.OptionHistory;
import typequake.crawler.ProjectSettings;
import typequake.model.RunFailure;
import typequake.model.Side;
import typequake.runner.ScanOptions;

/** The compiler options of both sides, each tried on its compiler before the run starts. */
final class SideOptions {

  private final Map<String, String> set;
  private final Map<String, JsonNode> varied = new LinkedHashMap<>();
  private final Map<String, JsonNode> dropped = new LinkedHashMap<>();
  private final List<RemovedOption> removed = new ArrayList<>();
  private final boolean isOldBefore;
  private final boolean isOldAfter;
  private final Set<String> unknownBefore;
  private final Set<String> unknownAfter;

  /** Throws {@link RunFailure} if a side cannot work with the options. */
  SideOptions(
      Map<String, String> set,
      List<String> options,
      ExternalCompiler before,
      ExternalCompiler after) {
    this.set = new LinkedHashMap<>(set);
    isOldBefore = OptionHistory.lacksModuleFormats(before);
    isOldAfter = OptionHistory.lacksModuleFormats(after);
    for (String option : options) {
      String[] parts = option.split("=", 2);
      varied.put(
          parts[0],
          parts.length == 1 ? BooleanNode.TRUE : ScanOptions.value(parts[0], parts[1].strip()));
    }
    ScanOptions.companion(varied)
        .filter(half -> !set.containsKey(half.getKey()))
        .ifPresent(half -> varied.put(half.getKey(), half.getValue()));
    for (String name : Stream.concat(set.keySet().stream(), varied.keySet().stream()).toList()) {
      if (OptionHistory.OF_OUTPUT.contains(name) || name.isBlank()) {
        throw RunFailure.unusable(
            "the compiler option '" + name + "' cannot be set in a comparison");
      }
    }
    unknownBefore = tryOn(before, Side.BEFORE, false);
    unknownAfter = tryOn(after, Side.AFTER, !before.hash().equals(after.hash()));
    if (!varied.isEmpty()
        && of(ProjectSettings.NONE, Side.BEFORE, Set.of())
            .equals(of(ProjectSettings.NONE, Side.AFTER, Set.of()))) {
      throw RunFailure.unusable(
          "--option "
              + String.join(" ", options)
              + " is the base value, so both sides are the same");
    }
  }

  /** The options that both sides start from. */
  ScanOptions base() {
    return new ScanOptions(set);
  }

  List<RemovedOption> removed() {
    return removed;
  }

  Map<String, JsonNode> dropped() {
    return dropped;
  }

  CompilerOptions of(ProjectSettings project, Side side) {
    return of(project, side, side.pick(unknownBefore, unknownAfter));
  }

  /** The fixed defaults that a compiler does not take. */
  Set<String> unshared() {
    return Stream.concat(unknownBefore.stream(), unknownAfter.stream()).collect(toSet());
  }

  /** Such as {@code strictNullChecks off}; empty if the sides have the same options. */
  String describe(Side side) {
    CompilerOptions settings = of(ProjectSettings.NONE, side);
    return varied.keySet().stream().map(name -> describe(name, settings)).collect(joining(", "));
  }

  private String describe(String name, CompilerOptions settings) {
    if (varied().path(name).isBoolean()) {
      return name + (settings.isOn(name) ? " on" : " off");
    }
    return settings.has(name)
        ? RemovedOption.label(name, settings.json().path(name))
        : name + " unset";
  }

  /** A project's own options, under those that the user set and varies. */
  ObjectNode applied(ObjectNode own, Side side) {
    CompilerOptions settings = new CompilerOptions(withSet(own.deepCopy()));
    // The option needs them, so the first side gets them too.
    if (varied.containsKey(CompilerOptions.EXACT_OPTIONALS)) {
      settings = settings.with(CompilerOptions.NULL_CHECKS, true);
    }
    return vary(settings, side).json();
  }

  /** The options that the user set for both sides, those that a side has removed included. */
  ObjectNode chosen() {
    return withSet(JsonNodeFactory.instance.objectNode().setAll(dropped));
  }

  private ObjectNode withSet(ObjectNode options) {
    set.forEach((name, text) -> options.set(name, ScanOptions.value(name, text.strip())));
    return options;
  }

  ObjectNode varied() {
    return JsonNodeFactory.instance.objectNode().setAll(varied);
  }

  boolean isChosen(String option) {
    return set.containsKey(option) || varied.containsKey(option);
  }

  /** Equal for two runs that treat the options of every package alike. */
  String key() {
    return List.of(set, varied, dropped, unknownBefore, unknownAfter).toString();
  }

  private CompilerOptions of(ProjectSettings project, Side side, Set<String> unknown) {
    CompilerOptions usual =
        new CompilerOptions(OptionHistory.FIXED_DEFAULTS.json().remove(unknown))
            .with(base().of(project).json());
    return vary(
        side.pick(isOldBefore, isOldAfter)
            ? usual.with(OptionHistory.withoutModuleFormats(usual).remove(set.keySet()))
            : usual,
        side);
  }

  private CompilerOptions vary(CompilerOptions unvaried, Side side) {
    CompilerOptions settings = unvaried;
    for (Map.Entry<String, JsonNode> option : varied.entrySet()) {
      JsonNode wanted = option.getValue();
      if (wanted.isBoolean()) {
        boolean value = wanted.asBoolean() == (side == Side.AFTER);
        settings =
            settings.with(option.getKey(), value).with(option.getKey(), BooleanNode.valueOf(value));
      } else if (side == Side.AFTER) {
        settings = settings.with(option.getKey(), wanted);
      }
    }
    return settings;
  }

  /** Gives the fixed defaults that the compiler does not take. */
  private Set<String> tryOn(ExternalCompiler compiler, Side side, boolean mayHaveRemoved) {
    Set<String> unknown = new HashSet<>();
    while (true) {
      OptionHistory.Fitted fitted = fit(compiler, of(ProjectSettings.NONE, side, unknown));
      unknown.addAll(fitted.refused().keySet());
      if (fitted.remaining().isEmpty()) {
        return unknown;
      }
      // After the first round, an objection only follows from what was dropped before.
      boolean isFirstRound = dropped.isEmpty();
      fitted
          .remaining()
          .forEach(
              (name, error) -> {
                String text = mayHaveRemoved ? set.remove(name) : null;
                if (text == null) {
                  throw refusal(compiler, name, error);
                }
                JsonNode value = ScanOptions.value(name, text.strip());
                dropped.put(name, value);
                if (isFirstRound) {
                  removed.add(new RemovedOption(name, value, error));
                }
              });
    }
  }

  private OptionHistory.Fitted fit(ExternalCompiler compiler, CompilerOptions settings) {
    try {
      return OptionHistory.fit(
          settings.json(),
          compiler,
          name -> !OptionHistory.FIXED_DEFAULTS.has(name) || isChosen(name));
    } catch (NoAnswer e) {
      throw RunFailure.unusable(
          "on an empty project, TypeScript " + compiler.version() + " " + e.getMessage());
    }
  }

  private RunFailure refusal(ExternalCompiler compiler, String name, Diagnostic error) {
    return RunFailure.unusable(
        "TypeScript %s refuses %s: %s%s"
            .formatted(
                compiler.version(),
                name.isEmpty() ? "the options" : "the option " + name,
                error.summary(),
                varied.isEmpty() ? "" : " (--compiler picks another compiler)"));
  }
}
