package typequake.report.support;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import typequake.queries.text.Markdown;
import typequake.queries.text.Plain;
import typequake.report.ReproFiles;
import typequake.results.store.StoredFailure;

/** A folder in which a plain {@code tsc} fails as a cell of a support table does. */
public record CellReproduction(StoredFailure failure) {
  public void writeTo(Path directory) {
    Map<String, String> files = new TreeMap<>(failure.files());
    files.put("tsconfig.json", ReproFiles.tsconfig(failure.options(), failure.roots(), "the cell"));
    files.put(
        "README.md",
        "# %s under %s\n\nRun `tsc -p .` here with TypeScript %s. Nothing else has to be installed. It reports:\n\n%s\n"
            .formatted(
                Markdown.code(failure.packageLabel()),
                failure.setting(),
                Markdown.text(failure.compiler()),
                ReproFiles.quoted(failure.error())));
    ReproFiles.write(directory, files);
  }

  /** What to run in the written folder, and what to expect. */
  public String instructions(Path directory) {
    return Plain.line(
        "%s under %s. With TypeScript %s, `tsc -p %s` reports %s"
            .formatted(
                failure.packageLabel(),
                failure.setting(),
                failure.compiler(),
                Plain.shellWord(directory.toString()),
                failure.error()));
  }
}
