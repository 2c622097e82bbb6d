package typequake.compare;

import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import typequake.model.Bump;

/**
 * What a comparison knows of the release that takes another's place.
 *
 * @param directory its folder, if it has one
 * @param allowed the gravest change that its version number announces
 * @param floors the same two releases under each further compiler that has to take them
 * @param admits whether a range has a version
 */
public record ReleaseStep(
    String version,
    @Nullable String directory,
    Bump allowed,
    List<ComparisonRequest> floors,
    BiPredicate<String, String> admits) {}
