package typequake.runner.compare;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Crawled;
import typequake.crawler.disk.Header;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Version;
import typequake.model.Gap;
import typequake.model.PackageNames;
import typequake.model.RunFailure;
import typequake.model.SupportCell;
import typequake.model.closure.PackageFile;

/**
 * Which cells of a support table have to pass.
 *
 * @param minimum as in {@link Support}
 */
record RequiredCells(@Nullable String minimum, List<String> settings) {
  private static final Version FLOOR = new Version(4, 0, 0, List.of());

  /** The oldest that DefinitelyTyped supports, in the days of the pinned compiler. */
  private static final Version SUPPORTED = new Version(5, 6, 0, List.of());

  /** A number in a range that is no upper bound. */
  private static final Pattern LOWER_BOUND =
      Pattern.compile("(?:^|[\\s|])(?:>=?|[~^=v])?\\s*(\\d{1,4})(?:\\.(\\d{1,4}))?");

  RequiredCells {
    if (minimum != null
        && !minimum.equals(Support.STATED)
        && !minimum.matches("([4-9]|\\d{2,4})\\.\\d{1,4}(\\.\\d+)?")) {
      throw RunFailure.unusable(
          "--min-compiler is a version from 4.0 on, such as 5.0, or `stated`; not '"
              + minimum
              + "'");
    }
  }

  /** The release, such as {@code 5.0}, if one is given for all packages. */
  Optional<String> forAll() {
    return lowest(requireNonNullElse(minimum, "")).map(RequiredCells::release);
  }

  /** The release that packages of DefinitelyTyped stand for if they state none. */
  Optional<String> implied() {
    return Optional.of(release(SUPPORTED)).filter(unused -> Support.STATED.equals(minimum));
  }

  Predicate<SupportCell> of(Crawled.Found found) {
    Optional<Version> oldest = oldest(found).or(() -> implied(found));
    return cell ->
        settings.contains(cell.setting())
            && oldest
                .filter(least -> lowest(cell.compiler()).orElseThrow().compareTo(least) >= 0)
                .isPresent();
  }

  /** Why the gate cannot pass on these cells, whatever they say. */
  Optional<Gap> gap(Crawled.Found found, List<SupportCell> cells) {
    if (minimum == null) {
      return Optional.empty();
    }
    String release =
        oldest(found).or(() -> implied(found)).map(RequiredCells::release).orElse(null);
    if (release == null) {
      return Optional.of(Gap.inPart(Gap.Kind.NOT_COMPARED, "it states no minimum compiler"));
    }
    List<SupportCell> tried =
        cells.stream()
            .filter(of(found))
            .filter(cell -> cell.result() != SupportCell.Result.NOT_APPLICABLE)
            .toList();
    if (tried.stream().anyMatch(cell -> cell.compiler().startsWith(release + "."))) {
      return Optional.empty();
    }
    // No author chose an implied minimum, so any compiler from it on can judge the package.
    boolean isJudged = oldest(found).isEmpty() && !tried.isEmpty();
    return Optional.of(
        Gap.inPart(
            isJudged ? Gap.Kind.REMARK : Gap.Kind.NOT_COMPARED,
            "its minimum, TypeScript %s, was not tried under %s"
                .formatted(release, String.join(" or ", settings))));
  }

  /** Only DefinitelyTyped implies a minimum. A package with a header dates from TypeScript 4. */
  private Optional<Version> implied(Crawled.Found found) {
    PackageFile index = found.closure().root().content().files().get("index.d.ts");
    return implied()
        .filter(unused -> PackageNames.isTypes(found.name()))
        .map(
            unused ->
                index != null && new Header(index.text()).release().isPresent()
                    ? FLOOR
                    : SUPPORTED);
  }

  private Optional<Version> oldest(Crawled.Found found) {
    if (!Support.STATED.equals(minimum)) {
      return lowest(requireNonNullElse(minimum, ""));
    }
    JsonNode manifest = Uncheck.get(() -> Manifest.of(found.closure().root().content())).json();
    return Stream.concat(
            Stream.ofNullable(found.settings().minimumCompiler()),
            Stream.of(
                    "/minimumTypeScriptVersion",
                    "/typeScriptVersion",
                    "/peerDependencies/typescript",
                    "/engines/typescript")
                .map(field -> manifest.at(field).asText()))
        .flatMap(range -> lowest(range).stream())
        .findFirst();
  }

  private static Optional<Version> lowest(String range) {
    return LOWER_BOUND
        .matcher(range.replaceAll("<=?\\s*", "<"))
        .results()
        .map(
            bound ->
                new Version(
                    Long.parseLong(bound.group(1)),
                    Long.parseLong(requireNonNullElse(bound.group(2), "0")),
                    0,
                    List.of()))
        .min(Comparator.naturalOrder())
        .map(version -> Collections.max(List.of(version, FLOOR)));
  }

  private static String release(Version version) {
    return version.major() + "." + version.minor();
  }
}
