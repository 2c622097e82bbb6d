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
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;
import typequake.model.Side;
import typequake.model.closure.Placement;

/** One trial with the answers of both sides. It turns an error of one side into a change. */
final class ComparedCompilation {
  final Compilation trial;
  final Answer before;
  final Answer after;

  private final ComparisonContext context;
  private final Map<List<Object>, Answer> variants = new HashMap<>();

  ComparedCompilation(ComparisonContext context, Compilation trial) {
    this.context = context;
    this.trial = trial;
    before = context.before.run(trial, context.deadline);
    after = context.after.run(trial, context.deadline);
    context.topics.noteLoaded(before, after);
  }

  Answer answer(Side side) {
    return side.pick(before, after);
  }

  boolean isTypeChecked() {
    return before.typeChecked() && after.typeChecked();
  }

  /** Those of the errors that their side reports in a second run too. */
  List<OneSidedError> confirmed(List<OneSidedError> errors) {
    List<OneSidedError> confirmed = new ArrayList<>();
    for (OneSidedError each : errors) {
      SideCompiler compiler = context.compiler(each.side());
      if (sharedKey(each).filter(context.confirmed::containsKey).isPresent()
          || has(
              variants.computeIfAbsent(
                  List.of(each.side()), key -> compiler.runAgain(trial, context.deadline)),
              each.error())) {
        confirmed.add(each);
      } else {
        context.leaveOut(compiler.side.name() + " reported an error in one run of two");
      }
    }
    return confirmed;
  }

  /** What an error in the declarations means to those who only import them. */
  Evidence evidenceOf(OneSidedError each) {
    Optional<String> key = sharedKey(each);
    Evidence evidence =
        key.map(context.confirmed::get)
            .orElseGet(
                () ->
                    has(variant(trial.skippingLibCheck(), each.side()), each.error())
                        ? Evidence.IMPORTS
                        : Evidence.DECLARATIONS);
    key.ifPresent(known -> context.confirmed.put(known, evidence));
    return evidence;
  }

  /** An error in a dependency comes again in each of its dependents, and is confirmed in one. */
  private Optional<String> sharedKey(OneSidedError each) {
    SideCompiler compiler = context.compiler(each.side());
    Diagnostic error = each.error();
    if (error.file().startsWith(Diagnostic.LIBRARY)) {
      return Optional.of(each.side() + " " + error);
    }
    return compiler
        .ownerOf(error.file())
        .filter(owner -> !compiler.owns(error.file()))
        .map(owner -> each.side().name() + owner.content().hash() + error);
  }

  /** Adds the error as a change that shows at the package's {@code site}. */
  void record(
      OneSidedError each,
      Change.Depth kind,
      Evidence evidence,
      CodeSite site,
      Causes.Cause cause,
      @Nullable References references) {
    Optional<String> removal = removalBehind(each);
    Diagnostic error = each.error();
    Replay replay =
        new Replay(
            trial.roots(),
            null,
            context.before.setup(trial, before),
            context.after.setup(trial, after),
            new Replay.Failure(
                each.side(),
                error.file(),
                error.line(),
                error.label(),
                answer(each.side().other()).errors().size()));
    Change.Topic topic =
        removal
            .map(text -> new Change.Topic(text, null))
            .orElseGet(
                () ->
                    context.topics.of(
                        error, each.site(), context.compiler(each.side()), cause, references));
    context.changes.add(
        Changes.Draft.ofError(kind, site, error, cause, replay, evidence, topic)
            .in(evidence == Evidence.TESTS ? siteOf(each) : null));
  }

  private Change.Site siteOf(OneSidedError each) {
    Diagnostic error = each.error();
    Placement root = context.before.closure.root();
    boolean isConsumer = error.file().startsWith(ConsumerFolder.PLACE);
    String text =
        context
            .compiler(each.side())
            .text(error.file())
            .orElse(trial.files().getOrDefault(error.file(), ""));
    return new Change.Site(
        isConsumer ? context.request.consumers().folder().toString() : root.content().name(),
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
  private Optional<String> removalBehind(OneSidedError each) {
    Map<String, ObjectNode> mends = mends();
    // No option changes the grammar of a declaration file, or the compiler's own files.
    boolean isBeyondOptions =
        each.error().file().startsWith(Diagnostic.LIBRARY)
            || (isInDeclarations(each) && ErrorCodes.isAboutGrammar(each.error().code()));
    if (mends.isEmpty() || isBeyondOptions || !agreesWithSecond(mended(), each)) {
      return Optional.empty();
    }
    return mends.entrySet().stream()
        .filter(mend -> agreesWithSecond(trial.with(mend.getValue()), each))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Optional.of(String.join(" and ", mends.keySet())));
  }

  private boolean agreesWithSecond(Compilation changed, OneSidedError each) {
    Diagnostic error = each.error();
    return variant(isInDeclarations(each) ? changed : changed.skippingLibCheck(), Side.BEFORE)
            .errorsIn(error.file())
            .stream()
            .anyMatch(other -> other.line() == error.line())
        == (each.side() == Side.AFTER);
  }

  private static boolean isInDeclarations(OneSidedError each) {
    return EntryFinder.isDeclaration(each.error().file());
  }

  private Map<String, ObjectNode> mends() {
    OwnProject project = trial.project();
    return project == null ? Map.of() : project.mended();
  }

  private Compilation mended() {
    return mends().values().stream().reduce(trial, Compilation::with, (first, second) -> second);
  }

  private Answer variant(Compilation changed, Side side) {
    return variants.computeIfAbsent(
        List.of(changed.overrides(), side),
        key -> context.compiler(side).run(changed, context.deadline));
  }

  private static boolean has(Answer answer, Diagnostic error) {
    return answer.errors().stream().anyMatch(other -> other.identity().equals(error.identity()));
  }
}
