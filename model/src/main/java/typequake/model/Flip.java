package typequake.model;

/**
 * The compiler option that decides whether a witness goes wrong.
 *
 * @param failingValue the value under which it does
 */
public record Flip(String option, boolean failingValue) {}
