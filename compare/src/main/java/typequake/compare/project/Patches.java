package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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
  /** A site that patches clear, or an error that they add. */
  private record Effect(Object error, boolean isCleared) {}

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
    Map<Installed, Map<String, String>> texts = new LinkedHashMap<>();
    edits.forEach((dependency, own) -> texts.put(dependency, Edit.apply(own, this::textOf)));
    Map<Installed, Set<Effect>> effects =
        GroupTesting.effectsOfEach(
            List.copyOf(texts.keySet()),
            group -> effectsOf(group.stream().map(texts::get).toList()));
    List<Comparison.Patch> patches = new ArrayList<>();
    texts.forEach(
        (dependency, own) -> {
          Set<Effect> alone = requireNonNull(effects.get(dependency));
          if (!alone.isEmpty() && alone.stream().allMatch(Effect::isCleared)) {
            List<FileChange> files = own.entrySet().stream().map(this::change).toList();
            List<String> places = List.of(Installed.MODULES + "/" + dependency.name());
            patches.add(
                new Comparison.Patch(
                    new Comparison.Dependency(dependency.name(), dependency.version(), places),
                    alone.size(),
                    files));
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

  /** What these patches do together. Each is the new texts of its files. */
  private Set<Effect> effectsOf(List<Map<String, String>> patches) {
    Map<String, String> texts = new HashMap<>();
    patches.forEach(texts::putAll);
    Set<String> checked = new LinkedHashSet<>(view.program.fileNames());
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
    List<Diagnostic> gone =
        ErrorDiff.between(sites, patched.errors())
            .sharing(error -> List.of(error.file(), error.line(), error.column()))
            .lost();
    Set<Effect> effects = new HashSet<>();
    if (added instanceof Ruling.NotJudged) {
      return effects;
    }
    added.errors().stream()
        .filter(error -> view.inEngine(error).isEmpty())
        .forEach(error -> effects.add(new Effect(List.of(error.file(), error.line()), false)));
    gone.stream()
        .filter(site -> checked.contains(Workspace.ROOT + site.file()))
        .filter(site -> view.inEngine(site).isPresent())
        .forEach(site -> effects.add(new Effect(site, true)));
    return effects;
  }

  private FileChange change(Map.Entry<String, String> text) {
    String path = view.capture.ownerOf(ProjectView.inTree(text.getKey())).orElseThrow().path();
    return new FileChange(path, textOf(text.getKey()), text.getValue(), true, null);
  }

  private String textOf(String enginePath) {
    return view.capture.text(ProjectView.inTree(enginePath));
  }
}
