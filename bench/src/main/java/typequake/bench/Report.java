package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import typequake.model.Texts;

/** A fault that a user reported in a published package: one row of {@code bench/reports.csv}. */
record Report(CSVRecord row) {
  /** The reports of the sets and packages that are named, or else all. */
  static List<Report> read(Path file, List<String> names) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser rows = CSVParser.parse(Texts.decode(Files.readAllBytes(file)), format)) {
      List<Report> all = rows.stream().map(Report::new).toList();
      for (String name : names) {
        if (all.stream().noneMatch(report -> report.answersTo(name))) {
          throw new IOException(file + " has no set or package " + name);
        }
      }
      return all.stream()
          .filter(report -> names.isEmpty() || names.stream().anyMatch(report::answersTo))
          .toList();
    }
  }

  private boolean answersTo(String name) {
    return name.equals(row.get("set")) || name.equals(row.get("package"));
  }

  /** The package's name and version on a side, which is {@code faulty} or {@code mended}. */
  String release(String side) {
    return row.get("package") + "@" + row.get(side);
  }

  /** The exact versions of what else a user needs to meet the fault. */
  String[] pins() {
    return row.get("pins").isEmpty() ? new String[0] : row.get("pins").split(" ", -1);
  }

  /** The report names files and folders. Any fault can also show in the README. */
  boolean liesIn(String file) {
    return file.equalsIgnoreCase("README.md")
        || Stream.of(row.get("files").split(" ", -1)).anyMatch(file::startsWith);
  }

  /** The column {@code words} has patterns, joined by an ampersand, that must all be found. */
  boolean isNamedIn(String text) {
    return Stream.of(row.get("words").split(" & ", -1))
        .allMatch(words -> Pattern.compile(words, Pattern.MULTILINE).matcher(text).find());
  }
}
