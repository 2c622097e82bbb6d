package typequake.compare.release;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;

/** Compares the members of a public enum. */
record EnumPair(PairedWalk walk, Export export) {

  void compare(StepResult out) {
    Map<String, Symbol> before = membersOf(export.before());
    Map<String, Symbol> after = membersOf(export.after());
    if (!export.before().is(SymbolFlag.CONST_ENUM) && export.after().is(SymbolFlag.CONST_ENUM)) {
      out.report(
          Suspect.changed(walk.exports.rowOf(export), "is now a const enum, and so no object")
              .trying(use -> use.claim("Object.keys(" + use.name(export.address()) + ");", "")));
    }
    before.forEach((name, old) -> out.later(next -> compare(old, after.get(name), next)));
    after.forEach(
        (name, member) -> {
          if (!before.containsKey(name)) {
            out.report(Suspect.added(rowOf(null, member), "is new"));
          }
        });
  }

  /** Users who get a value of it have handled each member. */
  void asOutput(StepResult out) {
    Map<String, Symbol> before = membersOf(export.before());
    Map<String, Symbol> after = membersOf(export.after());
    List<String> kept = before.keySet().stream().filter(after::containsKey).toList();
    after.forEach(
        (name, member) -> {
          if (!before.containsKey(name)
              && kept.size() == before.size()
              && kept.size() <= Unions.HANDLED_CHOICES) {
            out.report(
                Suspect.added(
                        rowOf(null, member), "is new, and code that handles every member lacks it")
                    .trying(use -> handling(use, kept)));
          }
        });
  }

  private String handling(UseWriter use, List<String> members) {
    String type = use.name(export.address());
    return use.expect(
        use.parameter("value", type),
        members.stream().map(each -> UserTypes.member(type, each)).collect(joining(" | ")));
  }

  private void compare(Symbol before, @Nullable Symbol after, StepResult out) {
    Function<UseWriter, String> read = use -> Code.read(use.name(export.address()), before.name());
    if (after == null) {
      out.report(
          Suspect.removed(rowOf(before, null), "is gone")
              .trying(use -> use.claim(read.apply(use) + ";", "")));
    } else if (!valueOf(before).equals(valueOf(after))) {
      String words = "changed from `%s` to `%s`".formatted(valueOf(before), valueOf(after));
      out.report(
          Suspect.changed(rowOf(before, after), words)
              .trying(use -> use.expect(read.apply(use), valueOf(before))));
    }
  }

  private Changed rowOf(@Nullable Symbol before, @Nullable Symbol after) {
    List<Node> old = walk.exports.before.declarationsOf(before);
    List<Node> next = walk.exports.after.declarationsOf(after);
    Changed whole = walk.exports.rowOf(export);
    return whole.member(
        List.of(old, next),
        Code.read(whole.name(), requireNonNullElse(before, after).name()),
        old,
        next);
  }

  private static String valueOf(Symbol member) {
    Type type = member.type();
    return type.is(TypeFlag.LITERAL) ? Code.literal(type) : "number";
  }

  private static Map<String, Symbol> membersOf(Symbol symbol) {
    Map<String, Symbol> members = new TreeMap<>();
    symbol.exports().stream()
        .filter(member -> member.is(SymbolFlag.ENUM_MEMBER))
        .forEach(member -> members.put(member.name(), member));
    return members;
  }
}
