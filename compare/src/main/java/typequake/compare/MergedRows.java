package typequake.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compare.release.SharedCause;
import typequake.model.ApiChange;
import typequake.model.Change;
import typequake.model.Ids;
import typequake.model.Texts;

/**
 * Makes one row of those with one cause. Its id covers each of theirs, so a baseline accepts no
 * further one. It keeps the proof of the first.
 *
 * @param shared by the ids of the rows
 */
record MergedRows(List<ApiChange> rows, List<Change> changes, Map<String, SharedCause> shared) {
  private static final int NAMED = 200;
  private static final int NAMED_ASIDE = 30;

  private static final Comparator<ApiChange> LEAD_FIRST =
      Comparator.comparing((ApiChange row) -> row.marks().contains(ApiChange.Mark.DEEP))
          .thenComparing(ApiChange::rank, Comparator.nullsLast(Comparator.naturalOrder()));

  void merge() {
    merge(row -> titleOf(row) == null ? copiesOf(row) : null);
    Map<Object, SharedCause> byKey = new HashMap<>();
    shared.values().forEach(cause -> byKey.put(cause.key(), cause));
    rows.stream()
        .filter(row -> titleOf(row) == null && byKey.containsKey(originOf(row)))
        .forEach(row -> shared.put(row.id(), byKey.get(originOf(row))));
    merge(row -> shared.get(row.id()));
  }

  /** Equal for the copies of a declaration in several builds. */
  private static @Nullable SharedCause copiesOf(ApiChange row) {
    List<String> texts = List.of(row.textBefore(), row.textAfter());
    return row.entry().isEmpty() || texts.stream().allMatch(String::isEmpty)
        ? null
        : new SharedCause(List.of(row.name(), row.summary(), texts), 2, null);
  }

  private SharedCause.@Nullable Title titleOf(ApiChange row) {
    SharedCause cause = shared.get(row.id());
    return cause == null ? null : cause.title();
  }

  private static SharedCause.Origin originOf(ApiChange row) {
    return new SharedCause.Origin(row.entry(), row.name());
  }

  private boolean isCause(ApiChange row) {
    SharedCause cause = shared.get(row.id());
    return cause != null && cause.key().equals(originOf(row));
  }

  private void merge(Function<ApiChange, @Nullable SharedCause> causeOf) {
    Map<Object, List<ApiChange>> groups = new LinkedHashMap<>();
    for (ApiChange row : rows) {
      SharedCause cause = causeOf.apply(row);
      // An addition must not vanish in a row that needs no new version.
      boolean offers = row.effect() == ApiChange.Effect.SAFE && row.kind() == ApiChange.Kind.ADDED;
      groups
          .computeIfAbsent(
              cause == null ? new Object() : List.of(cause.key(), row.effect(), offers),
              unused -> new ArrayList<>())
          .add(row);
    }
    rows.clear();
    for (List<ApiChange> group : groups.values()) {
      group.sort(Comparator.comparing((ApiChange row) -> !isCause(row)).thenComparing(LEAD_FIRST));
      SharedCause cause = causeOf.apply(group.get(0));
      rows.addAll(cause == null || group.size() < cause.fewest() ? group : List.of(of(group)));
    }
  }

  private ApiChange of(List<ApiChange> group) {
    ApiChange lead = group.get(0);
    SharedCause.Title title = titleOf(lead);
    List<String> ids = group.stream().map(ApiChange::id).sorted().toList();
    String id = ids.size() == 1 ? lead.id() : Ids.of(ids);
    Set<ApiChange.Mark> marks = new HashSet<>(lead.marks());
    group.forEach(row -> marks.retainAll(row.marks()));
    List<String> names = quoted(group.stream().map(ApiChange::name));
    List<String> entries =
        quoted(
            group.stream()
                .map(ApiChange::entry)
                .filter(entry -> !entry.isEmpty() && !entry.equals(lead.entry())));
    String summary =
        title != null
            ? title.words()
                + " "
                + Texts.listed(names, lead.kind() == ApiChange.Kind.REMOVED ? NAMED : NAMED_ASIDE)
            : lead.summary() + aside("; the same change reaches ", names.subList(1, names.size()));
    boolean haveOneHint = group.stream().allMatch(row -> Objects.equals(row.hint(), lead.hint()));
    String hint = haveOneHint || isCause(lead) ? lead.hint() : null;
    String causes = mergeChanges(group, id);
    SharedCause cause = shared.get(lead.id());
    if (cause != null) {
      shared.put(id, cause);
    }
    return new ApiChange(
        id,
        lead.effect(),
        lead.kind(),
        title == null ? lead.name() : title.name(),
        lead.entry(),
        summary + aside("; also in ", entries),
        title == null ? lead.before() : title.before(),
        title == null ? lead.after() : title.after(),
        marks,
        lead.compiler(),
        group.stream()
            .flatMap(row -> Stream.ofNullable(row.rank()))
            .min(Comparator.naturalOrder())
            .orElse(null),
        title == null ? lead.related() : null,
        title == null || title.hint() == null ? hint : title.hint(),
        causes.isEmpty() ? null : causes);
  }

  /** Leaves the change of the first row under the new id. Gives the causes of all. */
  private String mergeChanges(List<ApiChange> group, String id) {
    Set<String> ids = group.stream().map(ApiChange::id).collect(Collectors.toSet());
    List<Change> own = changes.stream().filter(change -> ids.contains(change.id())).toList();
    changes.removeIf(change -> ids.contains(change.id()));
    own.stream()
        .filter(change -> change.id().equals(group.get(0).id()))
        .forEach(change -> changes.add(Changes.renamed(change, id, change.topic())));
    return Stream.concat(
            own.stream().map(Change::cause),
            group.stream().flatMap(row -> Stream.ofNullable(row.causes())).flatMap(String::lines))
        .distinct()
        .sorted()
        .collect(Collectors.joining("\n"));
  }

  private static List<String> quoted(Stream<String> names) {
    return names.distinct().map(name -> "`" + name + "`").toList();
  }

  private static String aside(String lead, List<String> names) {
    return names.isEmpty() ? "" : lead + Texts.listed(names, NAMED_ASIDE);
  }
}
