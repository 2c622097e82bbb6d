package typequake.analyzer.rules;

import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Checker;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;

/**
 * What a project changes about the rules.
 *
 * @param severities by the id of a rule
 * @param ignored globs for files and folders, from a package's root
 */
public record Tuning(Map<String, Severity> severities, List<String> ignored) {
  public static final Tuning NONE = new Tuning(Map.of(), List.of());

  /**
   * Checks the globs.
   *
   * @throws java.util.regex.PatternSyntaxException if one is malformed
   */
  public Tuning {
    severities = Map.copyOf(severities);
    ignored = List.copyOf(ignored);
    ignored.forEach(Tuning::matcher);
  }

  public Rule applyTo(Rule rule, boolean withNotes) {
    Severity severity = severities.getOrDefault(rule.info().id(), rule.ownSeverity());
    if (severity == rule.ownSeverity() && ignored.isEmpty() && withNotes) {
      return rule;
    }
    List<PathMatcher> matchers = ignored.stream().map(Tuning::matcher).toList();
    return new Rule(rule, severity, ignored, withNotes) {
      @Override
      public boolean wantsNotes() {
        return withNotes;
      }

      @Override
      public boolean seeks(Node declaration, Checker checker) {
        return (withNotes || !rule.seeksOnlyNotes()) && rule.seeks(declaration, checker);
      }

      @Override
      public void find(Surface surface, Consumer<Candidate> report) {
        rule.find(surface, report);
      }

      @Override
      public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
        rule.findInManifest(packaging, report);
      }

      @Override
      public boolean ignores(String file) {
        // Java's "**/" wants at least one folder, so the path is also tried with a slash in front.
        return Stream.of(file, "/" + file)
            .map(Path::of)
            .flatMap(path -> Stream.iterate(path, Objects::nonNull, Path::getParent))
            .anyMatch(path -> matchers.stream().anyMatch(matcher -> matcher.matches(path)));
      }
    };
  }

  private static PathMatcher matcher(String glob) {
    return FileSystems.getDefault().getPathMatcher("glob:" + glob.replaceAll("^\\.?/|/$", ""));
  }
}
