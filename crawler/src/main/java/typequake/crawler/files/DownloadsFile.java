package typequake.crawler.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import typequake.model.Texts;

/** Reads weekly download counts from a CSV file, as spreadsheets and people write one. */
public final class DownloadsFile {
  private static final Pattern NAME_TITLE = Pattern.compile("(?i)(package|name|package.name)");
  private static final Pattern COUNT_TITLE = Pattern.compile("(?i).*(downloads?|weekly|count).*");

  /** A count is whole, so a mark before three digits can only group them. */
  private static final Pattern COUNT =
      Pattern.compile(
          "(\\d{1,15}|\\d{1,3}(?:([,. '\\u00a0\\u202f])\\d{3})(?:\\2\\d{3}){0,3})(?:[.,]0{1,2})?");

  private DownloadsFile() {}

  /** The columns are those titled "package" and "downloads", or else the first two. */
  public static Map<String, Long> read(Path file) throws IOException {
    List<CSVRecord> rows = rows(file);
    int nameColumn = 0;
    int countColumn = 1;
    int first = 0;
    for (int at = 0; at < rows.size() && first == 0; at++) {
      int names = column(rows.get(at), NAME_TITLE);
      int numbers = column(rows.get(at), COUNT_TITLE);
      if (names >= 0 && numbers >= 0) {
        nameColumn = names;
        countColumn = numbers;
        first = at + 1;
      }
    }
    Map<String, Long> counts = new HashMap<>();
    for (CSVRecord row : rows.subList(first, rows.size())) {
      String name = cell(row, nameColumn);
      String count = cell(row, countColumn);
      if (name.isEmpty() || name.startsWith("#") || count.isEmpty()) {
        continue;
      }
      Matcher number = COUNT.matcher(count);
      if (!number.matches() || (first == 0 && row.stream().skip(2).anyMatch(s -> !s.isEmpty()))) {
        throw new IOException(
            "%s, row %d: '%s' is not a package and a whole number. Title the columns \"package\" and \"downloads\""
                .formatted(file, row.getRecordNumber(), String.join(",", row)));
      }
      counts.put(name, Long.parseLong(number.group(1).replaceAll("\\D", "")));
    }
    if (counts.isEmpty()) {
      throw new IOException(file + " has no row with a package and its downloads");
    }
    return counts;
  }

  /** The comment that the file starts with, or else its name. */
  public static String describe(Path file) throws IOException {
    String first = Texts.read(file).strip().lines().findFirst().orElse("");
    return first.startsWith("#") && first.length() > 1
        ? Texts.trim(first.substring(1))
        : String.valueOf(file.getFileName());
  }

  private static List<CSVRecord> rows(Path file) throws IOException {
    String text = Texts.read(file);
    String delimiter =
        Stream.of(";", "\t", "|", ",")
            .max(
                Comparator.comparingLong(
                    each -> text.lines().filter(s -> s.contains(each)).count()))
            .orElseThrow();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.getRecords();
    } catch (UncheckedIOException e) {
      throw new IOException(file + " is not valid CSV: a quotation mark is out of place", e);
    }
  }

  private static int column(CSVRecord row, Pattern title) {
    return IntStream.range(0, row.size())
        .filter(at -> title.matcher(cell(row, at)).matches())
        .findFirst()
        .orElse(-1);
  }

  private static String cell(CSVRecord row, int column) {
    return column < row.size() ? Texts.trim(row.get(column)) : "";
  }
}
