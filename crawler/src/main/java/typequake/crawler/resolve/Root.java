package typequake.crawler.resolve;

import java.io.IOException;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import typequake.crawler.ProjectSettings;
import typequake.model.PackageNames;
import typequake.model.closure.TypedPackage;

/**
 * A package that was asked for, before its imports are followed.
 *
 * @param requested the name that was asked for, where this is its {@code @types} twin
 * @param plan its closure, where a lock has fixed that
 * @param library the one that was asked for or locked, where this is its twin
 */
public record Root(
    Origin origin,
    @Nullable String requested,
    ProjectSettings settings,
    Layout.@Nullable Plan plan,
    @Nullable Origin library) {
  public static Root of(Origin origin) {
    return of(origin, ProjectSettings.NONE);
  }

  public static Root of(Origin origin, ProjectSettings settings) {
    return new Root(origin, null, settings, null, null);
  }

  /** The library, or its twin if it has no types and the twin has. */
  public static Root typed(Origin library, IOSupplier<Optional<Origin>> twins) throws IOException {
    TypedPackage content = library.content();
    if (PackageNames.isTypes(content.name()) || Typing.isTyped(content)) {
      return of(library);
    }
    return twins
        .get()
        .filter(twin -> Typing.hasTypeScript(twin.content()))
        .map(twin -> new Root(twin, content.name(), ProjectSettings.NONE, null, library))
        .orElse(of(library));
  }
}
