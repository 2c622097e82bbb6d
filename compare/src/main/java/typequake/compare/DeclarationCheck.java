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
import typequake.analyzer.witness.Code;
import typequake.compare.ErrorMatch.Lone;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Gap;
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

  private final ComparisonContext inquiry;
  private final EntryGroup part;
  private final @Nullable References references;
  private final ComparedCompilation compiled;
  private final Answer before;
  private final Answer after;
  private final Map<String, CodeSite> nearestByFile = new HashMap<>();
  private String obstacle = "";

  DeclarationCheck(
      ComparisonContext inquiry,
      EntryGroup part,
      @Nullable References references,
      ComparedCompilation compiled) {
    this.inquiry = inquiry;
    this.part = part;
    this.references = references;
    this.compiled = compiled;
    before = compiled.before;
    after = compiled.after;
    inquiry.causes.noteLoaded(before, after);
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
        .forEach(error -> inquiry.leaveOut("a side refuses its tsconfig.json: " + error.summary()));
    List<Lone> lones = compiled.confirmed(unmatched());
    lones.forEach(lone -> inquiry.causes.suspect(lone.site()));
    lones.forEach(lone -> record(lone, inquiry.causes.ofError(lone.site(), references)));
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
    return ownFiles(false).isEmpty() ? ownFiles(true) : ownFiles(false);
  }

  private List<String> ownFiles(boolean isAfter) {
    return compiled.answer(isAfter).files().stream()
        .filter(file -> inquiry.stand(isAfter).owns(file) && !isTest(file))
        .toList();
  }

  /** The errors in those are for {@link ConsumerCheck} to compare. */
  private boolean isTest(String file) {
    return compiled.trial.project() != null && ConsumerCheck.isTest(file, inquiry.before);
  }

  /** Whether all compiles on the first side, whatever the pinned engine fails to resolve. */
  boolean startsClean() {
    return before.errors().stream().allMatch(error -> isTest(error.file()));
  }

  int ownErrors() {
    return (int)
        before.errors().stream()
            .filter(error -> inquiry.before.owns(error.file()) && !isTest(error.file()))
            .count();
  }

  private Outcome stopped() {
    boolean isAfter = before.typeChecked();
    SideCompiler stand = inquiry.stand(isAfter);
    List<Lone> errors = located(isAfter);
    Lone first =
        errors.stream()
            .filter(lone -> !stand.owns(lone.site().file()))
            .findFirst()
            .orElse(errors.get(0));
    Optional<Placement> owner = stand.ownerOf(first.site().file());
    boolean isOwn = stand.owns(first.site().file());
    boolean stopsBoth = !before.typeChecked() && !after.typeChecked();
    obstacle =
        "%s cannot read %s: %s%s"
            .formatted(
                stopsBoth
                    ? "neither side can be checked, as " + stand.side.name()
                    : stand.side.name(),
                isTest(first.site().file())
                    ? "its tests"
                    : isOwn || owner.isEmpty() ? "it" : "its dependency " + owner.get().content(),
                owner.isEmpty() ? "" : first.site().file() + ":" + first.site().line() + ": ",
                first.error().summary());
    if (stopsBoth) {
      return Outcome.UNCHECKED;
    }
    // What follows a first syntax error is mostly its echo.
    for (Lone lone : compiled.confirmed(List.of(first))) {
      record(
          lone,
          isOwn || owner.isEmpty()
              ? inquiry.causes.ofError(
                  isTest(lone.site().file())
                          || !(isOwn || lone.site().file().startsWith(Diagnostic.LIBRARY))
                      ? part.lead()
                      : lone.site(),
                  null)
              : Causes.unparsable(owner.get().content()));
    }
    return isOwn ? Outcome.STOPPED_ONE : Outcome.UNCHECKED;
  }

  private List<Lone> unmatched() {
    List<Lone> first = located(false).stream().filter(this::counts).toList();
    List<Lone> second = located(true).stream().filter(this::counts).toList();
    // The library files differ between compilers, and so do the number and place of errors there.
    Predicate<Lone> inLibrary = lone -> lone.site().file().startsWith(Diagnostic.LIBRARY);
    List<Lone> library =
        ErrorMatch.unshared(
            first.stream().filter(inLibrary).toList(),
            second.stream().filter(inLibrary).toList(),
            lone -> lone.error().code());
    Set<String> faultyFirst = first.stream().map(lone -> lineOf(lone.site())).collect(toSet());
    Set<String> faultySecond = second.stream().map(lone -> lineOf(lone.site())).collect(toSet());
    // Between versions, an error may get another code, or move within its declaration.
    List<Lone> others =
        new ErrorMatch(
                first.stream().filter(inLibrary.negate()).toList(),
                second.stream().filter(inLibrary.negate()).toList())
                .pairing(lone -> List.of(lone.site(), lone.error().code()))
                .pairing(Lone::site)
                .pairing(lone -> List.of(lone.site().declaration(), lone.error().code()))
                .pairing(this::acrossCopies)
                .left()
                .stream()
                .filter(
                    lone ->
                        !(lone.isAfter() ? faultyFirst : faultySecond)
                            .contains(lineOf(lone.site())))
                .toList();
    return Stream.concat(others.stream(), library.stream()).toList();
  }

  private static String lineOf(CodeSite site) {
    return site.declaration() + "\n" + site.line();
  }

  /** Where the sides load different files, a declaration is known by its name alone. */
  private Object acrossCopies(Lone lone) {
    boolean isShared = (lone.isAfter() ? before : after).files().contains(lone.site().file());
    return isShared ? lone : List.of(lone.site().symbol(), lone.error().code());
  }

  private List<Lone> located(boolean isAfter) {
    SideCompiler stand = inquiry.stand(isAfter);
    return (isAfter ? after : before)
        .errors().stream()
            .map(error -> new Lone(error, inquiry.trees.siteOf(error, stand), isAfter))
            .toList();
  }

  /** Whether an import itself works is for {@link ImportCheck} to say. */
  private boolean counts(Lone lone) {
    String file = lone.site().file();
    SideCompiler stand = inquiry.stand(lone.isAfter());
    boolean isOurs =
        !stand.owns(file)
            && inquiry.pairing.replaced() == null
            && stand
                .ownerOf(file)
                .filter(owner -> inquiry.pairing.supplied().contains(owner.content()))
                .isPresent();
    return !isOurs
        && !compiled.trial.files().containsKey(file)
        && !isTest(file)
        && !file.equals(CONFIG);
  }

  /** An error elsewhere stops the package's consumers, though its own files compile. */
  private void record(Lone lone, Causes.Cause cause) {
    String file = lone.site().file();
    if (isTest(file)) {
      compiled.record(lone, Change.Depth.CONSUMER, Evidence.TESTS, part.lead(), cause, references);
    } else if (inquiry.stand(lone.isAfter()).owns(file)) {
      compiled.record(
          lone,
          Change.Depth.DECLARATION,
          compiled.evidenceOf(lone),
          lone.site(),
          cause,
          references);
    } else {
      compiled.record(
          lone,
          Change.Depth.CONSUMER,
          compiled.evidenceOf(lone),
          nearestByFile.computeIfAbsent(file, this::nearest),
          cause,
          references);
    }
  }

  /** The first export that leads to the file of a foreign declaration. */
  private CodeSite nearest(String foreignFile) {
    References known = references;
    return Budget.BLAMED_EXPORTS.take(part.declarations()).stream()
        .filter(
            export ->
                known != null
                    && known.reachedFrom(export).stream()
                        .anyMatch(node -> CodeSite.pathOf(node.file()).equals(foreignFile)))
        .findFirst()
        .map(CodeSite::of)
        .orElseGet(part::lead);
  }
}
