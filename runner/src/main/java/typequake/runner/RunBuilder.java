package typequake.runner;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.model.RunFailure;
import typequake.runner.compare.Sample;
import typequake.runner.internal.Population;

/**
 * The options that scans and comparisons share. Each has the command's default.
 *
 * @param <B> the builder itself
 */
public abstract class RunBuilder<B extends RunBuilder<B>> {
  protected Map<String, String> set = Map.of();
  private @Nullable String downloads;
  private @Nullable Sample sample;
  private @Nullable LocalDate asOf;

  /** Compiler options that replace the base ones, written as for {@code --set}. */
  public B set(Map<String, String> set) {
    this.set = new LinkedHashMap<>(set);
    return self();
  }

  /** Where weekly download counts come from: {@code npm}, a URL or a CSV file. */
  public B downloads(@Nullable String downloads) {
    this.downloads = downloads;
    return self();
  }

  /** Checks only a random sample of the packages. */
  public B sample(@Nullable Sample sample) {
    this.sample = sample;
    return self();
  }

  /** The date of the corpus. */
  public B asOf(@Nullable LocalDate asOf) {
    this.asOf = asOf;
    return self();
  }

  /**
   * Crawls, checks and stores. Gives the id of the run.
   *
   * @throws RunFailure if the call cannot work, or the run broke down
   */
  public abstract int run(Path databaseFile, RunSettings settings, Progress progress);

  protected Population population(Selection selection, Population.Scope scope) {
    return new Population(selection, scope, sample, downloads, asOf);
  }

  @SuppressWarnings("unchecked")
  private B self() {
    return (B) this;
  }
}
