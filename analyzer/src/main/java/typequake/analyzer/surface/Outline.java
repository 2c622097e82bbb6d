package typequake.analyzer.surface;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** The syntax of a unit's judged files, by kind. It costs the compiler no question. */
final class Outline {
  private final Map<Kind, List<Node>> byKind = new EnumMap<>(Kind.class);
  private final List<Node> composedTypes = new ArrayList<>();
  private final Set<String> mentioned = new HashSet<>();

  private @Nullable Set<Node> aroundThis;

  Outline(Unit unit) {
    for (SourceFile file : unit.files()) {
      for (Node node : file.root().descendants()) {
        if (unit.hasFocus() && !unit.judges(node)) {
          continue;
        }
        Kind kind = node.kind();
        if (kind != Kind.IDENTIFIER && kind != Kind.OTHER) {
          byKind.computeIfAbsent(kind, key -> new ArrayList<>()).add(node);
        }
        if (kind.isComposedType()) {
          composedTypes.add(node);
          Node name = Syntax.referencedName(node);
          if (name != null) {
            mentioned.add(name.value());
          }
        }
      }
    }
  }

  List<Node> nodes(Kind kind) {
    return byKind.getOrDefault(kind, List.of());
  }

  /** Whether the type {@code this} is written inside the node. */
  boolean mentionsThis(Node node) {
    if (aroundThis == null) {
      aroundThis =
          nodes(Kind.THIS_TYPE).stream().flatMap(Node::ancestors).collect(Collectors.toSet());
    }
    return aroundThis.contains(node);
  }

  /** In source order. */
  List<Node> composedTypes() {
    return composedTypes;
  }

  /** Whether any reference is spelt like this name. */
  boolean isMentioned(String name) {
    return mentioned.contains(name);
  }
}
