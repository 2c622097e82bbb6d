package typequake.queries;

import static typequake.queries.Resources.reportSql;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.SupportCell;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * The cells of one package.
 *
 * @param reason what of it was not checked
 * @param causes one cell for each way in which cells fail or are unchecked
 */
public record SupportTable(
    String key,
    String name,
    String version,
    String status,
    @Nullable String reason,
    List<Cell> cells,
    List<Cell> causes) {
  private static final String BASE = "base";

  /** A row of the view {@code support}. */
  public record Cell(
      String id,
      String compiler,
      String setting,
      SupportCell.Result result,
      boolean promised,
      @Nullable String place,
      @Nullable String code,
      @Nullable String message,
      @Nullable String text) {

    public String describe() {
      return Stream.of(place, code, message)
          .filter(Objects::nonNull)
          .collect(Collectors.joining(": "));
    }

    /**
     * Equal for cells that fail alike. It leaves out the message and the name of the generated
     * file, which differ between compilers.
     */
    private @Nullable String cause() {
      return switch (result) {
        case FAILS -> code + String.valueOf(place).replaceFirst("^use\\.[^/]*:", "");
        case UNCHECKED -> message;
        case PASSES, NOT_APPLICABLE -> null;
      };
    }
  }

  /** The table of each package of a run. */
  public static List<SupportTable> of(Database database, int run) {
    Map<String, List<Cell>> cells =
        database.groups(reportSql("support-cells"), "package_key", row -> row.as(Cell.class), run);
    return database.list(
        "FROM packages WHERE run_id = ? ORDER BY package_key",
        row -> of(row, Objects.requireNonNull(cells.get(row.text("package_key")))),
        run);
  }

  private static SupportTable of(Row row, List<Cell> cells) {
    Map<String, Cell> causes = new LinkedHashMap<>();
    // The newest compiler explains it best, and is the likeliest to be at hand.
    for (Cell cell : cells) {
      String cause = cell.cause();
      if (cause != null) {
        causes.merge(
            cause, cell, (first, next) -> first.compiler().equals(next.compiler()) ? first : next);
      }
    }
    return row.with("key", row.text("package_key"))
        .with("cells", cells)
        .with("causes", List.copyOf(causes.values()))
        .as(SupportTable.class);
  }

  public String label() {
    return name + "@" + version;
  }

  public List<Cell> failures() {
    return cells.stream().filter(cell -> cell.result() == SupportCell.Result.FAILS).toList();
  }

  /** Whether some cell has an answer, and none lacks one. */
  public boolean isSettled() {
    return cells.stream().noneMatch(cell -> cell.result() == SupportCell.Result.UNCHECKED)
        && cells.stream().anyMatch(cell -> cell.result() != SupportCell.Result.NOT_APPLICABLE);
  }

  /** The user that a setting stands for. */
  public static String meaning(String setting) {
    return switch (setting) {
      case BASE -> "a strict project on today's Node, with the DOM library";
      case "bundler" -> "a project that a bundler builds, with moduleResolution bundler";
      case "node16-cjs" -> "a CommonJS file under module node16";
      case "node16-esm" -> "an ES module under module node16";
      case "node10" -> "a CommonJS project with the old moduleResolution node10";
      case "no-interop" -> "a project with esModuleInterop off";
      case "no-dom" -> "a project without the DOM library, such as a server";
      case "isolated" -> "a project with isolatedModules, which compiles each file alone";
      case "strictest" ->
          "a project with exactOptionalPropertyTypes and the other checks beyond strict";
      case "loose" -> "a project with strict off";
      default -> setting;
    };
  }

  public List<String> settings() {
    return cells.stream().map(Cell::setting).distinct().toList();
  }

  /** By compiler, from the oldest. */
  public Map<String, List<Cell>> rows() {
    return cells.stream()
        .collect(Collectors.groupingBy(Cell::compiler, LinkedHashMap::new, Collectors.toList()));
  }

  /** The place of its cause in {@link #causes}, from 1; 0 if it has none. */
  public int numberOf(Cell cell) {
    return causes.stream().map(Cell::cause).toList().indexOf(cell.cause()) + 1;
  }

  public String word(Cell cell) {
    return switch (cell.result()) {
      case PASSES -> "ok";
      case NOT_APPLICABLE -> "-";
      case FAILS -> "FAIL " + numberOf(cell);
      case UNCHECKED -> "? " + numberOf(cell);
    };
  }

  /** Under the base options, or else under the first setting that was asked for. */
  public Optional<String> oldestThatWorks() {
    return compilersThat(SupportCell.Result.PASSES).stream().findFirst();
  }

  public String verdict() {
    String under = settings().get(0).equals(BASE) ? "" : " under " + settings().get(0);
    List<String> failing = compilersThat(SupportCell.Result.FAILS);
    String oldest = oldestThatWorks().orElse(null);
    if (oldest == null) {
      return (failing.isEmpty() ? "No compiler could be tried" : "None of these compilers works")
          + under
          + ".";
    }
    List<String> all = List.copyOf(rows().keySet());
    List<String> later =
        failing.stream().filter(each -> all.indexOf(each) > all.indexOf(oldest)).toList();
    return "The oldest compiler that works"
        + under
        + " is "
        + oldest
        + (oldest.equals(all.get(0)) ? ", and no older one was tried." : ".")
        + (later.isEmpty() ? "" : " It fails on " + String.join(", ", later) + ".");
  }

  private List<String> compilersThat(SupportCell.Result result) {
    String setting = settings().get(0);
    return cells.stream()
        .filter(cell -> cell.setting().equals(setting) && cell.result() == result)
        .map(Cell::compiler)
        .toList();
  }
}
