package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Type;
import typequake.model.ApiChange;

/**
 * A place where users meet a type: they get a value of it there, or give one. It knows how to write
 * the code that leads there from a public name.
 */
final class UsePosition implements Cloneable {
  /** Writes code that gets the value, and hands it on as an expression. */
  interface Getting {
    String write(UseWriter use, UnaryOperator<String> onward);
  }

  /** Writes code that gives an expression. */
  interface Giving {
    String write(UseWriter use, Supplier<String> value);
  }

  /** Writes code that takes a part out of a value, and hands it on. */
  interface Opening {
    String write(UseWriter use, String value, UnaryOperator<String> onward);
  }

  /** The object around a method. */
  record Receiver(UsePosition object, UnaryOperator<String> member) {}

  Changed changed;

  /** The way from the public name, such as {@code connect(options).retry}. */
  String path;

  /** The way from the changed declaration in words; empty at the declaration itself. */
  String where = "";

  boolean isInput;

  /** Set at an output, and at a public type, of which users hold values either way. */
  @Nullable Getting getting;

  @Nullable Giving giving;

  /** Set at a member that is read: the object that it is read from, and how. */
  @Nullable Receiver receiver;

  /** Where no code leads here: the test of the nearest type around it that code does lead to. */
  @Nullable Suspect cover;

  /** The export whose declaration is being walked. */
  final Export owner;

  boolean isRoot = true;

  /** Only its members come in or go out, as with a map of events. Nobody builds the object. */
  boolean isPartial;

  /** The package neither gives nor takes the owner. */
  boolean isFree;

  /** Its properties are state that users may set. */
  boolean isSettable;

  /** How many instances of generic types lie around it. */
  int instances;

  int sample = UseWriter.NO_SAMPLE;

  Inference inference = Inference.NONE;

  UsePosition(Export owner, Changed changed) {
    this.owner = owner;
    this.changed = changed;
    path = changed.name();
  }

  UsePosition copy() {
    try {
      return (UsePosition) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A place inside this one, where users get a value. */
  UsePosition output(String step, String words, Getting way) {
    UsePosition inner = inside(step, words, false);
    inner.getting = way;
    return inner;
  }

  /** A part of the value that users get here. */
  UsePosition part(String step, String words, Opening way) {
    return output(step, words, (use, onward) -> get(use, value -> way.write(use, value, onward)));
  }

  /** A part of the value that users give here. The way writes the whole around the part. */
  UsePosition wrapped(String step, String words, Giving way) {
    return input(step, words, (use, part) -> give(use, () -> way.write(use, part)));
  }

  /** A place inside this one, where users give a value. */
  UsePosition input(String step, String words, Giving way) {
    UsePosition inner = inside(step, words, true);
    inner.giving = way;
    return inner;
  }

  /** A place inside this one that no code reaches alone. */
  UsePosition coveredBy(Suspect whole, boolean asInput) {
    UsePosition inner = inside("", "", asInput);
    inner.cover = requireNonNullElse(cover, whole);
    inner.isPartial = isPartial;
    return inner;
  }

  /** The same place under another declaration. */
  UsePosition under(Changed other) {
    UsePosition moved = copy();
    // The instances of a computed type all belong to its declaration.
    if (sample == UseWriter.NO_SAMPLE && !other.equals(changed)) {
      moved.changed = other;
      moved.path = other.name();
      moved.where = "";
    }
    return moved;
  }

  /** Equal for places that use the same two types in the same way. */
  Object keyOf(Type before, Type after) {
    return List.of(before, after, isInput, isPartial, cover == null, isRoot, isFree);
  }

  String get(UseWriter use, UnaryOperator<String> onward) {
    return requireNonNull(getting).write(use, onward);
  }

  String give(UseWriter use, Supplier<String> value) {
    return requireNonNull(giving).write(use, value);
  }

  /** A use that gets the value, and goes on with it. */
  Function<UseWriter, String> reading(BiFunction<UseWriter, String, String> onward) {
    return use -> get(use, value -> onward.apply(use, value));
  }

  /** A use that gives a value. */
  Function<UseWriter, String> passing(Function<UseWriter, String> value) {
    return use -> give(use, () -> value.apply(use));
  }

  /** The same for a value under test, in whose place the control gives one that fits anywhere. */
  Function<UseWriter, String> testing(Function<UseWriter, String> value) {
    return passing(use -> use.test(value.apply(use), UseWriter.NEVER));
  }

  Suspect change(String words) {
    return change(() -> words);
  }

  Suspect change(Supplier<String> words) {
    return suspect(ApiChange.Kind.CHANGED, words);
  }

  /** A difference here, of which the words say what happened. */
  Suspect suspect(ApiChange.Kind kind, Supplier<String> words) {
    String subject = where;
    Suspect suspect =
        new Suspect(
            changed,
            subject.isEmpty() ? kind : ApiChange.Kind.CHANGED,
            () -> (subject + " " + words.get()).strip());
    suspect.sample = sample;
    suspect.cover = cover;
    suspect.isAllowed = kind == ApiChange.Kind.ADDED;
    return suspect.offeringMore(isInput || kind == ApiChange.Kind.ADDED);
  }

  private UsePosition inside(String step, String words, boolean asInput) {
    UsePosition inner = new UsePosition(owner, changed);
    inner.path = path + step;
    inner.where = words.isEmpty() || where.isEmpty() ? words + where : words + " of " + where;
    inner.isInput = asInput;
    inner.cover = cover;
    inner.isRoot = false;
    inner.isFree = isFree;
    inner.instances = instances;
    inner.sample = sample;
    inner.inference = inference;
    return inner;
  }
}
