package typequake.queries;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.Finding;
import typequake.model.Flip;
import typequake.model.Location;
import typequake.model.Proof;
import typequake.model.Witness;
import typequake.results.Severity;
import typequake.results.store.Row;

/**
 * A row of the view {@code findings}.
 *
 * @param directory the package's folder, if it was read from one
 */
public record StoredFinding(
    String id,
    String packageKey,
    String packageName,
    String version,
    @Nullable String directory,
    String rule,
    Severity severity,
    Location location,
    String message,
    String fix,
    Proof proof,
    @Nullable String doubt,
    @Nullable Flip flip,
    @Nullable Witness witness,
    String shape,
    Finding.@Nullable Grounds grounds,
    List<String> otherPlaces,
    String sourceSet,
    @Nullable Boolean reached,
    @Nullable String reachedAt) {

  /** With so many alike in one package, the rest are shown as a count. */
  public static final int GROUP_SIZE = 5;

  /** The code for an unused {@code @ts-expect-error}, which marks a use that should fail. */
  private static final String WRONGLY_ACCEPTED = "TS2578";

  /** Reads the columns of {@code findings}, and {@code directory} of {@code packages}. */
  public static StoredFinding of(Row row) {
    String option = row.textOrNull("compiler_option");
    String witness = row.textOrNull("witness");
    return row.with("package_name", row.text("package"))
        .with("directory", row.folder("directory"))
        .with("flip", option == null ? null : new Flip(option, row.flag("failing_value")))
        .with(
            "witness",
            witness == null
                ? null
                : new Witness(
                    witness,
                    row.text("witness_options"),
                    row.textOrNull("code"),
                    row.textOrNull("compiler_text")))
        .with("shape", requireNonNullElse(row.textOrNull("shape"), Finding.PLAIN))
        .with(
            "grounds",
            row.value("basis_file") == null
                ? null
                : new Finding.Grounds(
                    row.label("basis", Finding.Basis.class),
                    row.text("basis_file"),
                    row.integer("basis_line"),
                    row.text("basis_text"),
                    row.textOrNull("runnable")))
        .with(
            "other_places", requireNonNullElse(row.textOrNull("other_places"), "").lines().toList())
        .as(StoredFinding.class);
  }

  /** Equal for the findings of one package that repeat one shape. */
  public String likeness() {
    return String.join("\n", packageKey, rule, shape, severity.label(), proof.label());
  }

  public Finding.Basis basis() {
    return grounds == null ? Finding.Basis.WITNESS : grounds.basis();
  }

  public boolean isProven() {
    return proof == Proof.PROVEN;
  }

  public String packageLabel() {
    return packageName + "@" + version;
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
