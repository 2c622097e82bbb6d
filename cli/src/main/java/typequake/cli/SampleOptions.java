package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import typequake.model.RunFailure;
import typequake.runner.RunBuilder;
import typequake.runner.Selection;
import typequake.runner.Shard;
import typequake.runner.compare.Sample;

/** The flags that draw a random part of a corpus, and that date it. */
final class SampleOptions extends CommandPart {
  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Draws N packages at random, and gives 95%% intervals.")
  private @Nullable Integer size;

  @Option(names = "--seed", paramLabel = "S", description = "Decides the sample (default: 1).")
  private @Nullable Long seed;

  @Option(
      names = "--as-of",
      paramLabel = "DATE",
      description = "The date of the corpus, such as 2022-07-04. Trends are drawn by it.")
  private @Nullable String asOf;

  void applyTo(RunBuilder<?> run, Selection selection) {
    refuseIf(size == null && seed != null, "--seed needs --sample N");
    if (size != null) {
      refuseIf(size < 1, "--sample must be at least 1");
      refuseIf(
          selection.withDependencies() || !selection.shard().equals(Shard.WHOLE),
          "with --with-dependencies or --shard, a --sample would not be a random one");
      run.sample(new Sample(size, requireNonNullElse(seed, 1L)));
    }
    try {
      run.asOf(asOf == null ? null : LocalDate.parse(asOf));
    } catch (DateTimeParseException e) {
      throw RunFailure.unusable("--as-of takes a date as YYYY-MM-DD, not " + asOf);
    }
  }
}
