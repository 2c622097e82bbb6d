package typequake.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that was not checked. {@link Coverage} says what follows from a package's gaps.
 *
 * @param isEssential whether it concerns the package as a whole or its main entry point
 * @param subject the entry point that was skipped, or the limit that was reached
 * @param file from the package's root; a dependency's file starts with {@code node_modules}
 * @param line from 1; 0 where there is none
 */
public record Gap(
    Kind kind,
    boolean isEssential,
    @Nullable String subject,
    @Nullable String file,
    int line,
    String message) {

  /** Why something was not checked. */
  public enum Kind implements Labelled {
    /** The package could not be fetched or read. */
    UNREADABLE,
    /** Its manifest names a declaration file that is not there. */
    MISSING_FILE,
    SYNTAX_ERROR,
    /** A compiler refuses its options, or is older than the package asks for. */
    UNSUPPORTED,
    /** A compiler died. */
    CRASH,
    /** A fault in typequake, or Java out of memory. */
    FAULT,
    TIMEOUT,
    NO_TYPES,
    /** It has declarations that its manifest lets no import reach. */
    HIDDEN_TYPES,
    /** An import or a name does not resolve, so that the compiler reads it as any. */
    UNRESOLVED,
    /** The same, for want of a dependency that the package calls optional. */
    OPTIONAL_PEER,
    /** Its errors may come from a dependency of another version than it wants. */
    STAND_IN,
    RULE_FAILED,
    WITNESS_FAILED,
    /** A comparison left out some of its checks. */
    NOT_COMPARED,
    /** Two releases differ in a way that is neither proven to break nor cleared. */
    UNDECIDED,
    /** A limit of the budget kept a search from a declaration. */
    UNREACHED,
    /** A limit ended the further instances or proofs of a declaration that was checked. */
    CUT,
    /** Worth knowing, though nothing went unchecked because of it alone. */
    REMARK
  }

  /** A gap of the package as a whole. */
  public static Gap of(Kind kind, String message) {
    return new Gap(kind, true, null, null, 0, message);
  }

  /** A gap that leaves the package's status as it is. */
  public static Gap inPart(Kind kind, String message) {
    return new Gap(kind, false, null, null, 0, message);
  }

  public Gap at(@Nullable String path, int number) {
    return new Gap(kind, isEssential, subject, path, number, message);
  }

  /** The same cause, where it costs only one entry point. */
  public Gap skipping(String entry) {
    return new Gap(kind, false, entry, file, line, message);
  }
}
