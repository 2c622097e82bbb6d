package typequake.rules.usage;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.analyzer.witness.Candidate;
import typequake.compiler.Checker;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Uses as a primitive what is declared as the object that wraps one. */
public final class WrapperType extends BuiltInRule {
  private static final Set<String> WRAPPERS =
      Set.of("String", "Number", "Boolean", "Symbol", "BigInt");
  private static final Set<Kind> CONTAINERS =
      Set.of(Kind.UNION_TYPE, Kind.ARRAY_TYPE, Kind.PARENTHESIZED_TYPE, Kind.TYPE_REFERENCE);

  public WrapperType() {
    super(
        "wrapper-type",
        "calls",
        Severity.WARNING,
        "A primitive is declared as its wrapper object, such as String for string.");
  }

  @Override
  public boolean seeks(Node declaration, Checker checker) {
    return declaration.find(Kind.TYPE_REFERENCE).stream().anyMatch(WrapperType::isWrapper);
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    surface.judge(
        surface.nodes(Kind.TYPE_REFERENCE).stream().filter(WrapperType::isWrapper).toList(),
        node -> node,
        report,
        (node, found) -> {
          Type wrapper = surface.checker().typeAt(node);
          List<Use> uses =
              node.outwards()
                  .filter(each -> wrapper.isDeclaredIn(Types::isLibrary))
                  .takeWhile(Js.parent(whole(node))::contains)
                  .flatMap(each -> surface.usesAt(each).stream())
                  .flatMap(use -> within(use, wrapper))
                  .toList();
          uses.stream()
              .filter(Use::isReceived)
              .findFirst()
              .or(() -> uses.stream().findFirst())
              .ifPresent(use -> found.accept(candidate(node, use)));
        });
  }

  /** In the type of a value, and with no primitive beside it that shows it to be meant. */
  private static boolean isWrapper(Node reference) {
    Node name = Syntax.qualifiedName(reference);
    if (name == null || !WRAPPERS.contains(name.value())) {
      return false;
    }
    Node whole = whole(reference);
    Node owner = Js.parent(whole);
    return Js.isIn(whole, Slot.TYPE)
        && !owner.is(Kind.TYPE_PREDICATE, Kind.CONSTRUCT_SIGNATURE, Kind.CONSTRUCTOR_TYPE)
        && whole.descendants().stream().noneMatch(each -> each.text().equals(primitive(reference)));
  }

  /** The use itself, a member of its union, or what its array or its promise holds. */
  private static Stream<Use> within(Use use, Type wrapper) {
    return use.type().members().stream()
        .flatMap(
            member ->
                member.equals(wrapper)
                    ? Stream.of(use.member(member))
                    : member.isReference() && member.typeArguments().indexOf(wrapper) == 0
                        ? Stream.of(use.member(member).then(new Step.Argument(0), wrapper))
                        : Stream.empty());
  }

  private static Node whole(Node type) {
    return CONTAINERS.contains(Js.parent(type).kind()) ? whole(Js.parent(type)) : type;
  }

  private static String primitive(Node wrapper) {
    return wrapper.text().toLowerCase(Locale.ROOT);
  }

  private static Candidate candidate(Node node, Use use) {
    String primitive = primitive(node);
    return new Candidate(
            node,
            "`%s` is the type of a wrapper object, and cannot be used where a `%s` is wanted."
                .formatted(node.text(), primitive))
        .through(use)
        .fix("Write `" + primitive + "`.")
        .causedBy(List.of(node.file().path(), use.isReceived()))
        .minorIf("only taken", !use.isReceived())
        .asGuess()
        .witness(
            draft -> {
              String declared = draft.type(use);
              draft.control(draft.assign(declared, draft.value("plain", primitive)));
              draft.claim(draft.assign(primitive, draft.value("declared", declared)));
            });
  }
}
