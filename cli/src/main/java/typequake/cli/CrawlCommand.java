package typequake.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import typequake.crawler.Crawled;
import typequake.crawler.FetchedCompiler;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.runner.Crawl;

@Command(
    name = "crawl",
    description = "Fetches packages and what their types need, so that scans can run offline.",
    footerHeading = "%nExample:%n",
    footer = {
      "  typequake crawl --all-types --lock types.lock",
      "  typequake scan --lockfile types.lock --offline"
    })
final class CrawlCommand extends CommandPart implements Runnable {
  @Mixin private SourceOptions sources = new SourceOptions();

  @Option(names = "--lock", paramLabel = "FILE", description = "Freezes the whole graph there.")
  private @Nullable Path lock;

  @Option(
      names = "--compiler",
      paramLabel = "VERSION",
      description = "Also fetches this version or tag of TypeScript.")
  private List<String> compilers = new ArrayList<>();

  @Mixin private RunOptions run = new RunOptions();

  @Override
  public void run() {
    refuseIf(
        sources.sources().isEmpty() && compilers.isEmpty(),
        "crawl needs a SOURCE, such as zod or --all-types");
    Crawl crawl = new Crawl(sources.selection(sources.sources()), compilers, lock);
    print(run.start(crawl::run));
  }

  private void print(Crawl.Outcome outcome) {
    for (FetchedCompiler compiler : outcome.compilers()) {
      Path path = requireNonNullElse(compiler.executable(), compiler.folder());
      out().println(Plain.line("TypeScript " + compiler.version() + ": " + path));
    }
    int failed = 0;
    int withGaps = 0;
    for (Crawled crawled : outcome.packages()) {
      String remark = "";
      if (crawled instanceof Crawled.Failed failure) {
        failed++;
        remark = ": failed: " + failure.reason();
      } else if (crawled instanceof Crawled.Found found && !found.gaps().isEmpty()) {
        withGaps++;
        remark = ": lacks " + String.join("; ", found.gaps());
      } else if (crawled instanceof Crawled.Found found && found.requested() != null) {
        remark = " (for " + found.requested() + ")";
      }
      out().println(Plain.line(crawled.name() + "@" + crawled.version() + remark));
    }
    int all = outcome.packages().size();
    out()
        .printf(
            "%s: %s whole, %s lacking a dependency, %s failed. Fetched %s.%n",
            Words.count(all, "package"),
            Words.number(all - withGaps - failed),
            Words.number(withGaps),
            Words.number(failed),
            Amounts.bytes(outcome.bytesFetched()));
    if (lock != null) {
      out().println(Plain.line("The lock is " + lock));
    }
  }
}
