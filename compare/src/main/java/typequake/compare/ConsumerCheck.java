package typequake.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.model.Evidence;
import typequake.model.Side;

/**
 * Compares the errors in code that somebody wrote: the package's tests or examples, or a user's
 * folder.
 *
 * @param texts that code, by its path
 * @param isAboutPackage knows the files whose every error concerns the package
 */
record ConsumerCheck(
    ComparisonContext context,
    EntryGroup group,
    Map<String, String> texts,
    Predicate<String> isAboutPackage) {

  /** Whether a file of a package's own project is one of its tests. */
  static boolean isTest(String file, SideCompiler compiler) {
    return compiler.owns(file)
        && !file.endsWith(".json")
        && !file.substring(file.lastIndexOf('/')).contains(".d.");
  }

  /** For the tests in a package's own project, which both sides have checked. */
  static Findings ofProject(ComparedCompilation compiled, EntryGroup group, Causes causes) {
    SideCompiler before = causes.context().before();
    Stream<String> tests =
        Stream.concat(compiled.before.files().stream(), compiled.after.files().stream())
            .filter(file -> isTest(file, before));
    return new ConsumerCheck(causes.context(), group, before.texts(tests), file -> true)
        .compare(compiled, causes);
  }

  /** For the tests of a package that has no project, and for the user's folder. */
  static Findings ofLooseFiles(ComparisonContext context, EntryGroup group, Causes causes) {
    Findings found = new Findings(causes);
    Map<String, String> tests = context.tests();
    if (context.request().projects().isEmpty() && !tests.isEmpty()) {
      found.addAll(new ConsumerCheck(context, group, tests, file -> true).run(causes));
    }
    ConsumerFolder folder =
        new ConsumerFolder(
            context.request().consumers(), context.before().closure, context.trees());
    if (folder.usesPackage() || (group.isAmbient() && !folder.files().isEmpty())) {
      found.addAll(new ConsumerCheck(context, group, folder.files(), folder::imports).run(causes));
    }
    return found;
  }

  private Findings run(Causes causes) {
    Findings found = new Findings(causes);
    Map<String, String> files = new TreeMap<>(texts);
    if (group.isAmbient()) {
      files.put("globals.mts", group.globals());
    }
    List<String> roots =
        new ArrayList<>(Compilation.of(Compilation.Purpose.WRITTEN, files).roots());
    while (!roots.isEmpty()) {
      ComparedCompilation compiled =
          new ComparedCompilation(
              context,
              Compilation.of(Compilation.Purpose.WRITTEN, files, List.copyOf(roots), null));
      Optional<Side> stopped = compiled.stoppedSide();
      if (stopped.isEmpty()) {
        found.addAll(
            new ConsumerCheck(context, group, files, isAboutPackage).compare(compiled, causes));
        break;
      }
      // One file that does not parse would hide the errors of all others.
      Diagnostic error = compiled.answer(stopped.get()).errors().get(0);
      found.leaveOut(
          "%s cannot read the consumer %s:%d: %s"
              .formatted(
                  context.compiler(stopped.get()).name(),
                  error.file(),
                  error.line(),
                  error.summary()));
      if (!roots.remove(error.file())) {
        break;
      }
    }
    return found;
  }

  private Findings compare(ComparedCompilation compiled, Causes causes) {
    Findings found = new Findings(causes);
    long unresolved =
        compiled.before.errors().stream()
            .filter(
                error ->
                    error.code() == ErrorCodes.MODULE_NOT_FOUND && texts.containsKey(error.file()))
            .count();
    if (unresolved > 0) {
      found.remark("imports of its consumers that do not resolve: " + unresolved);
    }
    List<OneSidedError> errors = unshared(compiled);
    record(compiled, compiled.confirm(errors, found), found);
    checkExpectations(compiled.project, errors, found);
    return found;
  }

  List<OneSidedError> unshared(ComparedCompilation compiled) {
    return unshared(compiled, located(compiled, Side.BEFORE), located(compiled, Side.AFTER));
  }

  /** Where each side has its own copy of a test, a statement is known by the text of its line. */
  private List<OneSidedError> unshared(
      ComparedCompilation compiled, List<OneSidedError> before, List<OneSidedError> after) {
    return ErrorDiff.between(before, after)
        .sharing(
            each ->
                ErrorCodes.ONCE_IN_FILE.contains(each.error().code())
                    ? List.of(each.site().file(), each.error().code())
                    : compiled.isInSharedFile(each) ? each.site() : lineOf(each))
        .all();
  }

  private String lineOf(OneSidedError each) {
    return Trees.lineOf(texts.getOrDefault(each.site().file(), ""), each.site().line()).strip();
  }

  /** In a project of their own, since an assertion may change what the code around it means. */
  private void checkExpectations(Compilation plain, List<OneSidedError> known, Findings found) {
    ExpectedTypes expected = new ExpectedTypes(context.trees(), group.exports(), texts);
    if (expected.comments() == 0) {
      return;
    }
    ComparedCompilation compiled =
        new ComparedCompilation(
            context, plain.rewritten(expected.files(), ExpectedTypes.HELPERS).skippingLibCheck());
    Optional<Side> stopped = compiled.stoppedSide();
    if (stopped.isPresent()) {
      found.leaveOut(
          context.compiler(stopped.get()).name()
              + " cannot read the assertions for $ExpectType: "
              + compiled.answer(stopped.get()).errors().get(0).summary());
      return;
    }
    Set<CodeSite> readable = expected.readable(compiled);
    List<OneSidedError> before = expected.failures(compiled, Side.BEFORE, readable);
    List<OneSidedError> after = expected.failures(compiled, Side.AFTER, readable);
    List<OneSidedError> errors = new ArrayList<>(unshared(compiled, before, after));
    // A comment that only one side's copy has was never confirmed.
    errors.removeIf(
        each ->
            !compiled.isInSharedFile(each)
                && compiled.answer(each.side().other()).files().stream()
                    .noneMatch(file -> texts.getOrDefault(file, "").contains(lineOf(each))));
    long failing =
        Stream.concat(before.stream(), after.stream()).map(OneSidedError::site).distinct().count();
    long judged = readable.size() - failing + errors.size();
    if (judged < expected.comments()) {
      found.remark(
          "$ExpectType comments that neither side could confirm: %d of %d"
              .formatted(expected.comments() - judged, expected.comments()));
    }
    // A statement that fails has no type to speak of.
    errors.removeIf(each -> known.stream().anyMatch(other -> other.site().isOnLineOf(each.site())));
    record(
        compiled,
        compiled.confirm(errors, found).stream().map(expected::explained).toList(),
        found);
  }

  void record(ComparedCompilation compiled, List<OneSidedError> errors, Findings found) {
    References references = errors.isEmpty() ? null : references();
    for (OneSidedError each : errors) {
      Optional<CodeSite> used =
          references == null ? Optional.empty() : declarationUsed(each, references);
      if (used.isPresent() || isAboutPackage.test(each.site().file())) {
        CodeSite site = used.orElseGet(group::lead);
        Evidence evidence = compiled.examples.isEmpty() ? Evidence.TESTS : Evidence.EXAMPLES;
        compiled.record(
            found, each, evidence, site, found.causes().ofUse(site, references), references);
      }
    }
  }

  private @Nullable References references() {
    Unit unit = group.unit();
    if (unit == null) {
      return null;
    }
    List<String> sources = texts.keySet().stream().filter(file -> !file.endsWith(".json")).toList();
    Map<String, String> overlay = new HashMap<>();
    sources.forEach(file -> overlay.put(Workspace.ROOT + file, texts.get(file)));
    // Tests are files of the package, which no entry loads.
    overlay.put(
        Workspace.ROOT + "all-consumers.d.ts",
        sources.stream().map(Compilation::reference).collect(joining()));
    return new References(unit.open(unit.settings(), overlay));
  }

  /** An error stands for its statement, within which compilers put it at different places. */
  private List<OneSidedError> located(ComparedCompilation compiled, Side side) {
    List<OneSidedError> located = new ArrayList<>();
    for (Diagnostic error : compiled.answer(side).errors()) {
      String text = texts.get(error.file());
      if (text != null) {
        Node statement = Trees.statementOf(context.trees().nodeAt(error, text));
        located.add(new OneSidedError(error, CodeSite.startOf(statement), side));
      }
    }
    return located;
  }

  /** The nearest declaration of the package that the failing statement leads to. */
  private Optional<CodeSite> declarationUsed(OneSidedError each, References references) {
    return references.at(each.site()).map(Trees::statementOf).stream()
        .flatMap(statement -> references.reachedFrom(statement).stream())
        .map(CodeSite::of)
        .filter(site -> context.before().owns(site.file()) && !texts.containsKey(site.file()))
        .findFirst();
  }
}
