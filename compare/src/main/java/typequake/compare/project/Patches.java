package typequake.compare.project;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Comparison;
import typequake.model.FileChange;

/**
 * Mends the declarations of dependencies that block sites, and has the compiler confirm each mend.
 */
record Patches(ProjectView view, List<Diagnostic> known) {

  /** Takes the declarations behind each new error. */
  List<Comparison.Patch> confirmed(Map<Diagnostic, List<Node>> blockers) {
    Map<Installed, Set<Edit>> edits = new LinkedHashMap<>();
    blockers.values().stream()
        .flatMap(List::stream)
        .filter(
            node ->
                view.hasExactOptionals
                    && Blame.isOptional(node)
                    && !node.kind().isSignature()
                    && node.has(Slot.TYPE))
        .forEach(
            node -> {
              String file = ProjectView.inTree(node.file().path());
              view.capture
                  .ownerOf(file)
                  .filter(owner -> !view.capture.isPrivate(file))
                  .ifPresent(
                      owner ->
                          edits
                              .computeIfAbsent(owner.getKey(), key -> new LinkedHashSet<>())
                              .add(Edit.widen(node.required(Slot.TYPE), "undefined")));
            });
    List<Comparison.Patch> patches = new ArrayList<>();
    edits.forEach(
        (dependency, own) ->
            confirm(
                    dependency,
                    Edit.apply(own, path -> view.capture.text(ProjectView.inTree(path))),
                    blockers.keySet())
                .ifPresent(patches::add));
    return patches;
  }

  private Optional<Comparison.Patch> confirm(
      Installed dependency, Map<String, String> texts, Set<Diagnostic> sites) {
    List<String> checked =
        Stream.concat(
                view.program.fileNames().stream()
                    .filter(path -> !ProjectView.inTree(path).startsWith(Installed.MODULES)),
                texts.keySet().stream())
            .toList();
    List<Diagnostic> left;
    try (Program patched = view.with(texts)) {
      left = patched.typeErrors(checked);
    }
    List<Diagnostic> errors =
        left.stream().map(error -> error.in(ProjectView.inTree(error.file()))).toList();
    // An edit keeps every line, and the engine may have errors that the side has not.
    if (ErrorDiff.between(known, errors)
        .sharing(error -> error.file() + ":" + error.line())
        .gained()
        .stream()
        .anyMatch(error -> view.twinOf(error).isEmpty())) {
      return Optional.empty();
    }
    long cleared =
        ErrorDiff.between(List.copyOf(sites), errors)
            .sharing(error -> List.of(error.file(), error.line(), error.column()))
            .lost()
            .stream()
            .filter(
                site ->
                    checked.contains(Workspace.ROOT + site.file()) && view.twinOf(site).isPresent())
            .count();
    List<FileChange> files =
        texts.entrySet().stream()
            .map(
                each ->
                    new FileChange(
                        view.capture
                            .ownerOf(ProjectView.inTree(each.getKey()))
                            .orElseThrow()
                            .getValue(),
                        view.capture.text(ProjectView.inTree(each.getKey())),
                        each.getValue(),
                        true,
                        null))
            .toList();
    return cleared == 0
        ? Optional.empty()
        : Optional.of(
            new Comparison.Patch(dependency.name(), dependency.version(), (int) cleared, files));
  }
}
