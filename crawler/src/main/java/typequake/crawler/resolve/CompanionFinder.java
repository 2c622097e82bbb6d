package typequake.crawler.resolve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import typequake.crawler.disk.Header;
import typequake.crawler.files.Companion;
import typequake.crawler.files.Reasons;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Spec;
import typequake.crawler.npm.Version;
import typequake.model.PackageNames;
import typequake.model.closure.Companions;
import typequake.model.closure.FileSet;
import typequake.model.closure.PackageFile;
import typequake.model.closure.TypedPackage;

/**
 * Finds what the types of a package are held against. Nothing that it misses fails the package.
 *
 * @param gaps hears why something could not be had
 */
public record CompanionFinder(Root root, boolean withScripts, List<String> gaps) {
  private static final String FILES = "the scripts and README of ";

  /** Whether a gap is about scripts or a README, which a later run may get after all. */
  public static boolean mayPass(String gap) {
    return gap.startsWith(FILES);
  }

  /**
   * The library that an {@code @types} package describes, if one of a matching version is there.
   */
  public Optional<Origin> library() throws IOException {
    TypedPackage types = root.origin().content();
    Optional<Version> version = Version.parse(types.version());
    if (!withScripts || version.isEmpty() || !describesLibrary(types)) {
      return Optional.empty();
    }
    String name = PackageNames.library(types.name());
    String minor = version.get().major() + "." + version.get().minor();
    Spec wanted = new Spec(name, minor);
    // An earlier minor version may lack what the types declare.
    Spec matching = new Spec(name, version.get().major() == 0 ? minor : "^" + minor);
    IOSupplier<Optional<Origin>> nearest =
        () -> {
          Optional<Origin> exact = root.origin().library(wanted);
          return exact.isPresent() || matching.equals(wanted)
              ? exact
              : root.origin().library(matching);
        };
    return Optional.ofNullable(root.library())
        .or(() -> attempt("its library " + name, nearest, Optional.empty()))
        .filter(library -> matching.accepts(library.content()));
  }

  /** An {@code @types} package has none of its own, since its README is generated. */
  public Companions with(Optional<Origin> library) {
    Origin owner = library.orElse(root.origin());
    if (PackageNames.isTypes(owner.content().name())
        || !Typing.hasTypeScript(root.origin().content())) {
      return Companions.NONE;
    }
    return new Companions(
        library.map(Origin::tracedContent).orElse(null),
        withScripts ? files(owner, Companion.SCRIPTS) : FileSet.NONE,
        files(owner, Companion.README));
  }

  /** None if they cannot be had, which is no gap. */
  public FileSet ownScripts() {
    return new CompanionFinder(root, true, new ArrayList<>()).with(Optional.empty()).scripts();
  }

  private FileSet files(Origin origin, Companion kind) {
    return attempt(FILES + origin.content(), () -> origin.companion(kind), FileSet.NONE);
  }

  private <T> T attempt(String what, IOSupplier<T> work, T otherwise) {
    try {
      return work.get();
    } catch (IOException e) {
      gaps.add(what + " could not be read: " + Reasons.of(e));
      return otherwise;
    }
  }

  /** The name of types for a global or a platform may belong to an unrelated package. */
  private static boolean describesLibrary(TypedPackage types) throws IOException {
    PackageFile index = types.files().get("index.d.ts");
    return PackageNames.isTypes(types.name())
        && !types.name().equals(PackageNames.NODE_TYPES)
        && PackageNames.isValid(PackageNames.library(types.name()))
        && Typing.hasTypeScript(types)
        && Manifest.of(types).json().path("nonNpm").asText("false").equals("false")
        && (index == null || !new Header(index.text()).isNonNpm());
  }
}
