package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.examples.Example;
import typequake.analyzer.load.EntryFinder;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Replay;
import typequake.model.Side;

/** One project with the answers of both sides. It turns an error of one side into a change. */
final class ComparedCompilation {
  final Compilation project;
  final Answer before;
  final Answer after;
  final Map<String, Example> examples;
  private final ComparisonContext context;
  private final Libraries libraries;
  private final LibraryCauses libraryCauses;
  private final Map<String, Evidence> confirmed;
  private final Map<List<Object>, Answer> variants = new HashMap<>();

  ComparedCompilation(ComparisonContext context, Compilation project) {
    this(context, project, Map.of());
  }

  /** The examples are those of the project's files that stand for one. */
  ComparedCompilation(
      ComparisonContext context, Compilation project, Map<String, Example> examples) {
    this.examples = examples;
    this.context = context;
    this.project = project;
    confirmed = context.cache().confirmed();
    before = context.run(Side.BEFORE, project);
    after = context.run(Side.AFTER, project);
    libraries = new Libraries(context, before, after);
    libraryCauses = new LibraryCauses(context, project, libraries);
  }

  Answer answer(Side side) {
    return side.pick(before, after);
  }

  /** The first side that stopped before it checked types, if one did. */
  Optional<Side> stoppedSide() {
    return Stream.of(Side.BEFORE, Side.AFTER)
        .filter(side -> !answer(side).typeChecked())
        .findFirst();
  }

  /** Whether the side without the error loads its file too. */
  boolean isInSharedFile(OneSidedError each) {
    return answer(each.side().other()).files().contains(each.site().file());
  }

  /** Those of the errors that their side reports in a second run too. Any other leaves a gap. */
  List<OneSidedError> confirm(List<OneSidedError> errors, Findings found) {
    List<OneSidedError> repeated = new ArrayList<>();
    for (OneSidedError each : errors) {
      SideCompiler compiler = context.compiler(each.side());
      if (sharedKey(each).filter(confirmed::containsKey).isPresent()
          || has(
              variants.computeIfAbsent(
                  List.of(each.side()), key -> compiler.runAgain(project, context.deadline())),
              each.error())) {
        repeated.add(each);
      } else {
        found.leaveOut(compiler.name() + " reported an error in one run of two");
      }
    }
    return repeated;
  }

  /** What an error in the declarations means to those who only import them. */
  Evidence evidenceOf(OneSidedError each) {
    Optional<String> key = sharedKey(each);
    Evidence evidence =
        key.map(confirmed::get)
            .orElseGet(
                () ->
                    has(variant(project.skippingLibCheck(), each.side()), each.error())
                        ? Evidence.IMPORTS
                        : Evidence.DECLARATIONS);
    key.ifPresent(known -> confirmed.put(known, evidence));
    return evidence;
  }

  /** An error in a dependency comes again in each of its dependents, and is confirmed in one. */
  private Optional<String> sharedKey(OneSidedError each) {
    Diagnostic error = each.error();
    return error.file().startsWith(Diagnostic.LIBRARY)
        ? Optional.of(each.side() + " " + error)
        : context
            .compiler(each.side())
            .dependencyAround(error.file())
            .map(owner -> each.side() + owner.hash() + error);
  }

  /** Adds the error as a change that shows at the package's {@code site}. */
  void record(
      Findings found,
      OneSidedError each,
      Evidence evidence,
      CodeSite site,
      Causes.Cause traced,
      @Nullable References references) {
    Diagnostic error = each.error();
    boolean isWritten = evidence.isWritten();
    boolean isOwn = !isWritten && context.compiler(each.side()).owns(error.file());
    int otherErrors = answer(each.side().other()).errors().size();
    Optional<String> removal = removalBehind(each);
    Change.Topic topic =
        removal
            .map(text -> new Change.Topic(text, null))
            .orElseGet(() -> new Topics(context, libraries).of(each, traced, references));
    Causes.Cause cause = traced;
    if (error.file().startsWith(Diagnostic.LIBRARY)) {
      cause = libraryCauses.ofOwnError(each);
    } else if (removal.isEmpty() && !traced.isTopic()) {
      cause = libraryCauses.behind(each, topic.library(), references).orElse(traced);
      if (topic.library() == null && !cause.equals(traced) && cause.line() != null) {
        topic = new Change.Topic(topic.text() + " with " + cause.text(), cause.text());
      }
    }
    found.add(
        isOwn ? Change.Depth.DECLARATION : Change.Depth.CONSUMER,
        site,
        each.effect(),
        cause.inPlaceOf(traced),
        new Replay(
            project.roots(),
            null,
            context.before().setup(project, before),
            context.after().setup(project, after),
            new Replay.Failure(
                each.side(),
                error.file(),
                error.line(),
                error.label(),
                otherErrors,
                failingLine(each))),
        evidence,
        topic,
        isWritten ? siteOf(each) : null);
  }

  private String failingLine(OneSidedError each) {
    Diagnostic error = each.error();
    String text =
        context
            .compiler(each.side())
            .source(error.file())
            .orElse(project.files().getOrDefault(error.file(), ""));
    return Trees.lineOf(text, Math.max(error.line(), 1));
  }

  private Change.Site siteOf(OneSidedError each) {
    Diagnostic error = each.error();
    Example example = examples.get(error.file());
    if (example != null) {

      return new Change.Site(
          context.before().closure.root().content().name(),
          context.locate(CodeSite.topOf(CodeSite.pathOf(example.file()))).file(),
          example.lineInFile(error.line()),
          error.column(),
          Trees.lineOf(example.source(), error.line()));
    }
    boolean isConsumer = error.file().startsWith(ConsumerFolder.PLACE);
    String folder = isConsumer ? ConsumerFolder.PLACE : context.before().inPackage("");
    return new Change.Site(
        isConsumer
            ? context.request().consumers().folder().toString()
            : context.before().closure.root().content().name(),
        error.file().replaceFirst("^" + Pattern.quote(folder), ""),
        error.line(),
        error.column(),
        failingLine(each));
  }

  /** The option whose removal explains the error: without it, the first compiler agrees. */
  private Optional<String> removalBehind(OneSidedError each) {
    Map<String, ObjectNode> replacements =
        project.own() == null ? Map.of() : project.own().replacements();
    Compilation withAll =
        replacements.values().stream()
            .reduce(project, Compilation::with, (first, second) -> second);
    // No option changes the grammar of a declaration file, or the compiler's own files.
    boolean isBeyondOptions =
        each.error().file().startsWith(Diagnostic.LIBRARY)
            || (isInDeclarations(each) && ErrorCodes.isAboutGrammar(each.error().code()));
    if (replacements.isEmpty() || isBeyondOptions || !agreesWithSecond(withAll, each)) {
      return Optional.empty();
    }
    return replacements.entrySet().stream()
        .filter(one -> agreesWithSecond(project.with(one.getValue()), each))
        .map(Map.Entry::getKey)
        .findFirst()
        .or(() -> Optional.of(String.join(" and ", replacements.keySet())));
  }

  private boolean agreesWithSecond(Compilation changed, OneSidedError each) {
    Answer first =
        variant(isInDeclarations(each) ? changed : changed.skippingLibCheck(), Side.BEFORE);
    Diagnostic error = each.error();
    boolean fails =
        first.errorsIn(error.file()).stream().anyMatch(other -> other.line() == error.line());
    return fails == (each.side() == Side.AFTER);
  }

  private static boolean isInDeclarations(OneSidedError each) {
    return EntryFinder.isDeclaration(each.error().file());
  }

  private Answer variant(Compilation changed, Side side) {
    return variants.computeIfAbsent(
        List.of(changed.overrides(), side), key -> context.run(side, changed));
  }

  private static boolean has(Answer answer, Diagnostic error) {
    return answer.errors().stream().anyMatch(other -> other.identity().equals(error.identity()));
  }
}
