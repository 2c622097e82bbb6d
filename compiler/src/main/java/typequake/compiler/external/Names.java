package typequake.compiler.external;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** Reads from a tree the names that a {@link Session} tells of a file. */
final class Names {
  private static final Set<Kind> NO_REFERENCES =
      Set.of(Kind.PARAMETER, Kind.PROPERTY_SIGNATURE, Kind.METHOD_SIGNATURE);

  private Names() {}

  static Set<String> declared(SourceFile file) {
    Stream<Node> own =
        file.statements().stream()
            .filter(each -> !file.isModule() || each.is(Kind.NAMESPACE_EXPORT_DECLARATION));
    Stream<Node> inGlobalBlocks =
        file.augmentations().stream()
            .filter(name -> name.is(Kind.IDENTIFIER))
            .flatMap(name -> Stream.ofNullable(requireNonNull(name.parent()).child(Slot.BODY)))
            .flatMap(block -> block.children(Slot.STATEMENTS).stream());
    Stream<String> augmented =
        file.augmentations().stream()
            .filter(name -> !name.is(Kind.IDENTIFIER))
            .flatMap(name -> Stream.of(nameOf(name), Session.ANY_MODULE));
    Stream<String> globals =
        Stream.concat(own, inGlobalBlocks)
            .flatMap(Names::declaredBy)
            .map(name -> name.value().contains("*") ? Session.ANY_MODULE : nameOf(name));
    return Stream.concat(globals, augmented).collect(toUnmodifiableSet());
  }

  static Set<String> spelled(SourceFile file, boolean isLibrary) {
    Set<String> names = new HashSet<>(declared(file));
    file.imports().forEach(name -> names.add(nameOf(name)));
    if (!isLibrary && (file.isModule() || !file.imports().isEmpty())) {
      names.add(Session.ANY_MODULE);
    }
    for (Node name : file.root().find(Kind.IDENTIFIER)) {
      Node parent = requireNonNull(name.parent());
      if (!isLibrary
          || !NO_REFERENCES.contains(parent.kind())
          || !name.equals(parent.child(Slot.NAME))) {
        names.add(name.value());
      }
    }
    return names;
  }

  /** A {@code var} counts at any depth. */
  private static Stream<Node> declaredBy(Node statement) {
    return statement.has(Slot.NAME)
        ? Stream.of(statement.required(Slot.NAME))
        : statement.find(Kind.VARIABLE_DECLARATION).stream()
            .flatMap(variable -> variable.required(Slot.NAME).find(Kind.IDENTIFIER).stream());
  }

  private static String nameOf(Node name) {
    return name.is(Kind.IDENTIFIER) ? name.value() : '"' + name.value() + '"';
  }
}
