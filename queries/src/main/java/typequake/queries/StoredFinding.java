package typequake.queries;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.Witness;
import typequake.results.Severity;
import typequake.results.store.Row;

/** A row of the view {@code findings}. */
public record StoredFinding(
    String id,
    Owner owner,
    String rule,
    Severity severity,
    Location location,
    String message,
    String fix,
    Proof proof,
    @Nullable String doubt,
    @Nullable Flip flip,
    @Nullable Witness witness,
    String shape) {

  /**
   * The package that has the finding.
   *
   * @param directory its folder, if it was read from one
   */
  public record Owner(String key, String name, String version, @Nullable String directory) {}

  /** With so many alike in one package, the rest are shown as a count. */
  public static final int GROUP_SIZE = 5;

  /** The code for an unused {@code @ts-expect-error}, which marks a use that should fail. */
  private static final String WRONGLY_ACCEPTED = "TS2578";

  /** Reads the columns of {@code findings}, and {@code directory} of {@code packages}. */
  public static StoredFinding of(Row row) {
    String option = row.textOrNull("compiler_option");
    String witness = row.textOrNull("witness");
    return new StoredFinding(
        row.text("id"),
        new Owner(
            row.text("package_key"),
            row.text("package"),
            row.text("version"),
            row.folder("directory")),
        row.text("rule"),
        row.label("severity", Severity.class),
        new Location(
            row.text("file"),
            row.integer("line"),
            row.integer("col"),
            row.integer("length"),
            row.text("symbol")),
        row.text("message"),
        row.text("fix"),
        row.label("proof", Proof.class),
        row.textOrNull("doubt"),
        option == null ? null : new Flip(option, row.flag("failing_value")),
        witness == null
            ? null
            : new Witness(
                witness,
                row.text("witness_options"),
                row.textOrNull("code"),
                row.textOrNull("compiler_text")),
        requireNonNullElse(row.textOrNull("shape"), Finding.PLAIN));
  }

  /** Equal for the findings of one package that repeat one shape. */
  public String likeness() {
    return String.join("\n", owner.key, rule, shape, severity.label(), proof.label());
  }

  public boolean isProven() {
    return proof == Proof.PROVEN;
  }

  public String packageKey() {
    return owner.key;
  }

  public String packageName() {
    return owner.name;
  }

  public String version() {
    return owner.version;
  }

  public @Nullable String directory() {
    return owner.directory;
  }

  public String packageLabel() {
    return owner.name + "@" + owner.version;
  }

  public @Nullable String code() {
    return witness == null ? null : witness.code();
  }

  /** What the compiler did with the witness and under which option, or why that is not known. */
  public String verdict() {
    if (!isProven()) {
      return doubt == null ? "no witness could be built" : doubt;
    }
    String outcome =
        WRONGLY_ACCEPTED.equals(code())
            ? "the compiler accepts a wrong use (" + WRONGLY_ACCEPTED + ")"
            : "the compiler reports " + code();
    return flip == null
        ? outcome
        : outcome + " when " + flip.option() + " is " + (flip.failingValue() ? "on" : "off");
  }
}
