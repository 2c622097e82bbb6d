package typequake.analyzer;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.script.Scripts;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Snapshot;
import typequake.model.Finding;

/** Quotes the code that people wrote, and that findings rest on. */
final class Citations {
  /** What the compiler counts as the end of a line. */
  private static final String LINE_END = "\r\n|[\n\r\u2028\u2029]";

  /** A minifier writes a whole script on one line, of which this much is kept. */
  private static final int WINDOW = 140;

  private static final int LEAD = 40;

  private final Workspace workspace;
  private final Map<String, String[]> lines = new HashMap<>();

  Citations(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The cited file, and each script that the candidate's runnable module may load. */
  static Set<String> filesOf(Candidate candidate, Unit unit) {
    Candidate.Citation cited = candidate.citation();
    String runnable = candidate.runnable();
    if (cited == null || runnable == null) {
      return cited == null ? Set.of() : Set.of(cited.path());
    }
    Scripts scripts = unit.scripts();
    Deque<String> open = new ArrayDeque<>(List.of(cited.path()));
    Set<String> names = new HashSet<>(Set.of(unit.workspace().importName()));
    unit.entries().forEach(entry -> names.add(entry.specifier()));
    names.removeIf(name -> !runnable.contains(Code.quote(name)));
    for (String name : names) {
      for (Snapshot.Mode mode : Snapshot.Mode.values()) {
        scripts.behind(name, mode).ifPresent(script -> open.add(script.path()));
      }
    }
    Set<String> files = new HashSet<>();
    for (String path = open.poll(); path != null; path = open.poll()) {
      if (files.add(path)) {
        scripts.at(path).ifPresent(script -> open.addAll(script.imports().values()));
      }
    }
    return files;
  }

  Finding.@Nullable Grounds of(Candidate candidate) {
    Candidate.Citation cited = candidate.citation();
    if (cited == null) {
      return null;
    }
    String path = cited.path();
    String[] all = lines.computeIfAbsent(path, key -> workspace.text(path).split(LINE_END, -1));
    return new Finding.Grounds(
        cited.basis(),
        path.startsWith(workspace.absolute(""))
            ? workspace.relative(path)
            : Workspace.portable(path),
        cited.line(),
        around(all[Math.min(cited.line(), all.length) - 1], cited.column() - 1),
        candidate.runnable());
  }

  private static String around(String line, int column) {
    if (line.strip().length() <= WINDOW) {
      return line.strip();
    }
    int from = boundary(line, column - LEAD);
    int to = boundary(line, from + WINDOW);
    return (from > 0 ? "…" : "")
        + line.substring(from, to).strip()
        + (to < line.length() ? "…" : "");
  }

  /** The nearest offset that is inside the line and splits no surrogate pair. */
  private static int boundary(String line, int offset) {
    int inside = Math.max(0, Math.min(line.length(), offset));
    return inside < line.length() && Character.isLowSurrogate(line.charAt(inside))
        ? inside + 1
        : inside;
  }
}
