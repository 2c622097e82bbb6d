package typequake.analyzer.compare;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import typequake.analyzer.compare.ErrorMatch.Lone;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Code;
import typequake.compiler.external.Answer;
import typequake.compiler.external.Problem;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.results.Change;

/** Compares the errors in code that somebody wrote: the package's tests, or a user's folder. */
final class ConsumerCheck {
  private final Inquiry inquiry;
  private final Part part;
  private final ExpectedTypes expectedTypes;

  ConsumerCheck(Inquiry inquiry, Part part) {
    this.inquiry = inquiry;
    this.part = part;
    expectedTypes = new ExpectedTypes(inquiry.trees, part.exports());
  }

  void run() {
    Map<String, String> tests = new TreeMap<>();
    for (String test : inquiry.pairing.tests()) {
      String file = inquiry.before.closure.root().directory() + "/" + test;
      inquiry.before.text(file).ifPresent(text -> tests.put(file, text));
    }
    if (!tests.isEmpty()) {
      compare(tests, file -> true);
    }
    ConsumerFolder folder =
        new ConsumerFolder(inquiry.pairing.consumers(), inquiry.before.closure, inquiry.trees);
    if (folder.usesPackage() || (part.isAmbient() && !folder.files().isEmpty())) {
      Map<String, String> files = new TreeMap<>(folder.files());
      if (part.isAmbient()) {
        files.put("globals.mts", part.globals());
      }
      compare(files, folder::imports);
    }
  }

  /** The predicate knows the files whose every error concerns the package. */
  private void compare(Map<String, String> written, Predicate<String> isAboutPackage) {
    Map<String, String> files = new TreeMap<>(written);
    files.replaceAll(expectedTypes::rewrite);
    List<String> roots = new ArrayList<>(files.keySet());
    roots.removeIf(file -> file.endsWith(".json"));
    while (!roots.isEmpty()) {
      Trial trial = new Trial(Trial.Purpose.WRITTEN, files, List.copyOf(roots));
      Answer before = inquiry.before.run(trial, inquiry.deadline);
      Answer after = inquiry.after.run(trial, inquiry.deadline);
      if (before.typeChecked() && after.typeChecked()) {
        report(trial, before, after, isAboutPackage);
        return;
      }
      // One file that does not parse would hide the errors of all others.
      boolean isAfter = before.typeChecked();
      Problem error = (isAfter ? after : before).errors().get(0);
      inquiry.leaveOut(
          "%s cannot read the consumer %s:%d: %s"
              .formatted(
                  inquiry.bench(isAfter).side.name(),
                  error.file(),
                  error.line(),
                  error.headline()));
      if (!roots.remove(error.file())) {
        return;
      }
    }
  }

  private void report(Trial trial, Answer before, Answer after, Predicate<String> isAboutPackage) {
    List<Lone> lones =
        inquiry.confirmed(
            trial,
            ErrorMatch.unshared(
                located(trial, before, false), located(trial, after, true), Lone::site));
    long unresolved = before.errors().stream().filter(error -> error.code() == 2307).count();
    if (unresolved > 0) {
      inquiry.notes.add("imports of its consumers that do not resolve: " + unresolved);
    }
    if (lones.isEmpty()) {
      return;
    }
    Unit unit = part.unit();
    Map<String, String> overlay = new HashMap<>();
    trial.files().forEach((file, text) -> overlay.put(Workspace.ROOT + file, text));
    overlay.keySet().removeIf(file -> file.endsWith(".json"));
    // Tests are files of the package, which no entry loads.
    overlay.put(
        Workspace.ROOT + "all-consumers.d.ts",
        trial.roots().stream()
            .map(root -> "/// <reference path=" + Code.quote(root) + " />\n")
            .collect(joining()));
    References references =
        unit == null ? null : new References(unit.open(unit.settings(), overlay));
    for (Lone lone : lones) {
      Optional<Site> used =
          references == null ? Optional.empty() : declarationUsed(lone, trial, references);
      if (used.isPresent() || isAboutPackage.test(lone.site().file())) {
        Site site = used.orElseGet(part::lead);
        inquiry.changes.add(
            Changes.Draft.ofError(
                Change.Depth.CONSUMER,
                site,
                lone.error(),
                inquiry.causes.ofUse(site, references),
                inquiry.replay(trial, before, after, lone)));
      }
    }
  }

  /** An error stands for its statement, within which compilers put it at different places. */
  private List<Lone> located(Trial trial, Answer answer, boolean isAfter) {
    List<Lone> located = new ArrayList<>();
    for (Problem error : answer.errors()) {
      String text = trial.files().get(error.file());
      if (text != null) {
        SourceFile file = inquiry.trees.parse(error.file(), text);
        Node statement = Trees.statementOf(Trees.nodeAt(file, error.line(), error.column()));
        located.add(
            new Lone(
                error,
                new Site(
                    error.file(), file.line(statement.start()), file.column(statement.start()), ""),
                isAfter));
      }
    }
    return located;
  }

  /** The nearest declaration of the package that the failing statement leads to. */
  private Optional<Site> declarationUsed(Lone lone, Trial trial, References references) {
    return references.at(lone.site()).map(Trees::statementOf).map(ExpectedTypes::subjectOf).stream()
        .flatMap(statement -> references.reachedFrom(statement).stream())
        .map(Site::of)
        .filter(site -> inquiry.before.owns(site.file()) && !trial.files().containsKey(site.file()))
        .findFirst();
  }
}
