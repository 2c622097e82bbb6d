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

/** The edits of several faults, which do not collide. Two faults may share an edit. */
final class Patch {
  private final List<FixableFinding> faults;
  private final Map<String, List<Edit>> byFile;

  Patch(List<FixableFinding> faults) {
    this(faults, faults.stream().flatMap(fault -> fault.edits.stream()).toList());
  }

  Patch(List<FixableFinding> faults, List<Edit> edits) {
    this.faults = List.copyOf(faults);
    byFile =
        edits.stream()
            .distinct()
            .sorted(Comparator.comparingInt(Edit::start))
            .collect(groupingBy(Edit::file));
  }

  /** Of faults whose edits collide, takes the first. */
  static Patch ofCompatible(List<FixableFinding> faults) {
    Map<String, List<Edit>> taken = new HashMap<>();
    List<FixableFinding> chosen = new ArrayList<>();
    for (FixableFinding fault : faults) {
      if (fault.edits.stream()
          .noneMatch(edit -> collides(edit, taken.getOrDefault(edit.file(), List.of())))) {
        chosen.add(fault);
        fault.edits.forEach(
            edit -> taken.computeIfAbsent(edit.file(), file -> new ArrayList<>()).add(edit));
      }
    }
    return new Patch(chosen);
  }

  List<FixableFinding> faults() {
    return faults;
  }

  List<Rule> rules() {
    return faults.stream().map(fault -> fault.judgement.rule()).distinct().toList();
  }

  Set<String> files() {
    return byFile.keySet();
  }

  Patch first(int count) {
    return new Patch(faults.subList(0, count));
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

  /** The faults whose edit wrote the new text at this offset. */
  List<FixableFinding> authorsOf(String file, int offset) {
    return trace(file, offset).edit().stream()
        .flatMap(edit -> faults.stream().filter(fault -> fault.edits.contains(edit)))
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
