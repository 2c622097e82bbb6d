package typequake.analyzer.internal.release;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.results.ApiChange;

/** A difference between the releases, with the uses that would show it to be a break. */
final class Suspect {
  final Changed changed;
  final ApiChange.Kind kind;

  /** Asked for only if it is reported, since it prints types. */
  final Supplier<String> summary;

  /** It is cleared if each of these compiles against both releases. */
  final List<Function<Usage, String>> attempts = new ArrayList<>();

  /** The place whose instances are tried, where a type is computed from type arguments. */
  @Nullable Spot computedAt;

  /** Which sample stands for the open type parameters. */
  int sample = Usage.NO_SAMPLE;

  UserCode.Setting setting = UserCode.Setting.USUAL;

  /** It is no difference in itself, and counts only if it is proven. */
  boolean isGuess;

  /** If it breaks nobody, it lets users write something that they could not. */
  boolean offersMore;

  /** Its attempts can prove it, but they do not cover it. */
  boolean needsProof;

  Suspect(Changed changed, ApiChange.Kind kind, Supplier<String> summary) {
    this.changed = changed;
    this.kind = kind;
    this.summary = summary;
    offersMore = kind == ApiChange.Kind.ADDED;
  }

  Suspect offeringMore(boolean does) {
    offersMore |= does;
    return this;
  }

  Suspect trying(Function<Usage, String> attempt) {
    attempts.add(attempt);
    return this;
  }

  Suspect asGuess() {
    isGuess = true;
    return this;
  }

  Suspect under(UserCode.Setting other) {
    setting = other;
    return this;
  }

  Suspect needingProof() {
    Suspect copy = new Suspect(changed, kind, summary);
    copy.attempts.addAll(attempts);
    copy.computedAt = computedAt;
    copy.sample = sample;
    copy.needsProof = true;
    return copy;
  }
}
