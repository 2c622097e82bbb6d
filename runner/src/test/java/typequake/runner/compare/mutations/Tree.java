package typequake.runner.compare.mutations;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A generated declaration, or a part of one.
 *
 * @param text a word, a name, or a template for the parts
 * @param marks modifiers, such as {@code readonly} and {@code ?}
 */
record Tree(Sort sort, String text, List<String> marks, List<Tree> parts) {
  enum Sort {
    WORD,
    /** Its text has a {@code %s} for each part, as in {@code Promise<%s>}. */
    APPLIED,
    UNION,
    INTERSECTION,
    TUPLE,
    OBJECT,
    /** Its parts are its parameters and then its result. Its marks are its type parameters. */
    FUNCTION,
    /** The signatures of one function. */
    OVERLOADS,
    /** A member, a parameter or an element. */
    SLOT,
    /** A type with a declaration of its own. */
    NAMED
  }

  static Tree word(String text) {
    return of(Sort.WORD, text, List.of());
  }

  static Tree of(Sort sort, String text, List<Tree> parts) {
    return new Tree(sort, text, List.of(), parts);
  }

  boolean is(Sort other) {
    return sort == other;
  }

  boolean has(String mark) {
    return marks.contains(mark);
  }

  Tree last() {
    return parts.get(parts.size() - 1);
  }

  List<Tree> parameters() {
    return parts.subList(0, parts.size() - 1);
  }

  Tree withParts(List<Tree> others) {
    return new Tree(sort, text, marks, others);
  }

  Tree withMarks(List<String> others) {
    return new Tree(sort, text, others, parts);
  }

  Tree toggled(String mark) {
    List<String> others = new ArrayList<>(marks);
    if (!others.remove(mark)) {
      others.add(mark);
    }
    return withMarks(others);
  }

  Stream<Tree> all() {
    return Stream.concat(Stream.of(this), parts.stream().flatMap(Tree::all));
  }

  /** Changes each node, the innermost first. */
  Tree map(UnaryOperator<Tree> change) {
    return change.apply(withParts(parts.stream().map(part -> part.map(change)).toList()));
  }

  /** Changes the node at a position of {@link #all}. */
  Tree change(int position, UnaryOperator<Tree> change) {
    if (position == 0) {
      return change.apply(this);
    }
    List<Tree> changed = new ArrayList<>();
    int left = position - 1;
    for (Tree part : parts) {
      int size = (int) part.all().count();
      changed.add(left >= 0 && left < size ? part.change(left, change) : part);
      left -= size;
    }
    return withParts(changed);
  }

  /** The same without the package's names, as a user's own type would be. */
  Tree spelled() {
    return map(tree -> tree.is(Sort.NAMED) ? tree.last() : tree);
  }

  /** The declarations of the named types in it. */
  String declarations() {
    return all()
        .filter(tree -> tree.is(Sort.NAMED))
        .map(
            named ->
                (named.has("export") ? "export " : "")
                    + (named.has("interface") && named.last().is(Sort.OBJECT)
                            ? "interface %s %s\n"
                            : "type %s = %s;\n")
                        .formatted(named, named.last()))
        .distinct()
        .collect(joining());
  }

  String signature(String arrow) {
    return (marks.isEmpty() ? "" : "<" + String.join(", ", marks) + ">")
        + parameters().stream().map(Tree::toString).collect(joining(", ", "(", ")"))
        + arrow
        + last();
  }

  @Override
  public String toString() {
    return switch (sort) {
      case WORD -> text;
      case APPLIED -> text.formatted(parts.toArray());
      case UNION -> joined("(", " | ", ")");
      case INTERSECTION -> joined("(", " & ", ")");
      case TUPLE -> joined(has("readonly") ? "(readonly [" : "([", ", ", "])");
      case OBJECT -> joined("{ ", "; ", " }");
      case FUNCTION -> "(" + signature(" => ") + ")";
      case OVERLOADS ->
          parts.stream()
              .filter(each -> each.is(Sort.FUNCTION))
              .map(each -> each.signature(": "))
              .collect(joining("; ", "{ ", " }"));
      case SLOT -> slot();
      case NAMED -> text + typeArguments();
    };
  }

  private String typeArguments() {
    List<String> open =
        Stream.of("T", "U").filter(name -> all().anyMatch(word(name)::equals)).toList();
    return open.isEmpty() ? "" : "<" + String.join(", ", open) + ">";
  }

  private String slot() {
    String name =
        Stream.of("protected", "static", "abstract")
                .filter(this::has)
                .map(mark -> mark + " ")
                .collect(joining())
            + (has("readonly") && !isMethod() ? "readonly " : "")
            + text
            + (has("?") ? "?" : "");
    if (isMethod()) {
      return name + last().signature(": ");
    }
    return has("...") ? "..." + text + ": (" + last() + ")[]" : name + ": " + last();
  }

  boolean isMethod() {
    return has("method") && last().is(Sort.FUNCTION);
  }

  private String joined(String start, String separator, String end) {
    return parts.stream().map(Tree::toString).collect(joining(separator, start, end));
  }
}
