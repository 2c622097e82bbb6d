package typequake.runner.compare;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.model.FileChange;

/** Adds a change to a patch of one file, unless the two contradict each other. */
final class ExistingPatch {
  private static final String LINES = "(?<=\n)";
  private static final String WORDS = "(?<=\\W)|(?=\\W)";

  /** Puts a text in the place of the characters from {@code start} up to {@code end}. */
  private record Splice(int start, int end, String text) {}

  private ExistingPatch() {}

  /**
   * What a patch and a further change do together, to the file as it was published.
   *
   * @param patch its part about this file. The installed file may have it, or some of it, or none
   */
  static Optional<FileChange> extend(String patch, FileChange change) {
    List<String> published = new ArrayList<>(List.of(change.before().split(LINES)));
    List<String> patched = new ArrayList<>(published);
    // Each line keeps its ending, but for one that the next line says has none.
    List<String> lines =
        Stream.of(patch.split("(?<=\n)(?!\\\\)"))
            .map(line -> line.replaceFirst("\n\\\\.*\n?", ""))
            .toList();
    for (AbstractDelta<String> hunk : UnifiedDiffUtils.parseUnifiedDiff(lines).getDeltas()) {
      List<String> source = hunk.getSource().getLines();
      List<String> target = hunk.getTarget().getLines();
      int at = hunk.getSource().getPosition();
      Optional<Integer> present =
          Stream.of(target.size(), source.size())
              .filter(size -> at + size <= published.size())
              .filter(
                  size ->
                      join(text(source), text(published.subList(at, at + size)), text(target))
                          .equals(Optional.of(text(target))))
              .min(
                  Comparator.comparing(
                      size -> !List.of(source, target).contains(published.subList(at, at + size))));
      if (present.isEmpty()) {
        return Optional.empty();
      }
      replace(patched, at + patched.size() - published.size(), present.get(), target);
      replace(published, at, present.get(), source);
    }
    return join(change.before(), text(patched), change.after())
        .map(after -> new FileChange(change.path(), text(published), after, true, null));
  }

  /** The base with the changes of both. */
  private static Optional<String> join(String base, String one, String other) {
    StringBuilder joined = new StringBuilder();
    int done = 0;
    int last = -1;
    for (Splice splice :
        Stream.of(one, other)
            .flatMap(text -> splices(base, text, 0, LINES))
            .distinct()
            .sorted(Comparator.comparingInt(Splice::start))
            .toList()) {
      if (splice.start() < done || splice.start() == last) {
        return Optional.empty();
      }
      joined.append(base, done, splice.start()).append(splice.text());
      last = splice.start();
      done = splice.end();
    }
    return Optional.of(joined + base.substring(done));
  }

  /** By lines, and within those that differ by words, since two changes may share a line. */
  private static Stream<Splice> splices(String before, String after, int offset, String border) {
    List<String> parts = List.of(before.split(border));
    return DiffUtils.diff(parts, List.of(after.split(border))).getDeltas().stream()
        .flatMap(
            delta -> {
              int start = offset + text(parts.subList(0, delta.getSource().getPosition())).length();
              String old = text(delta.getSource().getLines());
              String next = text(delta.getTarget().getLines());
              return border.equals(LINES) && !old.isEmpty() && !next.isEmpty()
                  ? splices(old, next, start, WORDS)
                  : Stream.of(new Splice(start, start + old.length(), next));
            });
  }

  private static void replace(List<String> lines, int at, int count, List<String> others) {
    lines.subList(at, at + count).clear();
    lines.addAll(at, others);
  }

  private static String text(List<String> parts) {
    return String.join("", parts);
  }
}
