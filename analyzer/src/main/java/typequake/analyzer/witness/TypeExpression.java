package typequake.analyzer.witness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;

/**
 * A piece of generated code, as a tree. It knows whether an operator can be applied to it as it
 * stands, and which helpers it names, so that its text is never read again.
 *
 * @param isTight whether it needs no parentheses as an operand
 * @param helper the import or the declaration that it is the name of
 */
public record TypeExpression(
    String text, boolean isTight, @Nullable String helper, List<TypeExpression> children) {
  public static final TypeExpression ANY = word("any");
  public static final TypeExpression UNKNOWN = word("unknown");

  /** A keyword, a literal or a name that needs nothing declared. */
  public static TypeExpression word(String text) {
    return new TypeExpression(text, true, null, List.of());
  }

  public static TypeExpression helper(String name) {
    return new TypeExpression(name, true, name, List.of());
  }

  /** Each part is a form, or the text between two. */
  public static TypeExpression tight(Object... parts) {
    return of(true, List.of(parts));
  }

  public static TypeExpression loose(Object... parts) {
    return of(false, List.of(parts));
  }

  public static TypeExpression joined(String separator, List<TypeExpression> forms) {
    if (forms.size() == 1) {
      return forms.get(0);
    }
    List<Object> parts = new ArrayList<>();
    forms.forEach(form -> Collections.addAll(parts, parts.isEmpty() ? "" : separator, form));
    return of(false, parts);
  }

  public static TypeExpression union(List<TypeExpression> members) {
    if (members.size() <= 1) {
      return members.isEmpty() ? word("never") : members.get(0);
    }
    Set<String> seen = new HashSet<>();
    return joined(
        " | ",
        members.stream()
            .filter(member -> seen.add(member.text))
            .map(TypeExpression::grouped)
            .toList());
  }

  /** The compiler holds {@code boolean} as its two literals. */
  public static TypeExpression union(List<Type> members, Function<Type, TypeExpression> printer) {
    boolean hasBoth =
        members.stream().filter(member -> member.is(TypeFlag.BOOLEAN_LITERAL)).count() > 1;
    return union(
        members.stream()
            .map(
                member ->
                    hasBoth && member.is(TypeFlag.BOOLEAN_LITERAL)
                        ? word("boolean")
                        : printer.apply(member))
            .toList());
  }

  public TypeExpression grouped() {
    return isTight ? this : tight("(", this, ")");
  }

  public TypeExpression indexed(Object key) {
    return tight(grouped(), "[", key, "]");
  }

  public TypeExpression applied(List<TypeExpression> arguments) {
    return arguments.isEmpty() ? this : tight(this, "<", joined(", ", arguments), ">");
  }

  /** This type as the argument of a generic one of the library. */
  public TypeExpression in(String generic) {
    return tight(generic, "<", this, ">");
  }

  public void addHelpersTo(Set<String> names) {
    if (helper != null) {
      names.add(helper);
    }
    children.forEach(child -> child.addHelpersTo(names));
  }

  private static TypeExpression of(boolean isTight, List<?> parts) {
    StringBuilder text = new StringBuilder();
    List<TypeExpression> children = new ArrayList<>();
    for (Object part : parts) {
      if (part instanceof TypeExpression form) {
        children.add(form);
        text.append(form.text);
      } else {
        text.append(part);
      }
    }
    return new TypeExpression(text.toString(), isTight, null, children);
  }
}
