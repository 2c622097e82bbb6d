package typequake.compare.release;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.witness.Code;
import typequake.compiler.IndexSignature;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Node;
import typequake.model.ApiChange;

/** Compares the index signatures of two types. */
record Indexes(ObjectPair holder) {
  void compare(StepResult out) {
    List<IndexSignature> before = holder.before.indexSignatures();
    List<IndexSignature> after = holder.after.indexSignatures();
    for (IndexSignature old : before) {
      // A string signature takes numbers too.
      Stream<IndexSignature> same =
          after.stream().filter(each -> holder.walk.haveOneShape(old.key(), each.key()));
      Stream<IndexSignature> wider =
          after.stream()
              .filter(each -> each.key().is(TypeFlag.STRING) && !old.key().is(TypeFlag.SYMBOL));
      compare(old, Stream.concat(same, wider).findFirst().orElse(null), out);
    }
    for (IndexSignature next : after) {
      if (before.stream().noneMatch(old -> holder.walk.haveOneShape(old.key(), next.key()))) {
        UsePosition spot = spotOf(next, null, next);
        Suspect suspect = spot.suspect(ApiChange.Kind.ADDED, () -> "is new");
        if (holder.spot.isInput && before.isEmpty() && !next.value().is(TypeFlag.ANY)) {
          out.reportSubtle(refusesInterfaces());
        }
        if (holder.spot.isInput) {
          suspect.tryingAll(holder.pair.whole());
        }
        out.report(suspect);
      }
    }
  }

  private void compare(IndexSignature old, @Nullable IndexSignature next, StepResult out) {
    UsePosition spot = spotOf(old, old, next);
    if (next == null) {
      Function<UseWriter, String> use =
          spot.getting != null
              ? spot.reading((writer, value) -> value + ";")
              : spot.passing(writer -> writer.filler("value", old.value(), false));
      Suspect suspect = spot.suspect(ApiChange.Kind.REMOVED, () -> "is gone");
      out.reportSubtle(suspect.trying(writer -> writer.test(use.apply(writer), "")));
      return;
    }
    if (!old.isReadonly() && next.isReadonly() && spot.getting != null) {
      out.reportSubtle(
          spot.change("is now read-only")
              .trying(spot.reading((use, place) -> use.claim(place + " = " + place + ";", place))));
    }
    if (holder.spot.isInput && old.value().is(TypeFlag.ANY) && !next.value().is(TypeFlag.ANY)) {
      out.reportSubtle(refusesInterfaces());
    }
    holder.walk.meet(old.value(), next.value(), spot, out);
  }

  /** An interface fits no index signature that it does not declare, unless that is of `any`. */
  private Suspect refusesInterfaces() {
    UsePosition spot = holder.spot;
    return spot.change("no longer takes a value of an interface")
        .quietly()
        .trying(spot.testing(holder::ofInterface));
  }

  private UsePosition spotOf(
      IndexSignature index, @Nullable IndexSignature before, @Nullable IndexSignature after) {
    UsePosition outer = holder.spot;
    String step = "[" + index.key() + "]";
    UsePosition.Getting getting =
        (use, onward) ->
            outer.get(
                use,
                object ->
                    onward.apply(object + "[" + use.parameter("key", use.type(index.key())) + "]"));
    UsePosition spot =
        !outer.isInput
            ? outer.output(step, "`" + step + "`", getting)
            : outer.wrapped(
                step,
                "`" + step + "`",
                (use, value) -> holder.literal(use, keyFor(index.key(), use), value));
    if (!outer.isRoot) {
      return spot;
    }
    spot.getting = getting;
    List<Node> old = nodesOf(before, holder.walk.exports.before);
    List<Node> next = nodesOf(after, holder.walk.exports.after);
    return old.isEmpty() && next.isEmpty()
        ? spot
        : spot.under(outer.changed.member(List.of(old, next), spot.path, old, next));
  }

  /** A name that the signature covers. */
  static String keyFor(Type key, UseWriter use) {
    if (key.is(TypeFlag.TEMPLATE)) {
      return Code.quote(String.join("0", key.texts()));
    }
    return key.is(TypeFlag.STRING)
        ? "anyKey"
        : key.is(TypeFlag.NUMBER) ? "1000" : "[" + use.parameter("key", use.type(key)) + "]";
  }

  private static List<Node> nodesOf(@Nullable IndexSignature index, LoadedRelease release) {
    return Stream.ofNullable(index)
        .map(IndexSignature::declaration)
        .filter(node -> node != null && release.owns(node.file().path()))
        .toList();
  }
}
