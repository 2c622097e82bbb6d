package typequake.runner.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.BaseOptions;
import typequake.analyzer.compare.Comparer;
import typequake.analyzer.compare.Memory;
import typequake.analyzer.compare.Pairing;
import typequake.compiler.CompilerFailure;
import typequake.compiler.Engine;
import typequake.crawler.CrawlAborted;
import typequake.crawler.Crawled;
import typequake.crawler.Crawler;
import typequake.crawler.closure.TypedPackage;
import typequake.crawler.files.Reasons;
import typequake.crawler.resolve.Origin;
import typequake.results.Comparison;
import typequake.results.Status;
import typequake.results.store.StoreException;
import typequake.results.store.StoredAnswers;
import typequake.runner.Compilers;
import typequake.runner.RunFailure;
import typequake.runner.RunSettings;

/** Compares one package. Whatever goes wrong there becomes that package's status. */
final class PackageComparer implements Comparer.Engines {
  /** A comparison, with the answers that compilers gave for it and that are not stored yet. */
  record Outcome(Comparison comparison, Map<String, String> answers) {}

  private final Sides sides;
  private final Crawler crawler;
  private final Compilers engines;
  private final ConsumerFiles consumers;
  private final StoredAnswers stored;
  private final RunSettings settings;

  PackageComparer(
      Sides sides,
      Crawler crawler,
      Compilers engines,
      ConsumerFiles consumers,
      StoredAnswers stored,
      RunSettings settings) {
    this.sides = sides;
    this.crawler = crawler;
    this.engines = engines;
    this.consumers = consumers;
    this.stored = stored;
    this.settings = settings;
  }

  Outcome compare(Crawled crawled) {
    Map<String, String> answers = new HashMap<>();
    Memory memory =
        new Memory() {
          @Override
          public Optional<String> recall(String key) {
            return Optional.ofNullable(answers.get(key)).or(() -> stored.find(key));
          }

          @Override
          public void remember(String key, String answer) {
            answers.put(key, answer);
          }
        };
    Comparison comparison =
        crawled instanceof Crawled.Found found
            ? compare(found, memory)
            : Comparison.unchecked(Status.FAILED, ((Crawled.Failed) crawled).reason());
    Compilers.checkNotInterrupted();
    return new Outcome(comparison, answers);
  }

  @Override
  public <T> T with(Duration limit, Function<Engine, T> work) {
    return engines.with(limit, work);
  }

  @Override
  public String hash() {
    return engines.hash();
  }

  private Comparison compare(Crawled.Found found, Memory memory) {
    if (found.successor() != null) {
      return Comparison.unchecked(
          Status.NO_TYPES, "it is a stub: " + found.successor() + " has its own types");
    }
    try {
      return new Comparer(pairing(found), memory).compare(this, settings.timeout());
    } catch (CompilerFailure e) {
      return Comparison.unchecked(
          e.timedOut() ? Status.TIMEOUT : Status.FAILED,
          "while looking for its exports, " + e.getMessage());
    } catch (IOException e) {
      return Comparison.unchecked(Status.FAILED, Reasons.of(e));
    } catch (UncheckedIOException e) {
      return Comparison.unchecked(Status.FAILED, Reasons.of(requireNonNull(e.getCause())));
    } catch (RunFailure | StoreException | CrawlAborted e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // A fault of ours in one package must not cost the other thousands.
      return Comparison.unchecked(
          Status.FAILED,
          "a fault in typequake: " + e + " at " + Stream.of(e.getStackTrace()).limit(3).toList());
    }
  }

  private Pairing pairing(Crawled.Found found) throws IOException {
    BaseOptions wanted = sides.options.base().of(found.settings());
    // Older compilers take options that the pinned one has removed.
    boolean suitsEngine =
        wanted.equals(BaseOptions.standard()) || engines.with(wanted::problems).isEmpty();
    return new Pairing(
        sides.of(found, false, crawler),
        sides.of(found, true, crawler),
        suitsEngine ? wanted : BaseOptions.standard(),
        sides.options.removed(),
        sides.options.dropped(),
        sides.replaced(),
        supplied(found),
        found.settings().consumers(),
        consumers.forPackage(found.origin().folder().orElse(null)));
  }

  private Set<TypedPackage> supplied(Crawled.Found found) throws IOException {
    Path shipped = settings.home().resolve("node-types").toRealPath();
    return found.origins().values().stream()
        .filter(origin -> origin.folder().filter(folder -> folder.startsWith(shipped)).isPresent())
        .map(Origin::content)
        .collect(toSet());
  }
}
