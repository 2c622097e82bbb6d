package typequake.crawler.registry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.crawler.Request;
import typequake.crawler.files.Companion;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Manifest;
import typequake.crawler.npm.Pin;
import typequake.crawler.npm.Release;
import typequake.crawler.npm.Spec;
import typequake.crawler.resolve.Bundled;
import typequake.crawler.resolve.Origin;
import typequake.crawler.resolve.Root;
import typequake.model.PackageNames;
import typequake.model.Texts;
import typequake.model.closure.FileSet;
import typequake.model.closure.TypedPackage;

/** Packages of the registry, whose dependencies resolve as in a fresh {@code npm install}. */
public record RegistryPackages(Registry registry) {
  private static final Spec TYPES_INDEX = new Spec("types-registry", "latest");

  /** The package, or its twin if it has no types. */
  public Request request(Spec spec) {
    // A range or a tag is no version, and a row that shows "*" there would only confuse.
    String version = spec.wanted().equals(Spec.ANY) ? "" : spec.wanted();
    return new Request(
        spec.name(),
        version,
        "wanted " + spec,
        () -> {
          Origin library = published(registry.resolve(spec), true);
          return Root.typed(library, () -> twinOf(library.content()));
        });
  }

  /** Every package that the index of {@code @types} names. */
  public List<Request> allTypes() throws IOException {
    Path index = registry.whole(registry.resolve(TYPES_INDEX)).resolve("index.json");
    JsonNode entries =
        Documents.json("the index in types-registry", Texts.read(index)).path("entries");
    List<Request> requests = new ArrayList<>();
    for (Map.Entry<String, JsonNode> entry : entries.properties()) {
      String name = "@types/" + entry.getKey();
      // The index can lag behind by days, so it gives only the names.
      requests.add(
          PackageNames.isValid(name)
              ? request(new Spec(name, "latest"))
              : Request.failing(name, "", "this is not a package name"));
    }
    return requests;
  }

  /** What an entry of {@code dependencies} means: {@code placed} if that fits. */
  public Origin dependency(String name, String range, @Nullable Origin placed) throws IOException {
    Spec spec = Spec.of(name, range);
    return placed != null && spec.accepts(placed.content())
        ? placed
        : published(registry.resolve(spec), false);
  }

  /** The library that an {@code @types} package describes, if the registry has it. */
  public Optional<Origin> library(Spec spec) throws IOException {
    return registry.dispensable(
        () -> {
          Optional<Release> release = registry.library(spec);
          return release.isEmpty() ? Optional.empty() : Optional.of(published(release.get(), true));
        });
  }

  private Optional<Origin> twinOf(TypedPackage library) throws IOException {
    Optional<Release> twin = registry.twinOf(library);
    return twin.isEmpty() ? Optional.empty() : Optional.of(published(twin.get(), false));
  }

  private Origin published(Release release, boolean isJudged) throws IOException {
    TypedPackage content = registry.content(release, isJudged);
    Manifest manifest = Manifest.of(content);
    return new Published(this, release, content, manifest.dependencies(), manifest.bundled());
  }

  private record Published(
      RegistryPackages packages,
      Release release,
      TypedPackage content,
      Map<String, String> ranges,
      Set<String> bundled)
      implements Origin {

    @Override
    public String identity() {
      return release.name() + "@" + release.version();
    }

    @Override
    public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
      String range = ranges.get(name);
      Bundled.Tarball tarball =
          (at, own) -> packages.registry.bundled(pin().orElseThrow(), at, own);
      Optional<Origin> inside =
          brings(name) ? Bundled.find(this, tarball, "", name) : Optional.empty();
      return inside.isPresent() || range == null
          ? inside
          : Optional.of(packages.dependency(name, range, placed));
    }

    @Override
    public Optional<Origin> library(Spec wanted) throws IOException {
      return packages.library(wanted);
    }

    @Override
    public FileSet companion(Companion kind) throws IOException {
      return kind.inArchive(packages.registry.archive(pin().orElseThrow()));
    }

    @Override
    public boolean brings(String name) {
      return bundled.contains(name);
    }

    @Override
    public Optional<Origin> undeclaredTwin(TypedPackage library, @Nullable Origin placed)
        throws IOException {
      return placed == null ? packages.twinOf(library) : Optional.of(placed);
    }

    @Override
    public Optional<Pin> pin() {
      return Optional.of(new Pin(new Spec(release.name(), release.version()), release.integrity()));
    }
  }
}
