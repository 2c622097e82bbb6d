package typequake.queries;

import java.util.ArrayList;
import java.util.HashMap;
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
      @Nullable String message) {
    static Cell of(Row row) {
      String file = row.textOrNull("file");
      return new Cell(
          row.text("id"),
          row.text("compiler"),
          row.text("setting"),
          row.label("result", SupportCell.Result.class),
          row.flag("promised"),
          file == null || file.isEmpty()
              ? null
              : file.replaceFirst("^node_modules/", "") + ":" + row.integer("line"),
          row.textOrNull("code"),
          row.textOrNull("message"));
    }

    public String describe() {
      return Stream.of(place, code, message)
          .filter(Objects::nonNull)
          .collect(Collectors.joining(": "));
    }

    /**
     * The wording of an error differs between compilers, and so does the name of the user's file.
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
    Map<String, List<Cell>> cells = new HashMap<>();
    database.forEach(
        "FROM support WHERE run_id = ? ORDER BY position",
        row ->
            cells
                .computeIfAbsent(row.text("package_key"), key -> new ArrayList<>())
                .add(Cell.of(row)),
        run);
    return database.list(
        "FROM packages WHERE run_id = ? ORDER BY package_key",
        row -> of(row, Objects.requireNonNull(cells.get(row.text("package_key")))),
        run);
  }

  private static SupportTable of(Row row, List<Cell> cells) {
    Map<String, Cell> causes = new LinkedHashMap<>();
    // The newest compiler explains it best, and is the likeliest to be at hand.
    cells.forEach(
        cell ->
            Optional.ofNullable(cell.cause())
                .ifPresent(
                    cause ->
                        causes.merge(
                            cause,
                            cell,
                            (first, next) ->
                                first.compiler().equals(next.compiler()) ? first : next)));
    return new SupportTable(
        row.text("name"),
        row.text("version"),
        row.text("status"),
        row.textOrNull("reason"),
        cells,
        List.copyOf(causes.values()));
  }

  public String label() {
    return name + "@" + version;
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
    List<String> all = List.copyOf(rows().keySet());
    return oldestThatWorks()
        .map(
            oldest -> {
              List<String> later =
                  compilersThat(SupportCell.Result.FAILS).stream()
                      .filter(compiler -> all.indexOf(compiler) > all.indexOf(oldest))
                      .toList();
              return "The oldest compiler that works"
                  + under
                  + " is "
                  + oldest
                  + (oldest.equals(all.get(0)) ? ", and no older one was tried." : ".")
                  + (later.isEmpty() ? "" : " It fails on " + String.join(", ", later) + ".");
            })
        .orElse(
            compilersThat(SupportCell.Result.FAILS).isEmpty()
                ? "No compiler could be tried" + under + "."
                : "None of these compilers works" + under + ".");
  }

  private List<String> compilersThat(SupportCell.Result result) {
    String setting = settings().get(0);
    return cells.stream()
        .filter(cell -> cell.setting().equals(setting) && cell.result() == result)
        .map(Cell::compiler)
        .toList();
  }
}
