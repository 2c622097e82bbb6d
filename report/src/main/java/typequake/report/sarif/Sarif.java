package typequake.report.sarif;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.model.FixOutcome;
import typequake.model.RuleInfo;

/** The objects of SARIF 2.1.0 that typequake writes. Each record has the standard's names. */
public final class Sarif {
  private Sarif() {}

  record Log(@JsonProperty("$schema") String schema, String version, List<Run> runs) {}

  record Run(Tool tool, List<Invocation> invocations, String columnKind, List<Result> results) {}

  record Tool(Driver driver) {}

  record Driver(String name, String version, List<Rule> rules) {}

  record Invocation(boolean executionSuccessful, List<Notification> toolExecutionNotifications) {}

  record Notification(String level, Text message) {}

  /** A {@code reportingDescriptor}. */
  @JsonInclude(NON_NULL)
  public record Rule(
      String id,
      Text shortDescription,
      Text fullDescription,
      Text help,
      @Nullable Map<String, String> defaultConfiguration,
      @Nullable Map<String, List<String>> properties) {

    public static Rule of(String id, String summary) {
      Text text = new Text(summary, null);
      return new Rule(id, text, text, text, null, null);
    }

    public static Rule of(RuleInfo rule) {
      Text summary = new Text(rule.summary(), null);
      return new Rule(
          rule.id(),
          summary,
          summary,
          new Text(rule.page(), rule.page()),
          Map.of("level", rule.severity().label()),
          Map.of("tags", List.of(rule.family())));
    }
  }

  @JsonInclude(NON_NULL)
  record Result(
      String ruleId,
      int ruleIndex,
      String level,
      Text message,
      List<Location> locations,
      @Nullable List<Location> relatedLocations,
      @Nullable List<Fix> fixes,
      Fingerprints partialFingerprints,
      @Nullable Map<String, ?> properties) {}

  /**
   * GitHub reads only the line hash. It holds the id too, which survives more edits than a real
   * hash would.
   */
  record Fingerprints(
      @JsonProperty("typequake/v1") String id,
      @JsonProperty("primaryLocationLineHash") String lineHash) {}

  @JsonInclude(NON_NULL)
  record Text(String text, @Nullable String markdown) {
    /** Even a plain message turns {@code [text](target)} into a link, and braces into slots. */
    static Text message(String text) {
      return new Text(text.replace("](", "] (").replace("{", "{{").replace("}", "}}"), null);
    }
  }

  record Location(PhysicalLocation physicalLocation, List<Map<String, String>> logicalLocations) {
    static Location of(typequake.model.Location at) {
      Region region =
          at.col() > 0
              ? new Region(at.line(), at.col(), null, at.col() + at.length())
              : new Region(at.line(), null, null, null);
      return new Location(
          new PhysicalLocation(ArtifactLocation.of(at.file()), region),
          List.of(Map.of("fullyQualifiedName", at.symbol())));
    }
  }

  record PhysicalLocation(ArtifactLocation artifactLocation, Region region) {}

  record ArtifactLocation(String uri) {
    static ArtifactLocation of(String path) {
      String uri =
          URLEncoder.encode(path, UTF_8)
              .replace("+", "%20")
              .replace("%2F", "/")
              .replace("%40", "@");
      return new ArtifactLocation(path.startsWith("/") ? "file://" + uri : uri);
    }
  }

  @JsonInclude(NON_NULL)
  record Region(
      int startLine,
      @Nullable Integer startColumn,
      @Nullable Integer endLine,
      @Nullable Integer endColumn) {}

  /** Edits that remove a finding. */
  public record Fix(Text description, List<ArtifactChange> artifactChanges) {
    /** Takes the edits by the path of their file. */
    public static Fix of(String description, Map<String, List<FixOutcome.Replacement>> edits) {
      return new Fix(
          Text.message(description),
          edits.entrySet().stream()
              .map(
                  file ->
                      new ArtifactChange(
                          ArtifactLocation.of(file.getKey()),
                          file.getValue().stream().map(Replacement::of).toList()))
              .toList());
    }
  }

  record ArtifactChange(ArtifactLocation artifactLocation, List<Replacement> replacements) {}

  record Replacement(Region deletedRegion, Text insertedContent) {
    static Replacement of(FixOutcome.Replacement edit) {
      return new Replacement(
          new Region(edit.from().line(), edit.from().col(), edit.to().line(), edit.to().col()),
          new Text(edit.text(), null));
    }
  }
}
