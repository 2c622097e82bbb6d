package typequake.compiler.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One node of a tree that the compiler parsed. Nodes are views: compare them with equals. */
public final class Node {
  /** For the nodes of one file. A node comes before those below it. */
  public static final Comparator<Node> SOURCE_ORDER = Comparator.comparingInt(node -> node.index);

  private final SourceFile file;
  private final int index;

  Node(SourceFile file, int index) {
    this.file = file;
    this.index = index;
  }

  public SourceFile file() {
    return file;
  }

  /** The name by which the compiler knows this node in requests. */
  public String handle() {
    return index + ".#" + file.id();
  }

  public Kind kind() {
    return Kind.of(tree().kind(index));
  }

  public boolean is(Kind kind) {
    return kind() == kind;
  }

  /** Whether it is of any of these kinds. */
  public boolean is(Kind first, Kind... others) {
    return is(first) || Arrays.asList(others).contains(kind());
  }

  public @Nullable Node parent() {
    if (index == NodeTable.ROOT) {
      return null;
    }
    int parent = tree().parent(index);
    return new Node(file, tree().isList(parent) ? tree().parent(parent) : parent);
  }

  /** The enclosing nodes, innermost first. */
  public Stream<Node> ancestors() {
    return Stream.iterate(parent(), Objects::nonNull, Node::parent);
  }

  /** The nearest ancestor of a kind. */
  public @Nullable Node enclosing(Kind kind) {
    return ancestors().filter(node -> node.is(kind)).findFirst().orElse(null);
  }

  /** This node, and then its ancestors. */
  public Stream<Node> outwards() {
    return Stream.concat(Stream.of(this), ancestors());
  }

  public @Nullable Node child(Slot slot) {
    int child = slotIndex(slot);
    return child == 0 ? null : new Node(file, child);
  }

  /** The child that the grammar guarantees. */
  public Node required(Slot slot) {
    return requireNonNull(child(slot), () -> kind() + " without " + slot);
  }

  public boolean has(Slot slot) {
    return slotIndex(slot) != 0;
  }

  /** The elements of a list slot; empty when the slot is absent. */
  public List<Node> children(Slot slot) {
    int list = slotIndex(slot);
    return list == 0 ? new ArrayList<>() : new Node(file, list).below();
  }

  /** The nodes right below this one in source order, comments left out. */
  public List<Node> children() {
    List<Node> found = new ArrayList<>();
    for (Node child : below()) {
      if (tree().isList(child.index)) {
        found.addAll(child.below());
      } else if (!child.is(Kind.JSDOC)) {
        found.add(child);
      }
    }
    return found;
  }

  public boolean hasModifier(Kind modifier) {
    int list = slotIndex(Slot.MODIFIERS);
    for (int child = list == 0 ? 0 : tree().firstChild(list);
        child != 0;
        child = tree().next(child)) {
      if (tree().kind(child) == modifier.code()) {
        return true;
      }
    }
    return false;
  }

  /** Whether one of its members has a name in brackets. */
  public boolean hasComputedMember() {
    return children(Slot.MEMBERS).stream()
        .map(member -> member.child(Slot.NAME))
        .anyMatch(name -> name != null && name.is(Kind.COMPUTED_PROPERTY_NAME));
  }

  /** Whether it is a member with a {@code ?}. */
  public boolean isOptionalMember() {
    Node mark = child(Slot.POSTFIX_TOKEN);
    return mark != null && mark.is(Kind.QUESTION_TOKEN);
  }

  /** Every node below this one in source order, comments left out. */
  public List<Node> descendants() {
    List<Node> found = new ArrayList<>();
    int end = tree().endOfSubtree(index);
    int at = index + 1;
    while (at < end) {
      if (tree().kind(at) == Kind.JSDOC.code()) {
        at = tree().endOfSubtree(at);
        continue;
      }
      if (!tree().isList(at)) {
        found.add(new Node(file, at));
      }
      at++;
    }
    return found;
  }

  /** The nodes of a kind among this one and its {@link #descendants}. */
  public List<Node> find(Kind kind) {
    return Stream.concat(Stream.of(this), descendants().stream())
        .filter(node -> node.is(kind))
        .toList();
  }

  /** The identifiers in it that spell a name. */
  public Stream<Node> identifiers(String name) {
    return find(Kind.IDENTIFIER).stream().filter(each -> each.value().equals(name));
  }

  /** The JSDoc comments that the parser attached to this node. */
  public List<Node> docComments() {
    return below().stream().filter(child -> child.is(Kind.JSDOC)).toList();
  }

  public boolean contains(Node other) {
    return file.equals(other.file) && index <= other.index && other.end() <= end();
  }

  /** The value of an identifier or a literal, with escapes resolved; otherwise empty. */
  public String value() {
    return tree().value(index);
  }

  /** Whether it has the form of an expression. A name that declares something has that too. */
  public boolean isExpression() {
    return Kind.isExpression(tree().kind(index));
  }

  public boolean isKeyof() {
    return is(Kind.TYPE_OPERATOR) && (tree().variant(index) & 3) == 0;
  }

  /** Whether a module declaration has the keyword {@code namespace}. */
  public boolean saysNamespace() {
    return is(Kind.MODULE_DECLARATION) && (tree().variant(index) & 1) == 1;
  }

  /** Whether it is an {@code export type *}, which strips names of their values with no alias. */
  public boolean isTypeStar() {
    return is(Kind.EXPORT_DECLARATION)
        && !has(Slot.EXPORT_CLAUSE)
        && (tree().variant(index) & 1) == 1;
  }

  /** Where the previous token ended. */
  public int fullStart() {
    return tree().position(index);
  }

  /** The offset of the first token, in UTF-16 units. */
  public int start() {
    return Math.min(file.skipTrivia(fullStart()), end());
  }

  public int end() {
    return tree().end(index);
  }

  public String text() {
    return file.text().substring(start(), end());
  }

  /** Its text with one space for each run of blanks and comments. An ellipsis marks a cut. */
  public String flatText(int limit) {
    return file.flat(start(), end(), limit);
  }

  /** The entries right below it in the table, where a list and a comment are entries too. */
  List<Node> below() {
    List<Node> found = new ArrayList<>();
    for (int child = tree().firstChild(index); child != 0; child = tree().next(child)) {
      found.add(new Node(file, child));
    }
    return found;
  }

  private int slotIndex(Slot slot) {
    int position = kind().position(slot);
    int mask = tree().childMask(index);
    if (position < 0 || (mask & (1 << position)) == 0) {
      return 0;
    }
    int child = index + 1;
    for (int before = Integer.bitCount(mask & ((1 << position) - 1)); before > 0; before--) {
      child = tree().next(child);
    }
    return child;
  }

  private NodeTable tree() {
    return file.tree();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node && index == node.index && file.equals(node.file);
  }

  @Override
  public int hashCode() {
    return 31 * Long.hashCode(file.id()) + index;
  }

  @Override
  public String toString() {
    return kind() + " at " + file.path() + ":" + file.line(start());
  }
}
