package typequake.analyzer.surface;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Node;

/** A type that consumers meet, with the way there and the place in the source that causes it. */
public final class Use {
  private final Type type;
  private final Position position;
  private final @Nullable Use parent;
  private final Step step;
  private final Places.Site site;
  private final int instanceDepth;
  private int steps;

  Use(
      Type type,
      Position position,
      @Nullable Use parent,
      Step step,
      Places.Site site,
      int instanceDepth) {
    this.type = type;
    this.position = position;
    this.parent = parent;
    this.step = step;
    this.site = site;
    this.instanceDepth = instanceDepth;
    steps = parent == null ? 0 : parent.steps + 1;
  }

  public Type type() {
    return type;
  }

  public Position position() {
    return position;
  }

  public boolean isInput() {
    return position == Position.INPUT;
  }

  /** Free types count: the consumer may hold a value of one. */
  public boolean isReceived() {
    return position != Position.INPUT;
  }

  public @Nullable Use parent() {
    return parent;
  }

  /** The parent, which every use but a root has. */
  public Use holder() {
    return requireNonNull(parent);
  }

  public Step step() {
    return step;
  }

  /** Where the type is written, or where a generic one gets its arguments. */
  public Node place() {
    return site.place();
  }

  /** For an instance of a generic declaration, the place inside that declaration. */
  public @Nullable Node origin() {
    return site.origin();
  }

  /** Whether it lies inside an instance of a generic type, so that no syntax spells it out. */
  public boolean isInsideInstance() {
    return instanceDepth > 0;
  }

  /** This use and those that lead to it, the root last. */
  public Stream<Use> route() {
    return Stream.iterate(this, Objects::nonNull, Use::parent);
  }

  /** A member of this union, for a rule that meets one that the walk left out. */
  public Use member(Type member) {
    return member.equals(type) ? this : then(new Step.Member(), member);
  }

  public Use property(Symbol property) {
    return then(new Step.Property(property), property.type());
  }

  public Use parameter(Signature signature, int index) {
    return then(new Step.Parameter(signature, index), signature.parameters().get(index).type());
  }

  public Use then(Step next, Type reached) {
    return new Use(reached, position, this, next, site, instanceDepth);
  }

  int instanceDepth() {
    return instanceDepth;
  }

  /** How long its route has gone on without coming to a new place in the source. */
  int steps() {
    return steps;
  }

  void markAsNewPlace() {
    steps = 0;
  }
}
