package typequake.queries;

import static java.util.Objects.requireNonNull;
import static typequake.queries.Resources.reportSql;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.ApiChange;
import typequake.model.Bump;
import typequake.model.Evidence;
import typequake.model.Status;
import typequake.model.Texts;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;
import typequake.results.store.Database;
import typequake.results.store.Row;

/**
 * A release against the one before it, as a run stored it.
 *
 * @param directory the new release's folder, if it has one
 * @param gaps what was not checked, the undecided rows aside
 * @param rows in the order in which a reader wants them
 */
public record StoredRelease(
    StoredPackage earlier,
    String nextVersion,
    @Nullable String directory,
    Bump allowed,
    List<Omission> gaps,
    List<Item> rows) {
  /** Something that was not checked. */
  public record Omission(String message, boolean stopsGate) {}

  /**
   * A changed declaration.
   *
   * @param proof null unless generated code shows a break
   * @param error the compiler's code and words
   * @param hits the places in people's code that it breaks
   */
  public record Item(
      ApiChange change, @Nullable String proof, @Nullable String error, List<Hit> hits) {
    private static final int HITS_NAMED = 5;

    /** Whether the earlier release has no such declaration. */
    public boolean isNew() {
      return change.kind() == ApiChange.Kind.ADDED && change.textBefore().isEmpty();
    }

    boolean isRequirement() {
      return change.kind() == ApiChange.Kind.REQUIREMENT;
    }

    /** Its kind, for a reader. A change that allows more is stored as an addition. */
    public String badge() {
      return change.kind() == ApiChange.Kind.ADDED && !isNew() ? "changed" : change.kind().label();
    }

    /** Such as {@code an everyday use fails}. Empty without a rank. */
    public String evidence() {
      return change.rank() == null ? "" : change.rank().words();
    }

    /** Whether the text that is shown of it is the same in both releases. */
    public boolean readsTheSame() {
      return !change.textBefore().isEmpty() && change.textBefore().equals(change.textAfter());
    }

    /** Its entry point, unless that is the main one, and its marks. */
    public String aside(StoredRelease release) {
      String library = release.earlier().name().replaceFirst("^@types/", "");
      Stream<String> entry =
          Stream.of(change.entry())
              .filter(
                  name ->
                      !List.of("", library, "@" + library.replace("__", "/"), change.name())
                          .contains(name))
              .map("from "::concat);
      return Plain.line(
          Stream.concat(
                  entry,
                  change.marks().stream()
                      .sorted()
                      .map(mark -> mark == ApiChange.Mark.DEEP ? "deep import" : mark.label()))
              .collect(Collectors.joining(", ")));
    }

    /** Such as {@code 3 places in 2 packages: a, b}. */
    public String describeHits() {
      List<String> names = hitPackages();
      return Plain.line(
          "%s in %s: %s"
              .formatted(
                  Words.count(hits.size(), "place"),
                  Words.count(names.size(), "package"),
                  Texts.listed(names, HITS_NAMED)));
    }

    /** The packages that it hits, by name. */
    public List<String> hitPackages() {
      return hits.stream().map(Hit::packageName).distinct().toList();
    }
  }

  /** Rows that are shown under one title. */
  public record Section(String title, List<Item> rows) {
    public boolean isSafe() {
      return rows.get(0).change().effect() == ApiChange.Effect.SAFE;
    }
  }

  /** An error in a dependent or a test. */
  public record Hit(
      String packageKey,
      String changeId,
      String packageName,
      Evidence evidence,
      String file,
      int line) {}

  private static final Comparator<Item> ORDER =
      Comparator.comparing((Item row) -> row.change().effect())
          .thenComparing(
              row -> row.change().rank(), Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparing(row -> row.change().marks().contains(ApiChange.Mark.DEEP))
          .thenComparing(row -> row.change().kind())
          .thenComparing(row -> row.change().marks().contains(ApiChange.Mark.INTERNAL))
          .thenComparing(row -> -row.hitPackages().size())
          // Exports come before members.
          .thenComparing(row -> row.change().name().contains("."))
          .thenComparing(row -> row.change().entry().length())
          .thenComparing(row -> row.change().entry())
          .thenComparing(row -> row.change().name());

  /** Empty for a run that compares no releases. */
  public static List<StoredRelease> of(Database database, int run) {
    Map<String, StoredPackage> packages =
        StoredPackage.of(database, run).stream()
            .collect(Collectors.toMap(StoredPackage::key, stored -> stored));
    Map<String, List<Hit>> hits =
        database.groups(reportSql("release-hits"), "api_change_id", row -> row.as(Hit.class), run);
    Map<String, List<Item>> rows =
        database.groups(
            "SELECT *, evidence AS rank, code || ': ' || message AS error FROM api_changes WHERE run_id = ?",
            "package_key",
            row -> itemOf(row, hits.getOrDefault(row.text("id"), List.of())),
            run);
    Map<String, List<Omission>> gaps =
        database.groups(
            reportSql("release-gaps"), "package_key", row -> row.as(Omission.class), run);
    return database.list(
        "FROM releases WHERE run_id = ? ORDER BY package, package_key",
        row -> {
          String key = row.text("package_key");
          return new StoredRelease(
              requireNonNull(packages.get(key)),
              row.text("next_version"),
              row.folder("directory"),
              row.label("allowed", Bump.class),
              gaps.getOrDefault(key, List.of()),
              rows.getOrDefault(key, List.of()).stream().sorted(ORDER).toList());
        },
        run);
  }

  /** The same release with only some of its rows. */
  public StoredRelease keeping(Predicate<ApiChange> test) {
    return new StoredRelease(
        earlier,
        nextVersion,
        directory,
        allowed,
        gaps,
        rows.stream().filter(row -> test.test(row.change())).toList());
  }

  public List<Item> with(ApiChange.Effect effect) {
    return rows.stream().filter(row -> row.change().effect() == effect).toList();
  }

  /** All rows, the gravest first. No section is empty. */
  public List<Section> sections() {
    return Stream.of(
            new Section("Breaks", with(ApiChange.Effect.BROKEN)),
            new Section("Undecided", with(ApiChange.Effect.UNDECIDED)),
            new Section("Requirements", rows.stream().filter(Item::isRequirement).toList()),
            new Section("Added", safe(true).stream().filter(Item::isNew).toList()),
            new Section(
                "Changed, and allows more",
                safe(true).stream().filter(row -> !row.isNew()).toList()),
            new Section(
                "Changed, and breaks nobody",
                safe(false).stream().filter(row -> !row.isRequirement()).toList()))
        .filter(section -> !section.rows().isEmpty())
        .toList();
  }

  /** The safe rows that are additions, or else those that are not. */
  public List<Item> safe(boolean added) {
    return with(ApiChange.Effect.SAFE).stream()
        .filter(row -> (row.change().kind() == ApiChange.Kind.ADDED) == added)
        .toList();
  }

  /** The smallest version step that its changes need. */
  public Bump needed() {
    if (!with(ApiChange.Effect.BROKEN).isEmpty()) {
      return Bump.MAJOR;
    }
    return safe(true).isEmpty() ? Bump.PATCH : Bump.MINOR;
  }

  /** Whether it needs a step of at least this size, which its version does not announce. */
  public boolean isTooSmall(Bump least) {
    return needed().compareTo(allowed) > 0 && needed().compareTo(least) >= 0;
  }

  /** Whether a break that the version does not announce may have gone unseen. */
  public boolean mayHideBreak() {
    return earlier.status().isChecked()
        ? allowed != Bump.MAJOR && isUnsettled()
        : earlier.status() != Status.NO_TYPES || gaps.stream().anyMatch(Omission::stopsGate);
  }

  /** Whether something that was not settled could hide a break. */
  public boolean isUnsettled() {
    return !earlier.status().isChecked()
        || gaps.stream().anyMatch(Omission::stopsGate)
        || (allowed != Bump.MAJOR && !with(ApiChange.Effect.UNDECIDED).isEmpty());
  }

  /** Such as {@code zod 3.1.0 to 3.2.0}. */
  public String title() {
    return Plain.line(earlier.name() + " " + earlier.version() + " to " + nextVersion);
  }

  /** The verdict in a sentence or two. */
  public String verdict() {
    return verdict(Plain::line);
  }

  public String verdict(UnaryOperator<String> quoting) {
    boolean isLowerBound =
        needed() != Bump.MAJOR && (isUnsettled() || !with(ApiChange.Effect.UNDECIDED).isEmpty());
    if (isLowerBound && rows.isEmpty() && !earlier.status().isChecked()) {
      return "Verdict: none, since the releases could not be compared.";
    }
    return "Verdict: %s%s. %s"
        .formatted(
            isLowerBound ? "at least " : "",
            needed().label(),
            isTooSmall(Bump.MAJOR)
                ? "The step from %s to %s is too small for that."
                    .formatted(quoting.apply(earlier.version()), quoting.apply(nextVersion))
                : isUnsettled()
                    ? "Not everything was checked."
                    : isTooSmall(Bump.MINOR)
                        ? "Nothing breaks, but %s does not announce the additions."
                            .formatted(quoting.apply(nextVersion))
                        : "The version " + quoting.apply(nextVersion) + " allows that.");
  }

  private static Item itemOf(Row row, List<Hit> hits) {
    Set<ApiChange.Mark> marks =
        Stream.of(ApiChange.Mark.values())
            .filter(mark -> row.flag(mark.label()))
            .collect(Collectors.toSet());
    return row.with("before", declared(row, "before"))
        .with("after", declared(row, "after"))
        .with("marks", marks)
        .with("hits", hits)
        .as(Item.class);
  }

  private static ApiChange.@Nullable Declared declared(Row row, String side) {
    return row.value("file_" + side) == null
        ? null
        : new ApiChange.Declared(
            row.text("file_" + side), row.integer("line_" + side), row.textOrNull("text_" + side));
  }
}
