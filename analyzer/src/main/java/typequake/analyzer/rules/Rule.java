package typequake.analyzer.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.CodeHash;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Checker;
import typequake.compiler.syntax.Node;
import typequake.model.RuleInfo;
import typequake.model.closure.Hashes;
import typequake.results.Severity;

/**
 * One kind of fragility. A rule is a public class with a public constructor, which {@link
 * java.util.ServiceLoader} finds. Its page lies beside it as a resource, named by its id.
 */
public abstract class Rule {
  private static final int VERSION_LENGTH = 12;

  private final String id;
  private final String family;
  private final Severity severity;
  private final String summary;
  private @Nullable RuleInfo info;

  protected Rule(String id, String family, Severity severity, String summary) {
    this.id = id;
    this.family = family;
    this.severity = severity;
    this.summary = summary;
  }

  /** A rule as a project wants it. It has a version of its own, so that results are not mixed. */
  Rule(Rule base, Severity wanted, List<String> ignored, boolean withNotes) {
    this(base.id, base.family, base.severity, base.summary);
    String version =
        Hashes.of(List.of(base.info().version(), wanted.label() + withNotes, Hashes.of(ignored)));
    info =
        new RuleInfo(
            id, family, wanted, summary, version.substring(0, VERSION_LENGTH), base.info().page());
  }

  /** The severity that it has unless a project gives it another. */
  public final Severity ownSeverity() {
    return severity;
  }

  /** False if the user has asked only for graver findings. No note is proven or stored then. */
  public boolean wantsNotes() {
    return true;
  }

  /** Whether the project silences its findings in a file, given from the package's root. */
  public boolean ignores(String file) {
    return false;
  }

  public final synchronized RuleInfo info() {
    if (info == null) {
      info =
          new RuleInfo(
              id,
              family,
              severity,
              summary,
              CodeHash.of(getClass()).substring(0, VERSION_LENGTH),
              page());
    }
    return info;
  }

  /**
   * Whether it needs the uses in a property, a parameter or a signature that is plain: one that has
   * only primitives, arrays, functions, and named types that the walk reaches anyway. The walk
   * passes over what no rule of the run seeks.
   */
  public boolean seeks(Node declaration, Checker checker) {
    return true;
  }

  /**
   * Whether all that it {@link #seeks} gives only notes, so that a run without them can skip it.
   */
  protected boolean seeksOnlyNotes() {
    return false;
  }

  /** Reports what may be fragile; the compiler then decides. */
  public void find(Surface surface, Consumer<Candidate> report) {}

  /**
   * The same for faults of {@code package.json}. It also runs where no declaration can be loaded.
   */
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {}

  private String page() {
    try (InputStream page = getClass().getResourceAsStream(id + ".md")) {
      return new String(requireNonNull(page, () -> id + " has no page").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
