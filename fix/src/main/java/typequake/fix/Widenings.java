package typequake.fix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Edit;
import typequake.compare.project.ComparedWorkspace;
import typequake.compare.project.ComparedWorkspace.Packed;
import typequake.compare.project.Labels;
import typequake.compare.project.WorkspaceView;
import typequake.compare.project.WorkspaceView.Fault;
import typequake.compiler.Checker;
import typequake.compiler.Symbol;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Writes the edits that let an optional property take {@code undefined}. */
final class Widenings {
  private static final String UNDEFINED = " | undefined";
  private static final int DECLARATIONS_SEARCHED = 40;
  private static final int MAPPINGS_TRIED = 4;

  private record Start(String file, int offset) {}

  private final ComparedWorkspace workspace;
  private final Function<String, Optional<String>> objections;
  private final Map<Start, TypeEdit> written = new HashMap<>();

  /** The function tells why a file may not be edited. */
  Widenings(ComparedWorkspace workspace, Function<String, Optional<String>> objections) {
    this.workspace = workspace;
    this.objections = objections;
  }

  /** Reads the trees of one trial. */
  final class Reader {
    private final WorkspaceView view;
    private final EditedWorkspace edited;

    Reader(WorkspaceView view, EditedWorkspace edited) {
      this.view = view;
      this.edited = edited;
    }

    /** The edit that this declaration has in the trial. */
    Optional<TypeEdit> editAt(Node declaration) {
      return Optional.ofNullable(written.get(startOf(declaration)))
          .filter(edited.applied::contains);
    }

    /**
     * The ways to widen a member, the best first: at the member if that is optional, and else where
     * a mapped type makes it so, since its reads must keep their type.
     */
    Stream<TypeEdit> waysOf(Node member, Fault fault) {
      Supplier<Stream<Node>> itself = () -> Stream.of(member).filter(Node::isOptionalMember);
      return Stream.of(itself, () -> mappingsOf(member, fault))
          .flatMap(Supplier::get)
          .filter(node -> objectionTo(node).isEmpty())
          .map(
              node ->
                  written.computeIfAbsent(
                      startOf(node), key -> write(node, member, fault.checker())));
    }

    /** Why there is no way. */
    String obstacle(Node member, Fault fault) {
      Optional<Node> place =
          member.isOptionalMember() ? Optional.of(member) : mappingsOf(member, fault).findFirst();
      return Labels.of(member)
          + " refuses undefined, and "
          + place.flatMap(this::objectionTo).orElse("no edit of its type was found that helps")
          + ".";
    }

    private Optional<String> objectionTo(Node node) {
      boolean isOverloaded =
          node.is(Kind.METHOD_SIGNATURE)
              && node.ancestors()
                  .limit(1)
                  .flatMap(type -> type.children(Slot.MEMBERS).stream())
                  .anyMatch(other -> !other.equals(node) && nameOf(other).equals(nameOf(node)));
      if (isOverloaded
          || node.is(Kind.METHOD_DECLARATION)
          || !(node.has(Slot.TYPE) || node.has(Slot.TYPE_ARGUMENTS))) {
        return Optional.of("is no property with one written type");
      }
      return node.hasModifier(Kind.DECORATOR) && workspace.sets("emitDecoratorMetadata", null)
          ? Optional.of("a wider type would change what emitDecoratorMetadata emits")
          : objections.apply(view.fileOf(node));
    }

    private Start startOf(Node node) {
      String file = view.fileOf(node);
      return new Start(
          workspace.packed(file).map(each -> each.copies().get(0)).orElse(file),
          edited.oldOffset(file, node.start()));
    }

    private TypeEdit write(Node node, Node member, Checker checker) {
      String file = view.fileOf(node);
      Optional<Packed> packed = workspace.packed(file);
      List<Edit> edits = new ArrayList<>();
      for (String copy : packed.map(Packed::copies).orElse(List.of(file))) {
        for (Edit edit : widen(node, checker)) {
          int start = edited.oldOffset(file, edit.start());
          edits.add(new Edit(copy, start, start + edit.end() - edit.start(), edit.text()));
        }
      }
      return new TypeEdit(packed.map(Packed::dependency), nameOf(member), Labels.of(member), edits);
    }
  }

  static String nameOf(Node member) {
    Node name = member.child(Slot.NAME);
    return name == null || name.value().isEmpty() ? "[]" : name.value();
  }

  /** They leave the inside of a type alone, which may get edits of its own. */
  private static List<Edit> widen(Node node, Checker checker) {
    if (!node.has(Slot.TYPE)) {
      return widenEach(node.children(Slot.TYPE_ARGUMENTS).get(0), checker);
    }
    Node type = node.required(Slot.TYPE);
    if (node.is(Kind.METHOD_SIGNATURE)) {
      return List.of(
          Edit.after(node.required(Slot.POSTFIX_TOKEN), ": ("),
          Edit.in(type, type.fullStart() - 1, type.fullStart(), " =>"),
          Edit.after(type, ")" + UNDEFINED));
    }
    return append(type, UNDEFINED);
  }

  /** Wraps the argument of a {@code Partial}, which may also stand after {@code extends}. */
  private static List<Edit> widenEach(Node type, Checker checker) {
    String text = type.text();
    boolean isTight =
        type.is(Kind.TYPE_REFERENCE)
            || type.is(Kind.INDEXED_ACCESS_TYPE)
            || type.is(Kind.TYPE_LITERAL);
    // Only a mapped type over a type parameter treats each member of a union apart.
    if (!isTight
        || text.lines().count() > 1
        || checker.typeAt(type).is(TypeFlag.UNION | TypeFlag.CONDITIONAL)) {
      return append(type, " extends infer T ? { [K in keyof T]: T[K] | undefined } : never");
    }
    String key = "K";
    for (int count = 2; type.identifiers(key).findAny().isPresent(); count++) {
      key = "K" + count;
    }
    return List.of(
        Edit.before(type, "{ [" + key + " in keyof "),
        Edit.after(type, "]: " + text + "[" + key + "]" + UNDEFINED + " }"));
  }

  private static List<Edit> append(Node type, String text) {
    return Edit.operand(type).equals(type.text())
        ? List.of(Edit.after(type, text))
        : List.of(Edit.before(type, "("), Edit.after(type, ")" + text));
  }

  /** Those that are known to have the member come first, and then the generic ones on its way. */
  private static Stream<Node> mappingsOf(Node member, Fault fault) {
    Checker checker = fault.checker();
    List<Node> refusing =
        fault.suspects().involved().stream()
            .filter(offered -> nameOf(offered).equals(nameOf(member)))
            .flatMap(offered -> wantedOf(offered.parent(), checker))
            .toList();
    boolean isPartial = refusing.stream().anyMatch(each -> Types.isLibrary(each.file().path()));
    List<Node> near = typesFrom(fault, checker).stream().filter(Widenings::addsMarks).toList();
    Stream<Node> around =
        Stream.of(fault.node(), member).flatMap(each -> each.file().root().descendants().stream());
    return Stream.of(
            refusing.stream(),
            Stream.concat(near.stream(), around)
                .filter(each -> addsMarks(each) && has(each, member, checker)),
            near.stream()
                .filter(each -> each.ancestors().anyMatch(outer -> outer.has(Slot.TYPE_PARAMETERS)))
                .sorted(Comparator.comparing(each -> isPartial && each.is(Kind.MAPPED_TYPE))))
        .flatMap(each -> each)
        .filter(each -> addsMarks(each) && !Types.isLibrary(each.file().path()))
        .distinct()
        .limit(MAPPINGS_TRIED);
  }

  /** The declarations of the type that an object literal has to fit. */
  private static Stream<Node> wantedOf(@Nullable Node literal, Checker checker) {
    return Stream.ofNullable(
            literal != null && literal.is(Kind.OBJECT_LITERAL_EXPRESSION)
                ? checker.expectedAt(literal)
                : null)
        .flatMap(type -> Types.present(type).stream())
        .flatMap(type -> type.sides().stream())
        .flatMap(type -> Stream.ofNullable(type.symbol()))
        .flatMap(symbol -> symbol.declarations().stream());
  }

  private static boolean has(Node mapping, Node member, Checker checker) {
    return checker.typeAt(mapping).members().stream()
        .flatMap(type -> Stream.ofNullable(type.lookUp(nameOf(member))))
        .anyMatch(property -> property.declarations().contains(member));
  }

  /** Whether it is a mapped type with a question mark, or a {@code Partial} that can become one. */
  private static boolean addsMarks(Node node) {
    Node mark = node.child(Slot.QUESTION_TOKEN);
    if (node.is(Kind.MAPPED_TYPE)) {
      return mark != null && !mark.is(Kind.MINUS_TOKEN);
    }
    Node name = node.is(Kind.IMPORT_TYPE) ? null : Syntax.referencedName(node);
    return name != null
        && name.value().equals("Partial")
        && node.children(Slot.TYPE_ARGUMENTS).size() == 1;
  }

  /** The written types that say what is wanted at an error, and what they name; nearest first. */
  private static List<Node> typesFrom(Fault fault, Checker checker) {
    List<Node> found = new ArrayList<>(fault.suspects().involved());
    fault
        .node()
        .outwards()
        .flatMap(each -> Stream.ofNullable(each.child(Slot.TYPE)))
        .forEach(found::add);
    fault.node().outwards().flatMap(each -> wantedOf(each, checker)).forEach(found::add);
    Set<Node> named = new HashSet<>();
    for (int at = 0; at < found.size(); at++) {
      Node node = found.get(at);
      List<Node> parts = node.children();
      Stream.of(Slot.BODY, Slot.INITIALIZER).map(node::child).forEach(parts::remove);
      parts.removeAll(node.children(Slot.MEMBERS));
      found.addAll(parts);
      Symbol symbol =
          named.size() < DECLARATIONS_SEARCHED ? Syntax.referenced(node, checker) : null;
      if (symbol != null && !symbol.isDeclaredIn(Types::isLibrary)) {
        symbol.declarations().stream().filter(named::add).forEach(found::add);
      }
    }
    return found;
  }
}
