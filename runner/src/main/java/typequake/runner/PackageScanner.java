package typequake.runner;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import typequake.analyzer.Analyzer;
import typequake.analyzer.BaseOptions;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerFailure;
import typequake.crawler.Crawled;
import typequake.crawler.closure.Hashes;
import typequake.crawler.files.Reasons;
import typequake.results.Analysis;
import typequake.results.Status;

/** Runs the analyzer on one package. Whatever goes wrong there becomes that package's status. */
final class PackageScanner {
  private final Compilers compilers;
  private final ScanOptions options;

  PackageScanner(Compilers compilers, ScanOptions options) {
    this.compilers = compilers;
    this.options = options;
  }

  Analysis scan(Crawled.Found found, List<Rule> rules) {
    return withGaps(analyse(found, options.of(found.settings()), rules), found.gaps());
  }

  /** Covers all that an analysis depends on, apart from its rules. */
  String key(Crawled.Found found) {
    return Hashes.of(
        List.of(
            Analyzer.VERSION,
            compilers.hash(),
            options.of(found.settings()).json().toString(),
            found.closure().hash(),
            found.closure().withNodeTypes().hash(),
            Hashes.of(found.gaps())));
  }

  private Analysis analyse(Crawled.Found found, BaseOptions own, List<Rule> wanted) {
    if (found.successor() != null) {
      return Analysis.unchecked(
          Status.NO_TYPES, "it is a stub: " + found.successor() + " has its own types");
    }
    try {
      return compilers.with(
          engine -> {
            List<String> problems =
                found.settings().lib() == null ? List.of() : own.problems(engine);
            return problems.isEmpty()
                ? new Analyzer(own).analyse(found.closure(), wanted, engine)
                : Analysis.unchecked(Status.FAILED, "tsconfig.json: " + problems.get(0));
          });
    } catch (CompilerFailure e) {
      return Analysis.unchecked(
          e.timedOut() ? Status.TIMEOUT : Status.FAILED, String.valueOf(e.getMessage()));
    } catch (UncheckedIOException e) {
      return Analysis.unchecked(Status.FAILED, Reasons.of(requireNonNull(e.getCause())));
    } catch (RunFailure e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // A fault of ours in one package must not cost the other thousands.
      return Analysis.unchecked(Status.FAILED, "a fault in typequake: " + e);
    }
  }

  /** The analyzer sees only that an import does not resolve. The crawler knows why. */
  private static Analysis withGaps(Analysis analysis, List<String> gaps) {
    if (gaps.isEmpty() || !analysis.status().isChecked()) {
      return analysis;
    }
    String reason =
        Stream.concat(Stream.ofNullable(analysis.reason()), gaps.stream()).collect(joining("; "));
    return new Analysis(
        analysis.status(), reason, analysis.usedNodeTypes(), analysis.extent(), analysis.rules());
  }
}
