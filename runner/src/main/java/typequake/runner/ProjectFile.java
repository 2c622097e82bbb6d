package typequake.runner;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import typequake.analyzer.rules.Tuning;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Reasons;
import typequake.model.Texts;
import typequake.results.Severity;

/** Reads {@code typequake.json}, which {@code typequake.schema.json} describes. */
public final class ProjectFile {
  private static final String NAME = "typequake.json";
  private static final int FORMAT = 1;
  private static final List<String> FIELDS =
      List.of("$schema", "format", "rules", "skipRules", "minSeverity", "severity", "ignore");

  private final Path file;
  private final ObjectNode json;

  private ProjectFile(Path file) throws IOException {
    this.file = file;
    json = Documents.settings(file.toString(), Texts.read(file));
  }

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
      return new ProjectFile(file).choice();
    } catch (IOException e) {
      throw RunFailure.unusable(Reasons.of(e));
    }
  }

  private RuleChoice choice() {
    JsonNode format = json.path("format");
    if (!format.isMissingNode() && !(format.isNumber() && format.doubleValue() == FORMAT)) {
      throw wrong("its format is " + format + ", and this typequake reads format " + FORMAT);
    }
    json.forEachEntry(
        (name, value) -> {
          if (!FIELDS.contains(name)) {
            throw wrong("there is no setting '" + name + "'. The settings are: " + FIELDS);
          }
        });
    Severity mildest =
        json.has("minSeverity") ? severity("minSeverity", json.path("minSeverity")) : Severity.NOTE;
    return new RuleChoice(ruleIds("rules"), ruleIds("skipRules"), mildest, tuning());
  }

  private Tuning tuning() {
    if (json.has("severity") && !json.path("severity").isObject()) {
      throw wrong("severity must be an object with a severity for some rule ids");
    }
    Map<String, Severity> severities = new HashMap<>();
    json.path("severity")
        .forEachEntry(
            (rule, value) -> severities.put(rule, severity("the severity of " + rule, value)));
    RuleChoice.requireKnown(List.copyOf(severities.keySet()), file + ": severity: ");
    try {
      return new Tuning(severities, strings("ignore", "paths"));
    } catch (PatternSyntaxException e) {
      throw wrong("ignore: " + e.getPattern() + " is no glob: " + e.getDescription());
    }
  }

  private List<String> ruleIds(String field) {
    List<String> ids = strings(field, "rule ids");
    RuleChoice.requireKnown(ids, file + ": " + field + ": ");
    return ids;
  }

  private List<String> strings(String field, String what) {
    JsonNode value = json.path(field);
    if (!value.isMissingNode()
        && !(value.isArray() && value.valueStream().allMatch(JsonNode::isTextual))) {
      throw wrong(field + " must be an array of " + what);
    }
    return Documents.strings(value);
  }

  private Severity severity(String name, JsonNode value) {
    return Stream.of(Severity.values())
        .filter(severity -> severity.label().equals(value.textValue()))
        .findFirst()
        .orElseThrow(() -> wrong(name + " must be error, warning or note, not " + value));
  }

  private RunFailure wrong(String fault) {
    return RunFailure.unusable(file + ": " + fault);
  }
}
