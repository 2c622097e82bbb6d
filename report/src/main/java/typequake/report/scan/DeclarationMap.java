package typequake.report.scan;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import typequake.queries.SourceText;
import typequake.queries.text.Json;

/** A source map (ECMA-426) from a generated declaration file to what its author wrote. */
public final class DeclarationMap {
  static final DeclarationMap NONE = new DeclarationMap(List.of());

  private static final String LINK = "//# sourceMappingURL=";
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** Far above the map of any hand-sized library. A larger one is passed over. */
  private static final long MAX_BYTES = 32L << 20;

  /** A place in a source file, counted from 1. */
  public record Origin(Path file, int line, int col) {}

  private record Segment(int col, Origin origin) {}

  private final List<List<Segment>> lines;

  private DeclarationMap(List<List<Segment>> lines) {
    this.lines = lines;
  }

  /** A missing or broken map is no error: the declaration is then the best place there is. */
  public static DeclarationMap of(Path declaration, SourceText text) {
    String last = text.lastLine().strip();
    try {
      Path file =
          last.startsWith(LINK)
              ? declaration.resolveSibling(last.substring(LINK.length()))
              : Path.of(declaration + ".map");
      if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
        return NONE;
      }
      JsonNode map = Json.MAPPER.readTree(file.toFile());
      Path root = file.resolveSibling(".").resolve(map.path("sourceRoot").asText(""));
      List<Path> sources = new ArrayList<>();
      map.path("sources").forEach(source -> sources.add(root.resolve(source.asText()).normalize()));
      return new DeclarationMap(decode(map.path("mappings").asText(), sources));
    } catch (IOException | IllegalArgumentException e) {
      return NONE;
    }
  }

  /** The origin of the last segment that starts at or before the column, or of the line's first. */
  Optional<Origin> originOf(int line, int col) {
    if (line > lines.size()) {
      return Optional.empty();
    }
    return lines.get(line - 1).stream()
        .reduce((best, next) -> next.col() <= col ? next : best)
        .map(Segment::origin);
  }

  /** The last mapped place of a line that lies left of a column: its own column, and its origin. */
  public Optional<Map.Entry<Integer, Origin>> anchorBefore(int line, int col) {
    return line > lines.size()
        ? Optional.empty()
        : lines.get(line - 1).stream()
            .filter(segment -> segment.col() < col)
            .reduce((earlier, later) -> later)
            .map(segment -> Map.entry(segment.col(), segment.origin()));
  }

  /** The origin of a line's start, or of the nearest line above it that has one. */
  public Optional<Origin> originAtOrAbove(int line) {
    return IntStream.iterate(line, at -> at > 0, at -> at - 1)
        .mapToObj(at -> originOf(at, 1))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static List<List<Segment>> decode(String mappings, List<Path> sources) {
    List<List<Segment>> lines = new ArrayList<>();
    int source = 0;
    int sourceLine = 1;
    int sourceCol = 1;
    for (String line : mappings.split(";", -1)) {
      List<Segment> segments = new ArrayList<>();
      int col = 1;
      for (String segment : line.split(",", -1)) {
        List<Integer> deltas = numbers(segment);
        col += deltas.isEmpty() ? 0 : deltas.get(0);
        if (deltas.size() >= 4) {
          source += deltas.get(1);
          sourceLine += deltas.get(2);
          sourceCol += deltas.get(3);
          if (source < 0 || source >= sources.size() || sourceLine < 1 || sourceCol < 1) {
            throw new IllegalArgumentException("a segment points outside its sources");
          }
          segments.add(new Segment(col, new Origin(sources.get(source), sourceLine, sourceCol)));
        }
      }
      lines.add(segments);
    }
    return lines;
  }

  /** Base 64 digits of five bits, lowest first; the sixth means "more", and bit 0 is the sign. */
  private static List<Integer> numbers(String segment) {
    List<Integer> numbers = new ArrayList<>();
    int value = 0;
    int shift = 0;
    for (int index = 0; index < segment.length(); index++) {
      int digit = DIGITS.indexOf(segment.charAt(index));
      if (digit < 0) {
        throw new IllegalArgumentException("a segment is not in base 64");
      }
      value |= (digit & 31) << shift;
      shift += 5;
      if (digit < 32) {
        numbers.add((value & 1) == 0 ? value >>> 1 : -(value >>> 1));
        value = 0;
        shift = 0;
      }
    }
    return numbers;
  }
}
