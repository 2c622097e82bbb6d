package typequake.queries.library;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.results.store.StoreException;

/**
 * One SQL query. It reads a parameter with {@code getvariable('name')}, which a plain DuckDB client
 * has too.
 *
 * @param name its name in the library; null for the user's own SQL
 */
public record Query(@Nullable String name, String sql) {
  private static final Pattern PARAMETER =
      Pattern.compile("-- param (\\w+)( \\(required\\))?: (.+)");
  private static final Pattern NAME = Pattern.compile("[\\w-]+");

  /** Declared in the comment at the top, as {@code -- param name: what it does}. */
  public record Parameter(String name, boolean required, String description) {}

  /** Takes a name of the library, the path of a {@code .sql} file, or SQL. */
  public static Query of(String argument) {
    String text = withoutByteOrderMark(argument).strip();
    if (text.isEmpty()) {
      throw StoreException.unusable("the query is empty: give SQL, or the name of a query");
    }
    if (NAME.matcher(text).matches()) {
      return QueryLibrary.named(text);
    }
    if (!text.toLowerCase(Locale.ROOT).endsWith(".sql")
        || text.contains("\n")
        || text.contains("-- ")) {
      return new Query(null, text);
    }
    String stem = text.substring(0, text.length() - ".sql".length());
    if (Files.exists(Path.of(text))) {
      return new Query(null, read(Path.of(text)));
    }
    if (QueryLibrary.NAMES.contains(stem)) {
      return QueryLibrary.named(stem);
    }
    throw StoreException.unusable("there is no file " + text);
  }

  public String summary() {
    return sql.lines().findFirst().orElse("").replaceFirst("^-- ", "");
  }

  public List<Parameter> parameters() {
    return sql.lines()
        .map(PARAMETER::matcher)
        .filter(Matcher::matches)
        .map(line -> new Parameter(line.group(1), line.group(2) != null, line.group(3)))
        .toList();
  }

  public boolean declares(String parameter) {
    return parameters().stream().anyMatch(each -> each.name().equals(parameter));
  }

  /** A misspelt parameter would be ignored, and the answer would be to another question. */
  void check(Map<String, String> values) {
    List<Parameter> declared = parameters();
    String subject = name == null ? "the query" : name;
    for (String given : values.keySet()) {
      if (name == null && !(NAME.matcher(given).matches() && sql.contains("'" + given + "'"))) {
        throw StoreException.unusable(
            "the query does not use %s: read it with getvariable('%s')".formatted(given, given));
      }
      if (name != null && !declares(given)) {
        String known = declared.stream().map(Parameter::name).collect(joining(", "));
        throw StoreException.unusable(
            "%s has no parameter %s: it takes %s"
                .formatted(name, given, known.isEmpty() ? "none" : known));
      }
    }
    for (Parameter parameter : declared) {
      if (parameter.required() && !values.containsKey(parameter.name())) {
        throw StoreException.unusable(subject + " needs --param " + parameter.name() + "=VALUE");
      }
    }
  }

  private static String read(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      // Only a UTF-16 byte order mark starts with FE or FF. PowerShell writes such files.
      boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
      String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      String sql = withoutByteOrderMark(text).replaceAll("\r\n?", "\n");
      if (sql.isBlank()) {
        throw StoreException.unusable(file + " is empty");
      }
      return sql;
    } catch (CharacterCodingException e) {
      throw StoreException.unusable(file + " is not UTF-8 or UTF-16 text: save it as UTF-8");
    } catch (IOException e) {
      throw StoreException.unusable("cannot read " + file + ": " + StoreException.firstLine(e));
    }
  }

  private static String withoutByteOrderMark(String text) {
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
