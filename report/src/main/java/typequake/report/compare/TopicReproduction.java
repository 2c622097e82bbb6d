package typequake.report.compare;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.queries.replay.StoredReplay;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.report.ReplayScript;

/**
 * One change of a topic, cut down as far as this machine could.
 *
 * @param error what the failing side reports in the cut; null if the replay was not cut
 * @param note a sentence that says how far it was cut, or why not
 */
public record TopicReproduction(
    String packageKey, StoredReplay replay, @Nullable String error, String note) {
  /** Makes them when a report asks, which may take seconds for each. */
  public interface Source {
    Source NONE = (run, topic) -> Optional.empty();

    /** Empty if the topic has no change that may be shown. */
    Optional<TopicReproduction> of(int run, String topic);
  }

  private static final int ON_A_PAGE = 30_000;

  /** Ten of them have to fit into an issue on GitHub. */
  private static final int IN_MARKDOWN = 4_000;

  public StoredReplay.OfChange change() {
    return (StoredReplay.OfChange) replay.subject();
  }

  /** The text that replays it; empty if that is too long for a page. */
  public Optional<String> script() {
    return Optional.of(ReplayScript.of(replay)).filter(text -> text.length() <= ON_A_PAGE);
  }

  /** What a side reports, in words that follow its name. */
  public String outcome(StoredReplay.World world) {
    return ReplayScript.outcome(replay.error(), world.equals(replay.failing()));
  }

  /** The paragraphs that show it, without a heading. */
  public String markdown() {
    String from =
        "From %s. %s\n\n".formatted(Markdown.code(replay.packageLabel()), Plain.line(note));
    Optional<String> script = script().filter(text -> text.length() <= IN_MARKDOWN);
    if (script.isEmpty()) {
      return from
          + "It is too long to show here. With the run's database and compilers, this writes it: %s\n\n"
              .formatted(
                  Markdown.code(
                      "typequake repro %s --minimal --out repro --run %s"
                          .formatted(Plain.shellWord(change().id()), replay.run())));
    }
    return from
        + Markdown.block("sh", script.get())
        + (error == null
            ? ""
            : "%s reports:\n\n%s"
                .formatted(Markdown.code(replay.failing().label()), Markdown.block("text", error)));
  }
}
