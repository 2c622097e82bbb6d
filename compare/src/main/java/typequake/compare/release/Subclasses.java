package typequake.compare.release;

import java.util.stream.Collectors;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.model.ApiChange;

/** Compares one member of a public class as users who extend the class see it. */
record Subclasses(ObjectPair holder, String key) {
  /** Whether a subclass has to implement it. */
  boolean requires(Symbol member) {
    return isClass() && isAbstract(member) && !member.isOptional();
  }

  void compare(Symbol before, Symbol after, UsePosition spot, StepResult out) {
    if (!isClass()) {
      return;
    }
    if (requires(after) && !isAbstract(before)) {
      out.report(incomplete(spot, ApiChange.Kind.CHANGED, "is now abstract"));
    } else if (!sortOf(before).equals(sortOf(after)) || Access.of(before) != Access.of(after)) {
      out.report(
          spot.change(
                  () ->
                      "is now a %s %s, which a subclass's %s %s cannot override"
                          .formatted(
                              Access.of(after).label(),
                              sortOf(after),
                              Access.of(before).label(),
                              sortOf(before)))
              .asGuess()
              .contrived()
              .trying(use -> extending(use, true, use.isControl() ? "" : stub(key, before))));
    }
    if (isAbstract(before) && isAbstract(after)) {
      // The subclass writes it, so its parameters go out and its result comes in.
      UsePosition.Giving giving =
          (use, value) ->
              Access.of(before) == Access.PUBLIC
                  ? use.assign(key, self(use) + "[" + Code.quote(before.name()) + "]", value.get())
                  : inside(
                      use, "%s = %s;".formatted(Code.read("this", before.name()), value.get()));
      holder.walk.meet(before.type(), after.type(), spot.input("", "", giving), out);
    }
  }

  /** A subclass that implements what the earlier release left abstract. */
  Suspect incomplete(UsePosition spot, ApiChange.Kind kind, String words) {
    return spot.suspect(kind, () -> words)
        .trying(
            use ->
                extending(
                    use,
                    use.isControl(),
                    ObjectPair.membersOf(holder.before).entrySet().stream()
                        .filter(member -> isAbstract(member.getValue()))
                        .map(member -> stub(member.getKey(), member.getValue()))
                        .collect(Collectors.joining("\n"))));
  }

  /** Puts statements in a method of a subclass, or in a static one. */
  String inside(UseWriter use, String statements) {
    return extending(
        use, true, (isClass() ? "" : "static ") + "mine() " + UseWriter.block(statements));
  }

  String extending(UseWriter use, boolean isAbstract, String members) {
    return "%sclass %s extends %s %s"
        .formatted(
            isAbstract ? "abstract " : "", use.fresh("Mine"), self(use), UseWriter.block(members));
  }

  private String self(UseWriter use) {
    return use.applied(holder.spot.owner);
  }

  private boolean isClass() {
    return holder.spot.isRoot
        && holder.spot.owner.before().is(SymbolFlag.CLASS)
        && holder.before.isClassOrInterface();
  }

  private static String stub(String key, Symbol member) {
    String access = Access.of(member) == Access.PROTECTED ? "protected " : "";
    return access
        + (member.is(SymbolFlag.PROPERTY)
            ? key + " = null as never;"
            : (member.is(SymbolFlag.METHOD) ? "" : "get ")
                + key
                + "(): never { throw new Error(); }");
  }

  private static String sortOf(Symbol member) {
    return member.is(SymbolFlag.METHOD)
        ? "method"
        : member.is(SymbolFlag.PROPERTY) ? "property" : "accessor";
  }

  private static boolean isAbstract(Symbol member) {
    return !member.isDeclaredOnlyIn(Types::isLibrary)
        && member.declarations().stream().anyMatch(node -> node.hasModifier(Kind.ABSTRACT_KEYWORD));
  }
}
