package typequake.rules.packaging;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import typequake.analyzer.load.Dangling;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Reports once for each cause the imports of the package's own files that lead nowhere. */
public final class UnresolvedImport extends BuiltInRule {
  /** How one sort of cause is told. */
  private record Wording(String shape, String cause, String fix) {}

  private static final Map<Dangling.Sort, Wording> WORDINGS =
      Map.of(
          Dangling.Sort.NO_EXTENSION,
          new Wording(
              "no extension",
              "lacks the file ending that an ES module needs under node16 and nodenext",
              "Write the whole path of the script, as in `./a.js` or `./a/index.js`."),
          Dangling.Sort.MISSING_FILE,
          new Wording(
              "a missing file",
              "leads to no published declaration file",
              "Correct the path, or publish the file: see `files` and `.npmignore`."),
          Dangling.Sort.SCRIPT,
          new Wording(
              "a script without types",
              "leads to a script without types",
              "Put a declaration file beside the script."),
          Dangling.Sort.IMPORTS_FIELD,
          new Wording(
              "the imports field",
              "gets no types from the `imports` of package.json",
              "Map it to a published file that has types, or write a relative path."),
          Dangling.Sort.OWN_NAME,
          new Wording(
              "its own name",
              "names the package itself, which offers no types under that name",
              "Write a relative path."),
          Dangling.Sort.ALIAS,
          new Wording(
              "an alias",
              "is an alias of the author's build, which users do not have",
              "Write a relative path, or have the build rewrite `paths` in declarations too."),
          Dangling.Sort.ASSET,
          new Wording(
              "an asset or a side effect",
              "has no types",
              "Keep the import out of the declarations, or publish types for it."));

  public UnresolvedImport() {
    super(
        "unresolved-import",
        "packaging",
        Severity.ERROR,
        "The declarations import a file of their own package that does not resolve.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    packaging.loaded().dangling().forEach(cause -> judge(cause, "Users", report));
    packaging.danglingForBundlers().forEach(cause -> judge(cause, "Users of bundlers", report));
  }

  private static void judge(List<Dangling> cause, String users, Consumer<Candidate> report) {
    Dangling first = cause.get(0);
    Wording wording = WORDINGS.get(first.sort());
    if (wording == null) {
      return;
    }
    String message =
        "`%s` %s%s. %s %s, or an error without `skipLibCheck`."
            .formatted(
                first.name(),
                wording.cause(),
                cause.size() > 1 ? " (the first of " + cause.size() + " such imports)" : "",
                users,
                bindsNames(first.place()) ? "get `any`" : "get none of its types");
    Candidate candidate =
        new Candidate(first.place(), message)
            .about(first.place(), cause.stream().map(Dangling::name).toList())
            .fix(wording.fix())
            .minorIf(wording.shape(), first.sort() == Dangling.Sort.ASSET)
            .minorIf("a file that is not offered", !first.isOffered())
            .shapeIf(wording.shape(), true)
            .unresolvedIn(first.unit(), first.unit().settings());
    report.accept(
        first.mended().isEmpty()
            ? candidate
            : candidate.mechanically(cause.stream().map(UnresolvedImport::withEnding).toList()));
  }

  /** False for {@code export *}, and for an import that is there for its effects. */
  private static boolean bindsNames(Node specifier) {
    Node parent = specifier.parent();
    return parent == null
        || !parent.has(Slot.MODULE_SPECIFIER)
        || parent.has(Slot.IMPORT_CLAUSE)
        || parent.has(Slot.EXPORT_CLAUSE);
  }

  private static Edit withEnding(Dangling each) {
    Diagnostic error = each.error();
    return new Edit(error.file(), error.start() + 1, error.end() - 1, each.mended());
  }
}
