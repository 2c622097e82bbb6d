package typequake.runner;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import typequake.analyzer.Analyzer;
import typequake.analyzer.CodeHash;
import typequake.analyzer.rules.Rule;
import typequake.compiler.CompilerFailure;
import typequake.compiler.CompilerOptions;
import typequake.crawler.Crawled;
import typequake.crawler.files.Reasons;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.RuleResult;
import typequake.model.Status;
import typequake.model.closure.Closure;
import typequake.model.closure.Hashes;
import typequake.runner.internal.Compilers;
import typequake.runner.internal.Pipeline;

/** Runs the analyzer on one package. Whatever goes wrong there becomes that package's status. */
final class PackageScanner {
  /** In characters. Above it, checking a package outweighs making its programs. */
  private static final long SMALL = 40_000;

  /** Small packages need a fraction of this, unless one of them hangs the compiler. */
  private static final Duration TOGETHER = Duration.ofSeconds(20);

  private final Compilers compilers;
  private final ScanOptions options;
  private final Duration timeout;

  final boolean withFacts;

  PackageScanner(Compilers compilers, ScanOptions options, Duration timeout, boolean withFacts) {
    this.withFacts = withFacts;
    this.timeout = timeout;
    this.compilers = compilers;
    this.options = options;
  }

  /** How long an outcome stands for later runs. */
  enum Validity {
    /** It follows from the files. */
    ALWAYS,
    /**
     * Other rules or limits may fare better, as when the compiler ran out of time, stack or memory.
     */
    WITHIN_LIMITS,
    /** Something outside the package went wrong. */
    THIS_RUN
  }

  record Outcome(Analysis analysis, Validity validity) {
    static Outcome accident(Gap.Kind kind, String reason) {
      return new Outcome(Analysis.stoppedBy(kind, reason), Validity.THIS_RUN);
    }

    static Outcome unreadable(UncheckedIOException e) {
      return accident(Gap.Kind.UNREADABLE, Reasons.of(requireNonNull(e.getCause())));
    }
  }

  /** Takes one package, or several of one {@link #companyOf company}. */
  List<Outcome> scan(List<Crawled.Found> packages, List<Rule> rules) {
    List<Optional<Analysis>> shared =
        packages.size() == 1 ? List.of(Optional.empty()) : together(packages, rules);
    return IntStream.range(0, packages.size())
        .mapToObj(at -> scan(packages.get(at), rules, shared.get(at)))
        .toList();
  }

  /** Equal for the packages that can share programs; empty for one that gains nothing by it. */
  Optional<List<Object>> companyOf(Crawled.Found found) {
    return found.closure().root().content().size() > SMALL || found.successor() != null
        ? Optional.empty()
        : Optional.of(
            List.of(
                options.of(found.settings()).toString(),
                found.closure().dependencies().stream()
                    .map(placed -> placed.content().hash())
                    .sorted()
                    .toList()));
  }

  private List<Optional<Analysis>> together(List<Crawled.Found> packages, List<Rule> rules) {
    CompilerOptions own = options.of(packages.get(0).settings());
    List<Closure> closures = packages.stream().map(Crawled.Found::closure).toList();
    List<Optional<Analysis>> none = Collections.nCopies(packages.size(), Optional.empty());
    try {
      return compilers.with(
          Collections.min(List.of(timeout, TOGETHER)),
          engine ->
              own.problems(engine).isEmpty()
                  ? new Analyzer(own, withFacts).analyseTogether(closures, rules, engine)
                  : none);
    } catch (CompilerFailure e) {
      return none;
    }
  }

  private Outcome scan(Crawled.Found found, List<Rule> rules, Optional<Analysis> shared) {
    try {
      Analysis analysis =
          shared.orElseGet(() -> withSecondPass(found, rules, analyse(found, rules, timeout)));
      return new Outcome(
          Pipeline.withGaps(
              found.hasStandIn() ? StandIns.discount(analysis) : analysis, found.gaps()),
          analysis.status() == Status.TIMEOUT
                  || analysis.gaps().stream().anyMatch(Coverage::mayLieInManifest)
              ? Validity.WITHIN_LIMITS
              : Validity.ALWAYS);
    } catch (CompilerFailure e) {
      return new Outcome(
          Analysis.stoppedBy(List.of(Pipeline.gapOf(e, ""))),
          e.wouldRepeat() ? Validity.WITHIN_LIMITS : Validity.THIS_RUN);
    } catch (UncheckedIOException e) {
      return Outcome.unreadable(e);
    } catch (RunFailure e) {
      throw e;
    } catch (OutOfMemoryError e) {
      // All that the analysis held is free again by now.
      return Outcome.accident(
          Gap.Kind.FAULT, "Java ran out of memory: raise -Xmx in TYPEQUAKE_JAVA_OPTS");
    } catch (RuntimeException | StackOverflowError e) {
      // A fault of ours in one package must not cost the other thousands.
      return Outcome.accident(Gap.Kind.FAULT, "a fault in typequake: " + e);
    }
  }

  /** Covers all that an analysis depends on, apart from its rules. */
  String key(Crawled.Found found) {
    return Hashes.of(
        List.of(
            CodeHash.ofAnalyzer(),
            CodeHash.of(PackageScanner.class),
            compilers.hash(),
            options.of(found.settings()).toString(),
            found.closure().hash(),
            found.closure().withNodeTypes().hash(),
            Hashes.of(found.gaps()),
            Hashes.of(found.closure().root().content().links())));
  }

  /** A rule that hung has kept others from their turn. They get half the time again, without it. */
  private Analysis withSecondPass(Crawled.Found found, List<Rule> rules, Analysis first) {
    Map<String, RuleResult> results = new LinkedHashMap<>();
    first.rules().forEach(result -> results.put(result.rule(), result));
    List<Rule> rest =
        rules.stream()
            .filter(
                rule -> {
                  RuleResult result = results.get(rule.info().id());
                  return result == null || timeOuts(result).anyMatch(gap -> gap.subject() != null);
                })
            .toList();
    if (rest.isEmpty()
        || first.rules().stream()
            .flatMap(PackageScanner::timeOuts)
            .allMatch(gap -> gap.subject() != null)) {
      return first;
    }
    try {
      for (RuleResult second : analyse(found, rest, timeout.dividedBy(2)).rules()) {
        results.merge(
            second.rule(),
            second,
            (old, next) ->
                timeOuts(next).findAny().isEmpty() || next.findings().size() > old.findings().size()
                    ? next
                    : old);
      }
      return Analysis.of(
          first.gaps(), first.usedNodeTypes(), first.extent(), List.copyOf(results.values()));
    } catch (CompilerFailure e) {
      return first;
    }
  }

  private static Stream<Gap> timeOuts(RuleResult result) {
    return result.gaps().stream().filter(gap -> gap.kind() == Gap.Kind.TIMEOUT);
  }

  private Analysis analyse(Crawled.Found found, List<Rule> wanted, Duration limit) {
    CompilerOptions own = options.of(found.settings());
    return Pipeline.stub(found)
        .map(gap -> Analysis.stoppedBy(List.of(gap)))
        .orElseGet(
            () ->
                compilers.with(
                    limit,
                    engine -> {
                      List<String> problems =
                          found.settings().lib() == null ? List.of() : own.problems(engine);
                      return problems.isEmpty()
                          ? new Analyzer(own, withFacts).analyse(found.closure(), wanted, engine)
                          : Analysis.stoppedBy(
                              Gap.Kind.UNSUPPORTED, "tsconfig.json: " + problems.get(0));
                    }));
  }
}
