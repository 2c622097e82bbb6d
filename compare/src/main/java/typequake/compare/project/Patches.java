package typequake.compare.project;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.WholePrograms;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Comparison;
import typequake.model.FileChange;

/**
 * Widens the optional members of dependencies that cause errors, and has the compiler confirm that.
 *
 * @param sites the errors that the patches are to clear
 */
record Patches(ProjectView view, List<Diagnostic> sites) {
  /** Takes the declarations behind those errors. */
  List<Comparison.Patch> confirmed(List<Node> blockers) {
    Map<Installed, Set<Edit>> edits = new LinkedHashMap<>();
    for (Node node : blockers) {
      String file = ProjectView.pathOf(node);
      Installed.File owned = view.capture.ownerOf(file).orElse(null);
      if (owned != null && !view.capture.isPrivate(file) && takesUndefined(node)) {
        edits
            .computeIfAbsent(owned.owner(), key -> new LinkedHashSet<>())
            .add(Edit.widen(node.required(Slot.TYPE), "undefined"));
      }
    }
    List<Comparison.Patch> patches = new ArrayList<>();
    edits.forEach(
        (dependency, own) -> {
          Map<String, String> texts = Edit.apply(own, this::textOf);
          int cleared = clearedBy(texts);
          if (cleared > 0) {
            List<FileChange> files = texts.entrySet().stream().map(this::change).toList();
            patches.add(
                new Comparison.Patch(dependency.name(), dependency.version(), cleared, files));
          }
        });
    return patches;
  }

  private boolean takesUndefined(Node member) {
    return view.hasExactOptionals
        && Blame.isOptional(member)
        && !member.kind().isSignature()
        && member.has(Slot.TYPE);
  }

  /** How many sites these texts clear; none unless they are shown to add no error. */
  private int clearedBy(Map<String, String> texts) {
    List<String> checked = new ArrayList<>(view.program.fileNames());
    checked.removeIf(path -> ProjectView.inTree(path).startsWith(Installed.MODULES));
    checked.addAll(texts.keySet());
    Answer patched;
    try (Program program = view.with(texts)) {
      patched = Answer.of(program.typeErrors(checked)).renamed(ProjectView::inTree);
    }
    Answer known = view.side.answer();
    // An edit keeps every line, and the engine may have errors that the side has not.
    ErrorDiff<Diagnostic> diff =
        ErrorDiff.between(known.errors(), patched.errors())
            .sharing(error -> error.file() + ":" + error.line());
    Ruling added =
        WholePrograms.compare(known, patched, diff, "its types were not checked").after();
    if (!(added.only(error -> view.inEngine(error).isEmpty()) instanceof Ruling.Compiles)) {
      return 0;
    }
    List<Diagnostic> gone =
        ErrorDiff.between(sites, patched.errors())
            .sharing(error -> List.of(error.file(), error.line(), error.column()))
            .lost();
    return (int)
        gone.stream()
            .distinct()
            .filter(site -> checked.contains(Workspace.ROOT + site.file()))
            .filter(site -> view.inEngine(site).isPresent())
            .count();
  }

  private FileChange change(Map.Entry<String, String> text) {
    String path = view.capture.ownerOf(ProjectView.inTree(text.getKey())).orElseThrow().path();
    return new FileChange(path, textOf(text.getKey()), text.getValue(), true, null);
  }

  private String textOf(String enginePath) {
    return view.capture.text(ProjectView.inTree(enginePath));
  }
}
