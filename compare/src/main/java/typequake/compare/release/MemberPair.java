package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Code;
import typequake.compiler.IndexSignature;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.ApiChange;
import typequake.model.Side;

/** Compares one property or method, which either release may lack. */
final class MemberPair {
  private static final int NAMESPACE_VALUE =
      SymbolFlag.VARIABLE
          | SymbolFlag.FUNCTION
          | SymbolFlag.CLASS
          | SymbolFlag.ENUM
          | SymbolFlag.MODULE
          | SymbolFlag.ALIAS;

  private final ObjectPair holder;
  private final PairedWalk walk;
  private final String key;
  private final @Nullable Symbol before;
  private final @Nullable Symbol after;
  private final List<Node> oldNodes;
  private final List<Node> newNodes;

  MemberPair(ObjectPair holder, String key, @Nullable Symbol before, @Nullable Symbol after) {
    this.holder = holder;
    this.key = key;
    walk = holder.walk;
    this.before = before == null || Access.of(before) == Access.PRIVATE ? null : before;
    this.after =
        this.before == null && after != null && Access.of(after) == Access.PRIVATE ? null : after;
    oldNodes = walk.exports.before.declarationsOf(this.before);
    newNodes = walk.exports.after.declarationsOf(this.after);
  }

  /** Whether the compiler wrote a constant's value as its type, and only that value differs. */
  static boolean isNewConstant(Symbol before, Symbol after) {
    return Stream.of(before, after)
            .allMatch(
                symbol ->
                    Optional.ofNullable(symbol.declaration())
                            .filter(node -> node.has(Slot.INITIALIZER) && !node.has(Slot.TYPE))
                            .isPresent()
                        && symbol.type().is(TypeFlag.LITERAL))
        && IntStream.of(TypeFlag.STRING_LITERAL, TypeFlag.NUMBER_LITERAL, TypeFlag.BOOLEAN_LITERAL)
            .anyMatch(sort -> before.type().is(sort) && after.type().is(sort))
        && !before.type().toString().equals(after.type().toString());
  }

  void compare(StepResult out) {
    List<Object> identity = List.of(oldNodes, newNodes);
    boolean isOwn = !oldNodes.isEmpty() || !newNodes.isEmpty();
    if ((before == null && after == null)
        || isExport()
        || (holder.spot.isFree && isOwn && walk.isJudged(identity))) {
      return;
    }
    out.judged.add(identity);
    UsePosition spot = spotOf();
    Subclasses subclasses = new Subclasses(holder, key);
    if (before == null) {
      added(requireNonNull(after), spot, subclasses, out);
    } else if (isPrivateByName()) {
      out.report(
          spot.suspect(
                  after == null ? ApiChange.Kind.REMOVED : ApiChange.Kind.CHANGED,
                  () ->
                      (after == null ? "is gone" : "has changed") + ", and is private by its name")
              .excused());
    } else if (ObjectPair.isBrand(key)) {
      brand(before, spot, out);
    } else if (after == null || Access.of(after).compareTo(Access.of(before)) > 0) {
      removed(before, spot, out);
    } else if (!isUnchanged(before, after, spot, out)) {
      kept(before, after, spot, out);
      subclasses.compare(before, after, spot, out);
    }
  }

  /** A member of a class with an underscore at one end, of which no comment and no README tells. */
  private boolean isPrivateByName() {
    String name = requireNonNull(before).name();
    Workspace workspace = walk.exports.before.loaded().workspace();
    return (name.startsWith("_") || name.endsWith("_"))
        && !oldNodes.isEmpty()
        && Stream.concat(oldNodes.stream(), newNodes.stream())
            .noneMatch(node -> node.hasModifier(Kind.ABSTRACT_KEYWORD))
        && oldNodes.stream()
            .allMatch(
                node ->
                    requireNonNull(node.parent()).is(Kind.CLASS_DECLARATION)
                        && node.docComments().isEmpty())
        && !ChangedDeclarations.readAlike(oldNodes, newNodes)
        && workspace.readme().stream().noneMatch(path -> workspace.text(path).contains(name));
  }

  /** Users cannot write such a key unless the package exports it. */
  private void brand(Symbol old, UsePosition spot, StepResult out) {
    List<Node> keys = oldNodes.stream().map(node -> node.required(Slot.NAME)).toList();
    boolean isPublic =
        ChangedDeclarations.namedIn(keys, walk.exports.before.checker())
            .anyMatch(symbol -> walk.exports.of(symbol, Side.BEFORE) != null);
    Suspect suspect =
        spot.change(() -> after == null ? "is gone" : "has another type").needingProof();
    if (isPublic && after == null) {
      out.report(suspect);
    } else if (isPublic && after != null) {
      walk.meet(old.type(), after.type(), spot.coveredBy(suspect, spot.isInput), out);
    }
  }

  /** The values of a namespace are exports of their own. */
  private boolean isExport() {
    Symbol member = requireNonNullElse(before, after);
    Export owner = holder.spot.owner;
    boolean isNewDefault =
        before == null && member.name().equals(Address.DEFAULT) && owner.address().path().isEmpty();
    return holder.spot.isRoot
        && (isNewDefault || (owner.before().is(SymbolFlag.MODULE) && member.is(NAMESPACE_VALUE)));
  }

  private boolean isUnchanged(Symbol old, Symbol next, UsePosition spot, StepResult out) {
    if (old.isOptional() != next.isOptional() || holder.isMapped()) {
      return false;
    }
    if (oldNodes.isEmpty() && newNodes.isEmpty()) {
      return !old.declaringFiles().isEmpty()
          && walk.exports.foreignKey(old).equals(walk.exports.foreignKey(next))
          && old.declaringFiles().size() == next.declaringFiles().size()
          && !dependsOnArguments(old);
    }
    if (holder.isInstanceOfPublicType()
        && ChangedDeclarations.readAlike(oldNodes, newNodes)
        && !dependsOnArguments(old)) {
      // The generic type is compared under its own name, and this member is the same in each
      // instance.
      return true;
    }
    return holder.isAsWritten()
        && !(isInherited() && dependsOnArguments(old))
        && oldNodes.size() == old.declaringFiles().size()
        && new Mentions(walk, spot).passOn(oldNodes, newNodes, out);
  }

  private boolean isInherited() {
    Symbol owner = holder.before.symbol();
    return owner == null
        || oldNodes.stream().anyMatch(node -> !owner.declarations().contains(node.parent()));
  }

  /** Whether it names a type parameter of the type that declares it. */
  private static boolean dependsOnArguments(Symbol member) {
    return member.declarations().stream()
        .anyMatch(
            node ->
                node.ancestors()
                    .flatMap(outer -> outer.children(Slot.TYPE_PARAMETERS).stream())
                    .flatMap(parameter -> node.identifiers(parameter.required(Slot.NAME).value()))
                    .findAny()
                    .isPresent());
  }

  private void added(Symbol member, UsePosition spot, Subclasses subclasses, StepResult out) {
    if (subclasses.requires(member)) {
      out.report(subclasses.incomplete(spot, ApiChange.Kind.ADDED, "is new and abstract"));
    } else if (isBuilt() && !member.isOptional()) {
      // Around it, a public name would stand for the new type, which has the member.
      out.reportSubtle(missing(spot, ApiChange.Kind.ADDED, "is new and required"));
    } else if (!ObjectPair.isBrand(key)
        && (!newNodes.isEmpty() || member.declaringFiles().isEmpty())) {
      // What a dependency's type brings along is no list of additions.
      Suspect addition = spot.suspect(ApiChange.Kind.ADDED, () -> "is new");
      out.report(addition);
      if (spot.cover != null && !spot.cover.isGuess && !newNodes.isEmpty()) {
        // The test around it may need no row.
        out.suspects.add(addition);
      }
    }
  }

  private void removed(Symbol member, UsePosition spot, StepResult out) {
    Suspect suspect =
        spot.suspect(
            ApiChange.Kind.REMOVED,
            () -> after == null ? "is gone" : "is now " + Access.of(after).label());
    if (spot.getting != null) {
      suspect.trying(use -> (use.isControl() ? holder.spot : spot).get(use, value -> value + ";"));
    } else {
      suspect.trying(
          holder.spot.testing(
              use -> holder.literal(use, key, () -> use.filler("value", member.type(), false))));
      // An object type without members takes any literal, but gives its callbacks no context.
      suspect.trying(
          holder.spot.passing(
              use -> holder.literal(use, key, () -> use.everyday().literal(member.type()))));
    }
    suspect.isGuess = Access.of(member) == Access.PROTECTED;
    // An index signature may let its uses pass, with another type.
    List<IndexSignature> heirs =
        holder.after.indexSignatures().stream()
            .filter(index -> after == null && Types.covers(index.key(), member.name()))
            .toList();
    heirs.forEach(index -> walk.meet(member.type(), index.value(), spot, out));
    // Without one, a read that still compiles has missed the member.
    boolean isUncovered =
        (!spot.isInput && heirs.isEmpty() && !suspect.isGuess)
            || spot.inference.drawsOn(List.of(member.type()));
    suspect.probing(spot.inference.calls());
    out.reportSubtle(isUncovered ? suspect.needingProof() : suspect);
  }

  private void kept(Symbol old, Symbol next, UsePosition spot, StepResult out) {
    if (isBuilt() && old.isOptional() && !next.isOptional()) {
      out.reportSubtle(missing(spot, ApiChange.Kind.CHANGED, "is now required"));
    } else if (!spot.isInput
        && !old.isOptional()
        && next.isOptional()
        && Types.admitsUndefined(old.type())
        && Access.of(old) == Access.PUBLIC) {
      out.report(
          spot.change("is now optional")
              .contrived()
              .trying(
                  holder.spot.reading(
                      (use, object) -> use.expect(object, "{ " + key + ": unknown }"))));
    }
    if (isNewConstant(old, next)) {
      out.report(spot.change("has another value").allowed());
      return;
    }
    ExactOptionals.ofMember(holder, key, old, next, spot).ifPresent(out::reportSubtle);
    if (isBuilt() && old.is(SymbolFlag.METHOD) && !next.is(SymbolFlag.METHOD)) {
      takesLess(old, spot, out);
    }
    if (!ChangedDeclarations.readAlike(oldNodes, newNodes) && Access.of(old) == Access.PUBLIC) {
      out.report(new TypePair(walk, old.type(), next.type(), spot).net());
    }
    if (spot.getting != null && old.is(SymbolFlag.PROPERTY | SymbolFlag.ACCESSOR)) {
      new Assignments(walk, spot, old, next).compare(holder.spot.isSettable, out);
    }
    walk.meet(old.type(), next.type(), spot, out);
  }

  /** The compiler lets a method take less than it is given, and no other function. */
  private void takesLess(Symbol method, UsePosition spot, StepResult out) {
    Suspect suspect = spot.change("is now a property, whose parameters are checked strictly");
    for (Signature signature : Types.calls(method.type().nonNullable())) {
      if (signature.parameterCount() > 0) {
        suspect.trying(spot.passing(use -> use.tested(takingLess(signature, use))));
      }
    }
    if (!suspect.attempts.isEmpty()) {
      out.reportSubtle(suspect.contrived().quietly());
    }
  }

  private static String takingLess(Signature signature, UseWriter use) {
    return IntStream.range(0, Signatures.full(signature))
        .mapToObj(
            at ->
                "p%d: (%s) & { more: 1 }"
                    .formatted(at, use.loosely(Signatures.argument(signature, at))))
        .collect(Collectors.joining(", ", "(", ") => never"));
  }

  private boolean isBuilt() {
    return holder.spot.isInput && !holder.spot.isPartial;
  }

  /** An object that the earlier release took. */
  private Suspect missing(UsePosition spot, ApiChange.Kind kind, String words) {
    Suspect suspect = spot.suspect(kind, () -> words);
    return Types.isFunction(holder.before)
        ? suspect.tryingAll(holder.pair.whole())
        : suspect.trying(holder.spot.testing(use -> holder.literal(use, null, () -> "")));
  }

  private boolean isSettable() {
    return Stream.of(before, after).allMatch(member -> member != null && !member.isReadonly());
  }

  private String read(String object) {
    return key.startsWith("[")
        ? object + key
        : Code.read(object, requireNonNullElse(before, after).name());
  }

  private UsePosition spotOf() {
    UsePosition outer = holder.spot;
    String words = "`" + key + "`";
    UsePosition.Getting getting =
        before != null && Access.of(before) == Access.PROTECTED
            ? (use, onward) -> new Subclasses(holder, key).inside(use, onward.apply(read("this")))
            : (use, onward) -> outer.get(use, object -> onward.apply(read(object)));
    UsePosition spot;
    if (!outer.isInput) {
      spot = outer.output(read(""), words, getting);
    } else if (outer.isRoot && !key.startsWith("[")) {
      String index = "[" + Code.quote(requireNonNullElse(before, after).name()) + "]";
      spot =
          outer.input(
              read(""),
              words,
              (use, value) ->
                  use.variant.values() == UseWriter.Values.LITERAL && isSettable()
                      ? getting.write(use, place -> place + " = " + value.get() + ";")
                      : use.assign(key, use.applied(outer.owner) + index, value.get()));
      spot.getting = getting;
    } else {
      spot = outer.wrapped(read(""), words, (use, value) -> holder.literal(use, key, value));
    }
    spot.isSettable = outer.isSettable;
    spot.receiver = outer.getting == null ? null : new UsePosition.Receiver(outer, this::read);
    return rowOf(spot.path).map(spot::under).orElse(spot);
  }

  /** A member of a named type has a row of its own, under that type's public name if it has one. */
  private Optional<Changed> rowOf(String path) {
    Optional<Node> container =
        Stream.concat(oldNodes.stream(), newNodes.stream())
            .findFirst()
            .flatMap(MemberPair::containerOf);
    Export home = container.map(walk.exports::declaredBy).orElse(null);
    boolean isRewritten = !ChangedDeclarations.readAlike(oldNodes, newNodes);
    List<Object> identity = List.of(oldNodes, newNodes);
    if (home != null && (home.equals(holder.spot.owner) || (isRewritten && isAtHome(home)))) {
      Changed around = walk.exports.rowOf(home);
      return Optional.of(around.member(identity, read(around.name()), oldNodes, newNodes));
    }
    boolean hasRow =
        holder.spot.isRoot
            ? !oldNodes.isEmpty() || !newNodes.isEmpty()
            : home == null && container.isPresent() && isRewritten;
    return Optional.of(
            holder.spot.changed.member(
                home == null && isRewritten ? identity : path, path, oldNodes, newNodes))
        .filter(row -> hasRow);
  }

  /** Whether the public type that declares it shows the same change. */
  private boolean isAtHome(Export home) {
    return home.bothAre(SymbolFlag.TYPE)
        && declares(home.before().declaredType(), walk.exports.before, oldNodes)
        && declares(home.after().declaredType(), walk.exports.after, newNodes);
  }

  private boolean declares(Type type, LoadedRelease release, List<Node> nodes) {
    return TypePair.hasMembers(type)
        && release.declarationsOf(walk.membersOf(type).get(key)).equals(nodes);
  }

  private static Optional<Node> containerOf(Node member) {
    return member
        .ancestors()
        .dropWhile(
            node ->
                node.is(
                    Kind.TYPE_LITERAL,
                    Kind.INTERSECTION_TYPE,
                    Kind.UNION_TYPE,
                    Kind.PARENTHESIZED_TYPE,
                    Kind.CONSTRUCTOR))
        .findFirst()
        .filter(
            node ->
                node.is(
                    Kind.INTERFACE_DECLARATION,
                    Kind.CLASS_DECLARATION,
                    Kind.TYPE_ALIAS_DECLARATION));
  }
}
