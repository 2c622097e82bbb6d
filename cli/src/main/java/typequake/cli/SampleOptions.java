package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import typequake.runner.Selection;
import typequake.runner.Shard;
import typequake.runner.compare.Sample;

/** The flags that draw a random part of a corpus, and that date it. */
final class SampleOptions {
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

  @Nullable Sample sample(CommandLine command, Selection selection) {
    if (size == null) {
      if (seed != null) {
        throw new ParameterException(command, "--seed needs --sample N");
      }
      return null;
    }
    if (size < 1) {
      throw new ParameterException(command, "--sample must be at least 1");
    }
    if (selection.withDependencies() || !selection.shard().equals(Shard.WHOLE)) {
      throw new ParameterException(
          command, "with --with-dependencies or --shard, a --sample would not be a random one");
    }
    return new Sample(size, requireNonNullElse(seed, 1L));
  }

  @Nullable LocalDate asOf(CommandLine command) {
    try {
      return asOf == null ? null : LocalDate.parse(asOf);
    } catch (DateTimeParseException e) {
      throw new ParameterException(command, "--as-of takes a date as YYYY-MM-DD, not " + asOf, e);
    }
  }
}
