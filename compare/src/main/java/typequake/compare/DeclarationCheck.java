package typequake.compare;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Budget;
import typequake.analyzer.load.Entry;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.witness.Code;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Side;
import typequake.model.closure.Placement;

/** Compares the errors in the package's files, and in those that it loads. */
final class DeclarationCheck {
  /** A side that stopped before it checked types leaves nothing more to compare. */
  enum Outcome {
    CHECKED,
    /** The package's own files stop one side, which is a change. */
    STOPPED_ONE,
    UNCHECKED
  }

  private static final String CONFIG = "tsconfig.json";

  private final ComparisonContext context;
  private final EntryGroup group;
  private final @Nullable References references;
  private final ComparedCompilation compiled;
  private final Answer before;
  private final Answer after;
  private final Map<String, CodeSite> nearestByFile = new HashMap<>();
  private String obstacle = "";

  DeclarationCheck(
      ComparisonContext context,
      EntryGroup group,
      @Nullable References references,
      ComparedCompilation compiled) {
    this.context = context;
    this.group = group;
    this.references = references;
    this.compiled = compiled;
    before = compiled.before;
    after = compiled.after;
    context.causes.noteLoaded(before, after);
  }

  /**
   * Each side resolves the names for itself, since a manifest may ask for the compiler's version.
   */
  static Compilation importing(List<Entry> entries, boolean checksLibrary) {
    Map<String, String> files = new TreeMap<>();
    for (Entry entry : entries) {
      String line = "import " + Code.quote(entry.specifier()) + ";\n";
      files.merge(entry.byImport() ? "entries.mts" : "entries.cts", line, String::concat);
    }
    return Compilation.of(
        checksLibrary ? Compilation.Purpose.GLOBALS : Compilation.Purpose.DECLARATIONS, files);
  }

  Outcome run() {
    if (!compiled.isTypeChecked()) {
      return stopped();
    }
    if (ownFiles().isEmpty()) {
      obstacle = "no side finds its declarations";
      return Outcome.UNCHECKED;
    }
    Stream.concat(before.errorsIn(CONFIG).stream(), after.errorsIn(CONFIG).stream())
        .forEach(error -> context.leaveOut("a side refuses its tsconfig.json: " + error.summary()));
    List<OneSidedError> errors = compiled.confirmed(unmatched());
    errors.forEach(each -> context.causes.suspect(each.site()));
    errors.forEach(each -> record(each, context.causes.ofError(each.site(), references)));
    return Outcome.CHECKED;
  }

  /** Why a side gave nothing to compare. */
  Gap.Kind kindOfObstacle() {
    return compiled.isTypeChecked() ? Gap.Kind.MISSING_FILE : Gap.Kind.SYNTAX_ERROR;
  }

  /** Why the outcome is not {@code CHECKED}. */
  String obstacle() {
    return obstacle;
  }

  /** Those that the first side loads. */
  List<String> ownFiles() {
    return ownFiles(Side.BEFORE).isEmpty() ? ownFiles(Side.AFTER) : ownFiles(Side.BEFORE);
  }

  private List<String> ownFiles(Side side) {
    return compiled.answer(side).files().stream()
        .filter(file -> context.compiler(side).owns(file) && !isTest(file))
        .toList();
  }

  /** The errors in those are for {@link ConsumerCheck} to compare. */
  private boolean isTest(String file) {
    return compiled.trial.project() != null && ConsumerCheck.isTest(file, context.before);
  }

  /** Whether all compiles on the first side, whatever the pinned engine fails to resolve. */
  boolean startsClean() {
    return before.errors().stream().allMatch(error -> isTest(error.file()));
  }

  int ownErrors() {
    return (int)
        before.errors().stream()
            .filter(error -> context.before.owns(error.file()) && !isTest(error.file()))
            .count();
  }

  private Outcome stopped() {
    Side side = before.typeChecked() ? Side.AFTER : Side.BEFORE;
    SideCompiler compiler = context.compiler(side);
    List<OneSidedError> errors = located(side);
    OneSidedError first =
        errors.stream()
            .filter(each -> !compiler.owns(each.site().file()))
            .findFirst()
            .orElse(errors.get(0));
    Optional<Placement> owner = compiler.ownerOf(first.site().file());
    boolean isOwn = compiler.owns(first.site().file());
    boolean stopsBoth = !before.typeChecked() && !after.typeChecked();
    obstacle =
        "%s cannot read %s: %s%s"
            .formatted(
                stopsBoth
                    ? "neither side can be checked, as " + compiler.side.name()
                    : compiler.side.name(),
                isTest(first.site().file())
                    ? "its tests"
                    : isOwn || owner.isEmpty() ? "it" : "its dependency " + owner.get().content(),
                owner.isEmpty() ? "" : first.site().file() + ":" + first.site().line() + ": ",
                first.error().summary());
    if (stopsBoth) {
      return Outcome.UNCHECKED;
    }
    // What follows a first syntax error is mostly its echo.
    for (OneSidedError each : compiled.confirmed(List.of(first))) {
      record(
          each,
          isOwn || owner.isEmpty()
              ? context.causes.ofError(
                  isTest(each.site().file())
                          || !(isOwn || each.site().file().startsWith(Diagnostic.LIBRARY))
                      ? group.lead()
                      : each.site(),
                  null)
              : Causes.unparsable(owner.get().content()));
    }
    return isOwn ? Outcome.STOPPED_ONE : Outcome.UNCHECKED;
  }

  private List<OneSidedError> unmatched() {
    List<OneSidedError> first = located(Side.BEFORE).stream().filter(this::counts).toList();
    List<OneSidedError> second = located(Side.AFTER).stream().filter(this::counts).toList();
    // The library files differ between compilers, and so do the number and place of errors there.
    Predicate<OneSidedError> inLibrary = each -> each.site().file().startsWith(Diagnostic.LIBRARY);
    List<OneSidedError> library =
        ErrorDiff.between(
                first.stream().filter(inLibrary).toList(),
                second.stream().filter(inLibrary).toList())
            .sharing(each -> each.error().code())
            .all();
    Set<String> faultyFirst = first.stream().map(each -> lineOf(each.site())).collect(toSet());
    Set<String> faultySecond = second.stream().map(each -> lineOf(each.site())).collect(toSet());
    // Between versions, an error may get another code, or move within its declaration.
    List<OneSidedError> others =
        ErrorDiff.between(
                first.stream().filter(inLibrary.negate()).toList(),
                second.stream().filter(inLibrary.negate()).toList())
            .pairing(each -> List.of(each.site(), each.error().code()))
            .pairing(OneSidedError::site)
            .pairing(each -> List.of(each.site().declaration(), each.error().code()))
            .pairing(this::acrossCopies)
            .all()
            .stream()
            .filter(
                each -> !each.side().pick(faultySecond, faultyFirst).contains(lineOf(each.site())))
            .toList();
    return Stream.concat(others.stream(), library.stream()).toList();
  }

  private static String lineOf(CodeSite site) {
    return site.declaration() + "\n" + site.line();
  }

  /** Where the sides load different files, a declaration is known by its name alone. */
  private Object acrossCopies(OneSidedError each) {
    boolean isShared = each.side().pick(after, before).files().contains(each.site().file());
    return isShared ? each : List.of(each.site().symbol(), each.error().code());
  }

  private List<OneSidedError> located(Side side) {
    SideCompiler compiler = context.compiler(side);
    return side.pick(before, after).errors().stream()
        .map(error -> new OneSidedError(error, context.trees.siteOf(error, compiler), side))
        .toList();
  }

  /** Whether an import itself works is for {@link ImportCheck} to say. */
  private boolean counts(OneSidedError each) {
    String file = each.site().file();
    SideCompiler compiler = context.compiler(each.side());
    boolean isOurs =
        !compiler.owns(file)
            && context.request.replaced() == null
            && compiler
                .ownerOf(file)
                .filter(owner -> context.request.supplied().contains(owner.content()))
                .isPresent();
    return !isOurs
        && !compiled.trial.files().containsKey(file)
        && !isTest(file)
        && !file.equals(CONFIG);
  }

  /** An error elsewhere stops the package's consumers, though its own files compile. */
  private void record(OneSidedError each, Causes.Cause cause) {
    String file = each.site().file();
    if (isTest(file)) {
      compiled.record(each, Change.Depth.CONSUMER, Evidence.TESTS, group.lead(), cause, references);
    } else if (context.compiler(each.side()).owns(file)) {
      compiled.record(
          each,
          Change.Depth.DECLARATION,
          compiled.evidenceOf(each),
          each.site(),
          cause,
          references);
    } else {
      compiled.record(
          each,
          Change.Depth.CONSUMER,
          compiled.evidenceOf(each),
          nearestByFile.computeIfAbsent(file, this::nearest),
          cause,
          references);
    }
  }

  /** The first export that leads to the file of a foreign declaration. */
  private CodeSite nearest(String foreignFile) {
    References known = references;
    return Budget.BLAMED_EXPORTS.take(group.declarations()).stream()
        .filter(
            export ->
                known != null
                    && known.reachedFrom(export).stream()
                        .anyMatch(node -> CodeSite.pathOf(node.file()).equals(foreignFile)))
        .findFirst()
        .map(CodeSite::of)
        .orElseGet(group::lead);
  }
}
