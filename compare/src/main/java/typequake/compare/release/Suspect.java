package typequake.compare.release;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.model.ApiChange;

/**
 * A difference between the releases, with the uses that would show it to be a break. It is safe
 * only if those compile against both, or if it is of a kind that the policy allows.
 */
final class Suspect {
  final Changed changed;
  final ApiChange.Kind kind;

  /** Asked for only if it is reported, since it prints types. */
  final Supplier<String> summary;

  /** It is cleared if each of these compiles against both releases. */
  final List<Function<UseWriter, String>> attempts = new ArrayList<>();

  /** Further uses, which count only if the earlier release takes them. */
  final List<Function<UseWriter, String>> probes = new ArrayList<>();

  /** The parts of its summary that are said only if each is proven by itself. */
  final List<Suspect> claims = new ArrayList<>();

  /** Set for a claim that holds. */
  boolean isProven;

  /** The place whose instances are tried, where a type is computed from type arguments. */
  @Nullable UsePosition computedAt;

  /** The {@link UsePosition#cover} of its position. */
  @Nullable Suspect cover;

  /** Which sample stands for the open type parameters. */
  int sample = UseWriter.NO_SAMPLE;

  UserCode.Setting setting = UserCode.Setting.USUAL;

  /** It is no difference in itself, and counts only if it is proven. */
  boolean isGuess;

  /** It lies in one of the {@link Bystanders}. */
  boolean isOfBystander;

  /** The policy allows it, though it fails the everyday code of the declarations around it. */
  boolean isExcused;

  /** It only checks that the walk has overlooked nothing. */
  boolean isNet;

  /** Only code that few users write can show it. */
  boolean isContrived;

  /** It needs no row once it is cleared. */
  boolean isQuiet;

  /** It is an addition, or another change that the policy allows without a trial. */
  boolean isAllowed;

  /** If it breaks nobody, it lets users write something that they could not. */
  boolean offersMore;

  /** Its attempts can prove it, but they do not cover it. */
  boolean needsProof;

  private @Nullable Suspect unproven;

  Suspect(Changed changed, ApiChange.Kind kind, Supplier<String> summary) {
    this.changed = changed;
    this.kind = kind;
    this.summary = summary;
    offersMore = kind == ApiChange.Kind.ADDED;
    isAllowed = offersMore;
  }

  static Suspect added(Changed changed, String summary) {
    return new Suspect(changed, ApiChange.Kind.ADDED, () -> summary);
  }

  static Suspect changed(Changed changed, String summary) {
    return new Suspect(changed, ApiChange.Kind.CHANGED, () -> summary);
  }

  static Suspect removed(Changed changed, String summary) {
    return new Suspect(changed, ApiChange.Kind.REMOVED, () -> summary);
  }

  /** The keys of their declarations, and of those around them. */
  static Set<Object> keysAround(Stream<Suspect> suspects) {
    return suspects.flatMap(each -> each.changed.outwards()).map(Changed::key).collect(toSet());
  }

  Suspect offeringMore(boolean does) {
    offersMore |= does;
    return this;
  }

  Suspect trying(Function<UseWriter, String> attempt) {
    attempts.add(attempt);
    return this;
  }

  Suspect probing(List<Function<UseWriter, String>> uses) {
    probes.addAll(uses);
    return this;
  }

  /** Adds the attempts of a suspect that stands for the whole type. */
  Suspect tryingAll(Suspect whole) {
    attempts.addAll(whole.attempts);
    return this;
  }

  Suspect asGuess() {
    isGuess = true;
    return this;
  }

  Suspect contrived() {
    isContrived = true;
    return this;
  }

  Suspect quietly() {
    isQuiet = true;
    return this;
  }

  Suspect allowed() {
    isAllowed = true;
    return this;
  }

  Suspect excused() {
    isExcused = true;
    return allowed();
  }

  Suspect under(UserCode.Setting other) {
    setting = other;
    return this;
  }

  /** The same one each time, since many differences can lie below one test. */
  Suspect needingProof() {
    if (unproven == null) {
      unproven = new Suspect(changed, kind, summary).tryingAll(this).probing(probes).under(setting);
      unproven.computedAt = computedAt;
      unproven.sample = sample;
      unproven.claims.addAll(claims);
      unproven.isContrived = isContrived;
      unproven.cover = cover;
      unproven.needsProof = true;
    }
    return unproven;
  }
}
