package typequake.analyzer.load;

import java.util.List;
import java.util.stream.Stream;

/**
 * Options that are flipped together first. Most packages behave alike under all of them, and then
 * no program is needed for each one.
 */
public final class OptionGroups {
  private static final List<String> TIGHTER =
      List.of(Settings.EXACT_OPTIONALS, Settings.UNCHECKED_ACCESS);
  private static final List<String> LOOSER =
      List.of(
          "noImplicitAny",
          "strictFunctionTypes",
          "strictBindCallApply",
          "strictBuiltinIteratorReturn");

  private OptionGroups() {}

  /**
   * The base options with the option's whole group flipped.
   *
   * @param hasTests whether conditional types could let one loosened option undo another
   */
  public static Settings flippedWith(String option, Settings base, boolean hasTests) {
    List<String> group = TIGHTER;
    if (!TIGHTER.contains(option)) {
      group =
          hasTests
              ? LOOSER
              : Stream.concat(LOOSER.stream(), Stream.of(Settings.NULL_CHECKS)).toList();
    }
    // Flips that pull in both directions could hide each other.
    boolean pullsOneWay =
        group.stream().allMatch(member -> base.isOn(member) != TIGHTER.contains(member));
    return group.contains(option) && pullsOneWay
        ? group.stream().reduce(base, Settings::flipped, (first, second) -> second)
        : base.flipped(option);
  }
}
