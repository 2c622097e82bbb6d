package typequake.fix;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.analyzer.witness.Edit;
import typequake.compare.project.ComparedWorkspace;
import typequake.compiler.Diagnostic;

/** The texts of a workspace under some edits, which keep the number of each line. */
final class EditedWorkspace {
  /** Where an error is in the texts without edits. */
  record Spot(String file, int line, int column) {
    static Spot of(Diagnostic unedited) {
      return new Spot(unedited.file(), unedited.line(), unedited.column());
    }
  }

  final Set<TypeEdit> applied;
  final Map<String, String> texts;
  private final ComparedWorkspace workspace;
  private final Patch patch;

  EditedWorkspace(ComparedWorkspace workspace, Collection<TypeEdit> chosen) {
    this.workspace = workspace;
    applied = Set.copyOf(chosen);
    List<Edit> edits = chosen.stream().flatMap(each -> each.edits().stream()).toList();
    patch = new Patch(List.of(), edits);
    texts = Edit.apply(edits, workspace::text);
  }

  int oldOffset(String file, int offset) {
    return patch.oldOffset(file, offset);
  }

  Spot spotOf(Diagnostic error) {
    String text = texts.get(error.file());
    if (text == null) {
      return Spot.of(error);
    }
    int offset = oldOffset(error.file(), SourceEdits.offsetOf(error.line(), error.column(), text));
    int lineStart = SourceEdits.offsetOf(error.line(), 1, workspace.text(error.file()));
    return new Spot(error.file(), error.line(), offset - lineStart + 1);
  }
}
