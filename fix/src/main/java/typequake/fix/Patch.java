package typequake.fix;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.witness.Edit;

/** The edits of several findings, which do not collide. Two findings may share an edit. */
final class Patch {
  private final List<FixableFinding> findings;
  private final Map<String, List<Edit>> byFile;

  Patch(List<FixableFinding> findings) {
    this(findings, findings.stream().flatMap(finding -> finding.edits.stream()).toList());
  }

  Patch(List<FixableFinding> findings, List<Edit> edits) {
    this.findings = List.copyOf(findings);
    byFile =
        edits.stream()
            .distinct()
            .sorted(Comparator.comparingInt(Edit::start))
            .collect(groupingBy(Edit::file));
  }

  /** Of findings whose edits collide, takes the first. */
  static Patch ofCompatible(List<FixableFinding> findings) {
    Map<String, List<Edit>> taken = new HashMap<>();
    List<FixableFinding> chosen = new ArrayList<>();
    for (FixableFinding finding : findings) {
      if (finding.edits.stream()
          .noneMatch(edit -> collides(edit, taken.getOrDefault(edit.file(), List.of())))) {
        chosen.add(finding);
        finding.edits.forEach(
            edit -> taken.computeIfAbsent(edit.file(), file -> new ArrayList<>()).add(edit));
      }
    }
    return new Patch(chosen);
  }

  List<FixableFinding> findings() {
    return findings;
  }

  List<Rule> rules() {
    return findings.stream().map(finding -> finding.judgement.rule()).distinct().toList();
  }

  Set<String> files() {
    return byFile.keySet();
  }

  Patch first(int count) {
    return new Patch(findings.subList(0, count));
  }

  /** The new text of each file that it touches. */
  Map<String, String> texts(Workspace before) {
    return Edit.apply(byFile.values().stream().flatMap(List::stream).toList(), before::text);
  }

  /** Where an offset of the new text was in the old. Inserted text counts as its edit's start. */
  int oldOffset(String file, int offset) {
    return trace(file, offset).offset();
  }

  /** An offset of the old text in the terms of {@link #oldOffset}. */
  int survivingOffset(String file, int offset) {
    return byFile.getOrDefault(file, List.of()).stream()
        .filter(edit -> edit.start() <= offset && offset < edit.end())
        .map(Edit::start)
        .findFirst()
        .orElse(offset);
  }

  /** The findings whose edit wrote the new text at this offset. */
  List<FixableFinding> authorsOf(String file, int offset) {
    return trace(file, offset).edit().stream()
        .flatMap(edit -> findings.stream().filter(finding -> finding.edits.contains(edit)))
        .toList();
  }

  private record Trace(int offset, Optional<Edit> edit) {}

  private Trace trace(String file, int offset) {
    int growth = 0;
    for (Edit edit : byFile.getOrDefault(file, List.of())) {
      if (offset < edit.start() + growth) {
        break;
      }
      if (offset < edit.start() + growth + edit.text().length()) {
        return new Trace(edit.start(), Optional.of(edit));
      }
      growth += edit.text().length() - (edit.end() - edit.start());
    }
    return new Trace(offset - growth, Optional.empty());
  }

  private static boolean collides(Edit edit, List<Edit> others) {
    return others.stream().anyMatch(other -> other.overlaps(edit) && !other.equals(edit));
  }
}
