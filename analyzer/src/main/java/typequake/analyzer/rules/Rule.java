package typequake.analyzer.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.results.RuleInfo;
import typequake.results.Severity;

/** One kind of fragility. Its page lies beside it as a resource, named by its id. */
public abstract class Rule {
  private final String id;
  private final String family;
  private final Severity severity;
  private final String summary;
  private @Nullable RuleInfo info;

  Rule(String id, String family, Severity severity, String summary) {
    this.id = id;
    this.family = family;
    this.severity = severity;
    this.summary = summary;
  }

  public final synchronized RuleInfo info() {
    if (info == null) {
      info = new RuleInfo(id, family, severity, summary, Integer.toString(version()), page());
    }
    return info;
  }

  /** Reports what may be fragile; the compiler then decides. */
  public abstract void find(Surface surface, Consumer<Candidate> report);

  /** Raise it whenever the rule's findings may change, so that stored results are redone. */
  int version() {
    return 1;
  }

  private String page() {
    try (InputStream page = Rule.class.getResourceAsStream(id + ".md")) {
      return new String(requireNonNull(page, () -> id + " has no page").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
