package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import typequake.crawler.Sources;
import typequake.model.RunFailure;
import typequake.runner.Fix;
import typequake.runner.Selection;
import typequake.runner.Shard;

/** The arguments that name packages, for every command that crawls. */
final class SourceOptions {
  @Parameters(
      paramLabel = "SOURCE",
      description = "A folder, a .d.ts file, a .tgz, or a package such as zod or react@18.")
  private List<String> named = new ArrayList<>();

  @Mixin private CorpusOptions corpus = new CorpusOptions();

  @Option(names = "--with-dependencies", description = "Also all that their types load.")
  private boolean withDependencies;

  @Option(names = "--shard", paramLabel = "I/N", description = "Only part I of N, from 1.")
  private String shard = Shard.WHOLE.toString();

  Sources sources() {
    return corpus.with(named);
  }

  /** The named sources and projects as paths, whether or not they exist. */
  List<Path> paths() {
    return Stream.concat(named.stream().map(Path::of), corpus.installed.stream()).toList();
  }

  /** The named sources whose files can be changed in place, the default one included. */
  List<Path> editable(Path workingDirectory) {
    return sources().orWorkingDirectory().named().stream()
        .map(workingDirectory::resolve)
        .filter(Fix::takes)
        .toList();
  }

  Selection selection(Sources sources) {
    try {
      return new Selection(sources, withDependencies, Shard.parse(shard));
    } catch (IllegalArgumentException e) {
      throw RunFailure.unusable("--shard: " + e.getMessage());
    }
  }
}
