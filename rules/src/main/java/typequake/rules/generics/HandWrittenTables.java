package typequake.rules.generics;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.analyzer.witness.Edit;
import typequake.analyzer.witness.Unwritable;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.rules.internal.Phrases;

/** The part of deferred-generic-type that finds tables of the form {@code { a: G<"a">; ... }}. */
final class HandWrittenTables {
  /** One entry, whose type argument at {@code keyAt} is its own key. */
  private record Row(Node member, Node reference, Symbol generic, int keyAt) {
    Node key() {
      return reference.children(Slot.TYPE_ARGUMENTS).get(keyAt);
    }

    boolean isLike(Row other) {
      return generic.equals(other.generic) && keyAt == other.keyAt;
    }
  }

  private HandWrittenTables() {}

  static void judge(Surface surface, Use use, Consumer<Candidate> report) {
    Type type = use.type();
    if (use.isInsideInstance()
        || !mayBeTable(use.place())
        || !type.is(TypeFlag.OBJECT)
        || type.isMapped()
        || type.properties().size() < 2) {
      return;
    }

    List<Row> rows = new ArrayList<>();
    for (Symbol property : type.properties()) {
      Row row = row(property, surface.checker());
      if (row == null || (!rows.isEmpty() && !row.isLike(rows.get(0)))) {
        return;
      }
      rows.add(row);
    }

    String message =
        "Each entry is %s of its own key, but a lookup with a generic key forgets that.";
    report.accept(
        new Candidate(use, message.formatted(Phrases.code(rows.get(0).generic().name())))
            .fix("Write the table as a mapped type over its keys.")
            .mechanically(asMapped(use, rows))
            .witness(draft -> write(draft, surface, use, rows)));
  }

  /** Each property that it writes itself has to apply a generic type. */
  private static boolean mayBeTable(Node place) {
    return place.has(Slot.MEMBERS)
        && place.children(Slot.MEMBERS).stream()
            .filter(member -> member.has(Slot.NAME) && !member.hasModifier(Kind.STATIC_KEYWORD))
            .map(member -> member.child(Slot.TYPE))
            .allMatch(type -> type != null && type.has(Slot.TYPE_ARGUMENTS));
  }

  private static @Nullable Row row(Symbol property, Checker checker) {
    Node member =
        property.is(SymbolFlag.PROPERTY) && !property.isOptional() ? property.declaration() : null;
    Node reference = member == null ? null : member.child(Slot.TYPE);
    List<Node> arguments = reference == null ? List.of() : reference.children(Slot.TYPE_ARGUMENTS);
    for (int at = 0; member != null && reference != null && at < arguments.size(); at++) {
      Type key = checker.typeAt(arguments.get(at));
      Symbol generic =
          key.is(TypeFlag.LITERAL) && key.value().equals(property.name())
              ? Syntax.referenced(reference, checker)
              : null;
      if (generic != null) {
        return new Row(member, reference, generic, at);
      }
    }
    return null;
  }

  private static void write(Draft draft, Surface surface, Use table, List<Row> rows) {
    Row first = rows.get(0);
    Name generic = surface.names().of(first.generic());
    if (generic == null) {
      throw new Unwritable("the type of the entries has no public name");
    }
    Function<Node, String> print = node -> draft.print(surface.checker().typeAt(node));
    UnaryOperator<String> entry =
        key ->
            Code.applied(
                draft.name(generic),
                first.reference().children(Slot.TYPE_ARGUMENTS).stream()
                    .map(node -> node.equals(first.key()) ? key : print.apply(node))
                    .toList());
    String value = draft.value(table);
    String key = print.apply(first.key());
    String keys = draft.alias("Keys", draft.union(rows.stream().map(Row::key).map(print).toList()));
    UnaryOperator<String> getter =
        type -> "(key: " + type + "): " + entry.apply(type) + " => " + value + "[key];";
    String claim = "const generic = <Chosen extends " + keys + ">" + getter.apply("Chosen");
    draft.control("const plain = " + getter.apply(key));
    draft.claim(claim);
  }

  private static List<Edit> asMapped(Use use, List<Row> rows) {
    Node table = use.place();
    Set<String> entries =
        rows.stream()
            .map(row -> Edit.rewritten(row.reference(), List.of(Edit.replace(row.key(), "Key"))))
            .collect(Collectors.toSet());
    Set<Boolean> readonly =
        rows.stream()
            .map(row -> row.member().hasModifier(Kind.READONLY_KEYWORD))
            .collect(Collectors.toSet());
    if (entries.size() > 1
        || readonly.size() > 1
        || table.children(Slot.MEMBERS).size() != rows.size()
        || rows.stream().anyMatch(row -> Edit.hasComments(row.member()))) {
      return List.of();
    }
    String keys = rows.stream().map(row -> row.key().text()).collect(joining(" | "));
    String mark = readonly.contains(true) ? "readonly " : "";
    String mapped = "{ %s[Key in %s]: %s }".formatted(mark, keys, entries.iterator().next());
    if (table.is(Kind.TYPE_LITERAL)) {
      return List.of(Edit.replace(table, mapped));
    }
    boolean standsAlone =
        table.is(Kind.INTERFACE_DECLARATION)
            && !table.has(Slot.HERITAGE_CLAUSES)
            && !table.has(Slot.TYPE_PARAMETERS)
            && requireNonNull(use.type().symbol()).declarations().size() == 1;
    if (!standsAlone) {
      return List.of();
    }
    String modifiers =
        table.children(Slot.MODIFIERS).stream().map(each -> each.text() + " ").collect(joining());
    String alias = modifiers + "type " + table.required(Slot.NAME).text() + " = " + mapped + ";";
    return List.of(Edit.replace(table, alias));
  }
}
