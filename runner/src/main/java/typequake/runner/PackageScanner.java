package typequake.runner;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.List;
import typequake.analyzer.Analyzer;
import typequake.analyzer.BaseOptions;
import typequake.analyzer.internal.CodeHash;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerFailure;
import typequake.crawler.Crawled;
import typequake.crawler.closure.Hashes;
import typequake.crawler.files.Reasons;
import typequake.results.Analysis;
import typequake.results.Status;
import typequake.runner.internal.Pipeline;

/** Runs the analyzer on one package. Whatever goes wrong there becomes that package's status. */
final class PackageScanner {
  private final Compilers compilers;
  private final ScanOptions options;

  PackageScanner(Compilers compilers, ScanOptions options) {
    this.compilers = compilers;
    this.options = options;
  }

  /** How long an outcome stands for later runs. */
  enum Validity {
    /** It follows from the files. */
    ALWAYS,
    /** The compiler ran out of time, stack or memory. Other rules or limits may fare better. */
    WITHIN_LIMITS,
    /** Something outside the package went wrong. */
    THIS_RUN
  }

  record Outcome(Analysis analysis, Validity validity) {
    static Outcome accident(String reason) {
      return new Outcome(Analysis.unchecked(Status.FAILED, reason), Validity.THIS_RUN);
    }

    static Outcome unreadable(UncheckedIOException e) {
      return accident(Reasons.of(requireNonNull(e.getCause())));
    }
  }

  Outcome scan(Crawled.Found found, List<Rule> rules) {
    try {
      Analysis analysis =
          StandIns.discount(analyse(found, options.of(found.settings()), rules), found.gaps());
      return new Outcome(Pipeline.withGaps(analysis, found.gaps()), Validity.ALWAYS);
    } catch (CompilerFailure e) {
      Status status = e.timedOut() ? Status.TIMEOUT : Status.FAILED;
      return new Outcome(
          Analysis.unchecked(status, String.valueOf(e.getMessage())),
          e.wouldRepeat() ? Validity.WITHIN_LIMITS : Validity.THIS_RUN);
    } catch (UncheckedIOException e) {
      return Outcome.unreadable(e);
    } catch (RunFailure e) {
      throw e;
    } catch (OutOfMemoryError e) {
      // All that the analysis held is free again by now.
      return Outcome.accident("Java ran out of memory: raise -Xmx in TYPEQUAKE_JAVA_OPTS");
    } catch (RuntimeException | StackOverflowError e) {
      // A fault of ours in one package must not cost the other thousands.
      return Outcome.accident("a fault in typequake: " + e);
    }
  }

  /** Covers all that an analysis depends on, apart from its rules. */
  String key(Crawled.Found found) {
    return Hashes.of(
        List.of(
            CodeHash.ofAnalyzer(),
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
    return compilers.with(
        engine -> {
          List<String> problems = found.settings().lib() == null ? List.of() : own.problems(engine);
          return problems.isEmpty()
              ? new Analyzer(own).analyse(found.closure(), wanted, engine)
              : Analysis.unchecked(Status.FAILED, "tsconfig.json: " + problems.get(0));
        });
  }
}
