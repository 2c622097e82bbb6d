package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.compare.ErrorMatch.Lone;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;
import typequake.model.closure.Placement;

/** One trial with the answers of both sides. It turns an error of one side into a change. */
final class ComparedCompilation {
  final Compilation trial;
  final Answer before;
  final Answer after;

  private final ComparisonContext inquiry;
  private final Map<List<Object>, Answer> variants = new HashMap<>();

  ComparedCompilation(ComparisonContext inquiry, Compilation trial) {
    this.inquiry = inquiry;
    this.trial = trial;
    before = inquiry.before.run(trial, inquiry.deadline);
    after = inquiry.after.run(trial, inquiry.deadline);
    inquiry.topics.noteLoaded(before, after);
  }

  Answer answer(boolean isAfter) {
    return isAfter ? after : before;
  }

  boolean isTypeChecked() {
    return before.typeChecked() && after.typeChecked();
  }

  /** Those of the errors that their side reports in a second run too. */
  List<Lone> confirmed(List<Lone> lones) {
    List<Lone> confirmed = new ArrayList<>();
    for (Lone lone : lones) {
      SideCompiler stand = inquiry.stand(lone.isAfter());
      if (sharedKey(lone).filter(inquiry.confirmed::containsKey).isPresent()
          || has(
              variants.computeIfAbsent(
                  List.of(lone.isAfter()), key -> stand.runAgain(trial, inquiry.deadline)),
              lone.error())) {
        confirmed.add(lone);
      } else {
        inquiry.leaveOut(stand.side.name() + " reported an error in one run of two");
      }
    }
    return confirmed;
  }

  /** What an error in the declarations means to those who only import them. */
  Evidence evidenceOf(Lone lone) {
    Optional<String> key = sharedKey(lone);
    Evidence evidence =
        key.map(inquiry.confirmed::get)
            .orElseGet(
                () ->
                    has(variant(trial.skippingLibCheck(), lone.isAfter()), lone.error())
                        ? Evidence.IMPORTS
                        : Evidence.DECLARATIONS);
    key.ifPresent(known -> inquiry.confirmed.put(known, evidence));
    return evidence;
  }

  /** An error in a dependency comes again in each of its dependents, and is confirmed in one. */
  private Optional<String> sharedKey(Lone lone) {
    SideCompiler stand = inquiry.stand(lone.isAfter());
    Diagnostic error = lone.error();
    if (error.file().startsWith(Diagnostic.LIBRARY)) {
      return Optional.of(lone.isAfter() + " " + error);
    }
    return stand
        .ownerOf(error.file())
        .filter(owner -> !stand.owns(error.file()))
        .map(owner -> lone.isAfter() + owner.content().hash() + error);
  }

  /** Adds the error as a change that shows at the package's {@code site}. */
  void record(
      Lone lone,
      Change.Depth kind,
      Evidence evidence,
      CodeSite site,
      Causes.Cause cause,
      @Nullable References references) {
    Optional<String> removal = removalBehind(lone);
    Diagnostic error = lone.error();
    Replay replay =
        new Replay(
            trial.roots(),
            null,
            inquiry.before.setup(trial, before),
            inquiry.after.setup(trial, after),
            new Replay.Failure(
                lone.isAfter(),
                error.file(),
                error.line(),
                error.label(),
                answer(!lone.isAfter()).errors().size()));
    Change.Topic topic =
        removal
            .map(text -> new Change.Topic(text, null))
            .orElseGet(
                () ->
                    inquiry.topics.of(
                        error, lone.site(), inquiry.stand(lone.isAfter()), cause, references));
    inquiry.changes.add(
        Changes.Draft.ofError(kind, site, error, cause, replay, evidence, topic)
            .in(evidence == Evidence.TESTS ? siteOf(lone) : null));
  }

  private Change.Site siteOf(Lone lone) {
    Diagnostic error = lone.error();
    Placement root = inquiry.before.closure.root();
    boolean isConsumer = error.file().startsWith(ConsumerFolder.PLACE);
    String text =
        inquiry
            .stand(lone.isAfter())
            .text(error.file())
            .orElse(trial.files().getOrDefault(error.file(), ""));
    return new Change.Site(
        isConsumer ? inquiry.pairing.consumers().folder().toString() : root.content().name(),
        error
            .file()
            .replaceFirst(
                "^" + Pattern.quote(isConsumer ? ConsumerFolder.PLACE : root.directory() + "/"),
                ""),
        error.line(),
        error.column(),
        text.lines().skip(error.line() - 1L).findFirst().orElse(""));
  }

  /** The option whose removal explains the error: without it, the first compiler agrees. */
  private Optional<String> removalBehind(Lone lone) {
    Map<String, ObjectNode> mends = mends();
    // No option changes the grammar of a declaration file, or the compiler's own files.
    boolean isBeyondOptions =
        lone.error().file().startsWith(Diagnostic.LIBRARY)
            || (isInDeclarations(lone) && lone.error().code() < Topics.FIRST_TYPE_ERROR);
    if (mends.isEmpty() || isBeyondOptions || !agreesWithSecond(mended(), lone)) {
      return Optional.empty();
    }
    return mends.entrySet().stream()
        .filter(mend -> agreesWithSecond(trial.with(mend.getValue()), lone))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Optional.of(String.join(" and ", mends.keySet())));
  }

  private boolean agreesWithSecond(Compilation changed, Lone lone) {
    Diagnostic error = lone.error();
    return variant(isInDeclarations(lone) ? changed : changed.skippingLibCheck(), false)
            .errorsIn(error.file())
            .stream()
            .anyMatch(other -> other.line() == error.line())
        == lone.isAfter();
  }

  private static boolean isInDeclarations(Lone lone) {
    return EntryFinder.isDeclaration(lone.error().file());
  }

  private Map<String, ObjectNode> mends() {
    OwnProject project = trial.project();
    return project == null ? Map.of() : project.mended();
  }

  private Compilation mended() {
    return mends().values().stream().reduce(trial, Compilation::with, (first, second) -> second);
  }

  private Answer variant(Compilation changed, boolean isAfter) {
    return variants.computeIfAbsent(
        List.of(changed.overrides(), isAfter),
        key -> inquiry.stand(isAfter).run(changed, inquiry.deadline));
  }

  private static boolean has(Answer answer, Diagnostic error) {
    return answer.errors().stream()
        .anyMatch(
            other ->
                other.line() == error.line()
                    && other.column() == error.column()
                    && other.code() == error.code()
                    && other.file().equals(error.file()));
  }
}
