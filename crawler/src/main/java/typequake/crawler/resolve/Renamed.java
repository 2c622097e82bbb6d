package typequake.crawler.resolve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Companion;
import typequake.model.closure.FileSet;
import typequake.model.closure.TypedPackage;

/** A package that takes the place of one with another name. */
record Renamed(Origin original, TypedPackage content) implements Origin {
  @Override
  public String identity() {
    return original.identity();
  }

  @Override
  public Optional<Origin> dependency(String name, @Nullable Origin placed) throws IOException {
    return original.dependency(name, placed);
  }

  @Override
  public boolean brings(String name) throws IOException {
    return original.brings(name);
  }

  @Override
  public FileSet companion(Companion kind) throws IOException {
    return original.companion(kind);
  }

  @Override
  public Optional<Path> folder() {
    return original.folder();
  }
}
