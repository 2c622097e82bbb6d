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
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.witness.Code;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Change;
import typequake.model.Evidence;
import typequake.model.Side;

/** Compares the errors in code that somebody wrote: the package's tests, or a user's folder. */
final class ConsumerCheck {

  private final ComparisonContext context;
  private final EntryGroup group;

  ConsumerCheck(ComparisonContext context, EntryGroup group) {
    this.context = context;
    this.group = group;
  }

  /** Whether a file of a package's own project is one of its tests. */
  static boolean isTest(String file, SideCompiler compiler) {
    return compiler.owns(file)
        && !file.endsWith(".json")
        && !file.substring(file.lastIndexOf('/')).contains(".d.");
  }

  /** The tests in a package's own project, which both sides have checked. */
  void ofProject(ComparedCompilation compiled) {
    Map<String, String> tests = new TreeMap<>();
    Stream.concat(compiled.before.files().stream(), compiled.after.files().stream())
        .filter(file -> isTest(file, context.before))
        .forEach(file -> context.before.text(file).ifPresent(text -> tests.put(file, text)));
    report(compiled, tests, file -> true);
  }

  /** The tests of a package that has no project, and the user's folder. */
  void ofLooseFiles() {
    Map<String, String> tests = new TreeMap<>();
    for (String test :
        context.request.projects().isEmpty() ? context.request.tests() : List.<String>of()) {
      String file = context.before.closure.root().directory() + "/" + test;
      context.before.text(file).ifPresent(text -> tests.put(file, text));
    }
    if (!tests.isEmpty()) {
      compare(tests, file -> true);
    }
    ConsumerFolder folder =
        new ConsumerFolder(context.request.consumers(), context.before.closure, context.trees);
    if (folder.usesPackage() || (group.isAmbient() && !folder.files().isEmpty())) {
      compare(folder.files(), folder::imports);
    }
  }

  /** The predicate knows the files whose every error concerns the package. */
  private void compare(Map<String, String> written, Predicate<String> isAboutPackage) {
    Map<String, String> files = new TreeMap<>(written);
    if (group.isAmbient()) {
      files.put("globals.mts", group.globals());
    }
    List<String> roots = new ArrayList<>(files.keySet());
    roots.removeIf(file -> file.endsWith(".json"));
    while (!roots.isEmpty()) {
      ComparedCompilation compiled =
          new ComparedCompilation(
              context, new Compilation(Compilation.Purpose.WRITTEN, files, List.copyOf(roots)));
      if (compiled.isTypeChecked()) {
        report(compiled, files, isAboutPackage);
        return;
      }
      // One file that does not parse would hide the errors of all others.
      Side side = compiled.before.typeChecked() ? Side.AFTER : Side.BEFORE;
      Diagnostic error = compiled.answer(side).errors().get(0);
      context.leaveOut(
          "%s cannot read the consumer %s:%d: %s"
              .formatted(
                  context.compiler(side).side.name(), error.file(), error.line(), error.summary()));
      if (!roots.remove(error.file())) {
        return;
      }
    }
  }

  private void report(
      ComparedCompilation compiled, Map<String, String> texts, Predicate<String> isAboutPackage) {
    long unresolved =
        compiled.before.errors().stream()
            .filter(
                error ->
                    error.code() == ErrorCodes.MODULE_NOT_FOUND && texts.containsKey(error.file()))
            .count();
    if (unresolved > 0) {
      context.remark("imports of its consumers that do not resolve: " + unresolved);
    }
    List<OneSidedError> errors =
        ErrorDiff.between(
                located(compiled, texts, Side.BEFORE), located(compiled, texts, Side.AFTER))
            .sharing(each -> keyOf(each, compiled, texts))
            .all();
    record(compiled, errors, texts, isAboutPackage);
    checkExpectations(compiled.trial, errors, texts, isAboutPackage);
  }

  /** Where each side has its own copy of a test, a statement is known by the text of its line. */
  private static Object keyOf(
      OneSidedError each, ComparedCompilation compiled, Map<String, String> texts) {
    CodeSite site = each.site();
    return compiled.answer(each.side().other()).files().contains(site.file())
        ? site
        : texts
            .getOrDefault(site.file(), "")
            .lines()
            .skip(site.line() - 1L)
            .findFirst()
            .orElse("")
            .strip();
  }

  /** In a trial of their own, since an assertion may change what the code around it means. */
  private void checkExpectations(
      Compilation plain,
      List<OneSidedError> known,
      Map<String, String> texts,
      Predicate<String> isAboutPackage) {
    ExpectedTypes expected = new ExpectedTypes(context.trees, group.exports(), texts);
    if (expected.comments() == 0) {
      return;
    }
    ComparedCompilation compiled =
        new ComparedCompilation(
            context, plain.rewritten(expected.files(), ExpectedTypes.HELPERS).skippingLibCheck());
    if (!compiled.isTypeChecked()) {
      Side side = compiled.before.typeChecked() ? Side.AFTER : Side.BEFORE;
      context.leaveOut(
          context.compiler(side).side.name()
              + " cannot read the assertions for $ExpectType: "
              + compiled.answer(side).errors().get(0).summary());
      return;
    }
    Set<CodeSite> readable = expected.readable(compiled);
    List<OneSidedError> before =
        expected.failures(compiled.before, Side.BEFORE).stream()
            .filter(each -> readable.contains(each.site()))
            .toList();
    List<OneSidedError> after =
        expected.failures(compiled.after, Side.AFTER).stream()
            .filter(each -> readable.contains(each.site()))
            .toList();
    List<OneSidedError> errors =
        new ArrayList<>(
            ErrorDiff.between(before, after).sharing(each -> keyOf(each, compiled, texts)).all());
    // A comment that only one side's copy has was never confirmed.
    errors.removeIf(
        each ->
            keyOf(each, compiled, texts) instanceof String line
                && compiled.answer(each.side().other()).files().stream()
                    .noneMatch(file -> texts.getOrDefault(file, "").contains(line)));
    long judged =
        readable.size()
            - Stream.concat(before.stream(), after.stream())
                .map(OneSidedError::site)
                .distinct()
                .count()
            + errors.size();
    if (judged < expected.comments()) {
      context.remark(
          "$ExpectType comments that neither side could confirm: %d of %d"
              .formatted(expected.comments() - judged, expected.comments()));
    }
    // A statement that fails has no type to speak of.
    errors.removeIf(
        each ->
            known.stream()
                .anyMatch(
                    other ->
                        other.site().file().equals(each.site().file())
                            && other.site().line() == each.site().line()));
    record(compiled, errors, texts, isAboutPackage, expected::explained);
  }

  private void record(
      ComparedCompilation compiled,
      List<OneSidedError> suspects,
      Map<String, String> texts,
      Predicate<String> isAboutPackage) {
    record(compiled, suspects, texts, isAboutPackage, each -> each);
  }

  private void record(
      ComparedCompilation compiled,
      List<OneSidedError> suspects,
      Map<String, String> texts,
      Predicate<String> isAboutPackage,
      UnaryOperator<OneSidedError> wording) {
    List<OneSidedError> errors = compiled.confirmed(suspects);
    References references = errors.isEmpty() ? null : referencesOf(texts);
    for (OneSidedError each : errors) {
      Optional<CodeSite> used =
          references == null ? Optional.empty() : declarationUsed(each, texts, references);
      if (used.isPresent() || isAboutPackage.test(each.site().file())) {
        CodeSite site = used.orElseGet(group::lead);
        compiled.record(
            wording.apply(each),
            Change.Depth.CONSUMER,
            Evidence.TESTS,
            site,
            context.causes.ofUse(site, references),
            references);
      }
    }
  }

  private @Nullable References referencesOf(Map<String, String> texts) {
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
        sources.stream()
            .map(file -> "/// <reference path=" + Code.quote(file) + " />\n")
            .collect(joining()));
    return new References(unit.open(unit.settings(), overlay));
  }

  /** An error stands for its statement, within which compilers put it at different places. */
  private List<OneSidedError> located(
      ComparedCompilation compiled, Map<String, String> texts, Side side) {
    List<OneSidedError> located = new ArrayList<>();
    for (Diagnostic error : compiled.answer(side).errors()) {
      String text = texts.get(error.file());
      if (text != null) {
        SourceFile file = context.trees.parse(error.file(), text);
        Node statement = Trees.statementOf(Trees.nodeAt(file, error.line(), error.column()));
        located.add(new OneSidedError(error, CodeSite.startOf(statement), side));
      }
    }
    return located;
  }

  /** The nearest declaration of the package that the failing statement leads to. */
  private Optional<CodeSite> declarationUsed(
      OneSidedError each, Map<String, String> texts, References references) {
    return references.at(each.site()).map(Trees::statementOf).stream()
        .flatMap(statement -> references.reachedFrom(statement).stream())
        .map(CodeSite::of)
        .filter(site -> context.before.owns(site.file()) && !texts.containsKey(site.file()))
        .findFirst();
  }
}
