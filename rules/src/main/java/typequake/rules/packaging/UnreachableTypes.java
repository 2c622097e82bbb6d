package typequake.rules.packaging;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.rules.Rule;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.Draft;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Snapshot;
import typequake.results.Severity;

/** Imports each name that the manifest offers, and for which the compiler finds no types. */
public final class UnreachableTypes extends Rule {

  public UnreachableTypes() {
    super(
        "unreachable-types",
        "packaging",
        Severity.ERROR,
        "package.json hides the types of an entry point, or names a missing file.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {}

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    Workspace workspace = packaging.unit().workspace();
    for (Packaging.Offer offer : packaging.offers()) {
      Optional<String> missing =
          offer.types() == null ? packaging.missingFile(offer) : Optional.empty();
      if (offer.types() != null || (offer.script() == null && missing.isEmpty())) {
        continue;
      }
      Optional<String> hidden =
          missing.isEmpty() ? packaging.typesWithoutExports(offer) : Optional.empty();
      boolean isTypedOtherwise =
          packaging.offers().stream()
              .anyMatch(other -> other.subpath().equals(offer.subpath()) && other.types() != null);
      String subject =
          "`"
              + offer.specifier()
              + "`"
              + (isTypedOtherwise
                  ? " under `" + offer.mode().name().toLowerCase(Locale.ROOT) + "`"
                  : "");
      Candidate candidate;
      if (missing.isPresent()) {
        candidate =
            new Candidate(
                    packaging.placeOf(offer),
                    "%s has no types: `%s` is not among the published files."
                        .formatted(subject, missing.get()))
                .fix("Correct the path, or publish the file: see `files` and `.npmignore`.")
                .shapeIf("a missing file", true);
      } else if (hidden.isPresent()) {
        candidate =
            new Candidate(
                    packaging.placeOf(offer),
                    "%s has no types: `exports` leads past `%s`."
                        .formatted(subject, workspace.relative(hidden.get())))
                .fix(
                    "Put a `types` condition first in each branch of `exports`, or a declaration file beside each script.")
                .shapeIf("hidden by exports", true);
      } else {
        candidate =
            new Candidate(packaging.placeOf(offer), "%s has code, but no types.".formatted(subject))
                .fix(
                    "Put a declaration file beside `"
                        + workspace.relative(requireNonNull(offer.script()))
                        + "`.")
                .minorIf(
                    "an untyped entry point",
                    !isTypedOtherwise
                        && !(offer.isRoot() && packaging.loaded().entries().isEmpty()));
      }
      report.accept(
          candidate
              .needing(
                  Stream.of(
                          Stream.of(workspace.absolute("package.json")),
                          Stream.ofNullable(offer.script()),
                          hidden.stream())
                      .flatMap(files -> files)
                      .toList())
              .witness(draft -> write(draft, offer, hidden.isPresent()))
              .witness(draft -> write(draft, offer, false)));
    }
  }

  private static void write(Draft draft, Packaging.Offer offer, boolean worksWithoutExports) {
    draft.importsByHand();
    if (worksWithoutExports) {
      draft.contrast(JsonNodeFactory.instance.objectNode(), Packaging.WITHOUT_EXPORTS);
    }
    draft.claim(
        Code.importOf(
            new Name.Import(
                offer.specifier(),
                offer.mode() == Snapshot.Mode.IMPORT ? Name.Form.NAMESPACE : Name.Form.REQUIRE),
            "pkg"),
        ErrorCodes.NO_TYPES);
  }
}
