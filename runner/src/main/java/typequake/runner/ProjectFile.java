package typequake.runner;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.databind.type.LogicalType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import typequake.analyzer.rules.Tuning;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.Texts;
import typequake.results.Severity;

/** Reads {@code typequake.json}, which {@code typequake.schema.json} describes. */
public final class ProjectFile {
  private static final String NAME = "typequake.json";
  private static final int FORMAT = 1;

  private static final Map<String, String> EXPECTED =
      Map.of(
          "rules",
          "an array of rule ids",
          "skipRules",
          "an array of rule ids",
          "ignore",
          "an array of paths",
          "minSeverity",
          "error, warning or note",
          "severity",
          "an object with error, warning or note for some rule ids");

  @JsonIgnoreProperties({"$schema", "format"})
  private record Settings(
      List<String> rules,
      List<String> skipRules,
      String minSeverity,
      Map<String, String> severity,
      List<String> ignore) {
    static final Settings DEFAULTS =
        new Settings(List.of(), List.of(), "note", Map.of(), List.of());
  }

  private ProjectFile() {}

  /** The nearest one in this folder or above it, up to the top of its Git repository. */
  public static Optional<Path> nearest(Path folder) {
    for (Path at = folder.toAbsolutePath().normalize(); at != null; at = at.getParent()) {
      if (Files.exists(at.resolve(NAME))) {
        return Optional.of(at.resolve(NAME));
      }
      if (Files.exists(at.resolve(".git"))) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * The file's settings.
   *
   * @throws RunFailure if it cannot be read, or holds anything that would be passed over
   */
  public static RuleChoice read(Path file) {
    try {
      return choice(bind(Documents.settings(file.toString(), Texts.read(file)), file), file);
    } catch (PatternSyntaxException e) {
      throw wrong(file, "ignore: " + e.getPattern() + " is no glob: " + e.getDescription());
    } catch (IOException e) {
      throw RunFailure.unusable(Reasons.of(e));
    }
  }

  private static Settings bind(ObjectNode json, Path file) throws IOException {
    // First, since a newer format may have other settings.
    JsonNode format = json.path("format");
    if (!format.isMissingNode() && !(format.isNumber() && format.doubleValue() == FORMAT)) {
      throw wrong(file, "its format is " + format + ", and this typequake reads format " + FORMAT);
    }
    ObjectMapper strict = strictMapper();
    ObjectNode defaults = strict.valueToTree(Settings.DEFAULTS);
    try {
      return strict.treeToValue(defaults.setAll(json), Settings.class);
    } catch (UnrecognizedPropertyException e) {
      throw wrong(
          file,
          "there is no setting '%s'. The settings are: %s"
              .formatted(e.getPropertyName(), new TreeSet<>(EXPECTED.keySet())));
    } catch (JsonMappingException e) {
      String name = e.getPath().get(0).getFieldName();
      throw wrong(file, name + " must be " + EXPECTED.get(name) + ", not " + json.get(name));
    }
  }

  /** It takes no null, and no number or boolean for a text. */
  private static ObjectMapper strictMapper() {
    return JsonMapper.builder()
        .defaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
        .withCoercionConfig(
            LogicalType.Textual,
            text ->
                Stream.of(
                        CoercionInputShape.Integer,
                        CoercionInputShape.Float,
                        CoercionInputShape.Boolean)
                    .forEach(shape -> text.setCoercion(shape, CoercionAction.Fail)))
        .build();
  }

  private static RuleChoice choice(Settings settings, Path file) {
    RuleChoice.requireKnown(settings.rules(), file + ": rules: ");
    RuleChoice.requireKnown(settings.skipRules(), file + ": skipRules: ");
    RuleChoice.requireKnown(List.copyOf(settings.severity().keySet()), file + ": severity: ");
    Map<String, Severity> severities = new HashMap<>();
    settings
        .severity()
        .forEach(
            (rule, label) ->
                severities.put(rule, severity(file, "the severity of " + rule, label)));
    return new RuleChoice(
        settings.rules(),
        settings.skipRules(),
        severity(file, "minSeverity", settings.minSeverity()),
        new Tuning(severities, settings.ignore()));
  }

  private static Severity severity(Path file, String name, String label) {
    return Stream.of(Severity.values())
        .filter(severity -> severity.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                wrong(file, name + " must be error, warning or note, not " + new TextNode(label)));
  }

  private static RunFailure wrong(Path file, String fault) {
    return RunFailure.unusable(file + ": " + fault);
  }
}
