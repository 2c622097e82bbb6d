package typequake.crawler.resolve;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import typequake.crawler.files.Documents;
import typequake.crawler.files.FileKind;
import typequake.crawler.files.PackagePaths;
import typequake.crawler.npm.Manifest;
import typequake.model.PackageNames;
import typequake.model.closure.TypedPackage;

/** Whether a package brings types, as far as choosing between it and its twin needs to know. */
public final class Typing {
  private Typing() {}

  public static boolean hasTypeScript(TypedPackage content) {
    return content.files().keySet().stream().anyMatch(path -> FileKind.of(path).isTypeScript());
  }

  /** Whether it promises or has types at an entry point. A stray declaration does not count. */
  public static boolean isTyped(TypedPackage content) throws IOException {
    Manifest manifest = Manifest.of(content);
    if (manifest.text("types").or(() -> manifest.text("typings")).isPresent()) {
      return true;
    }
    return manifest.entryTargets().stream()
        .anyMatch(
            target ->
                FileKind.of(target).isTypeScript() || !filesAt(content, "", target).isEmpty());
  }

  /** The library that took over from an {@code @types} package that is only a stub now. */
  public static Optional<String> successor(TypedPackage content) throws IOException {
    if (!PackageNames.isTypes(content.name()) || hasTypeScript(content)) {
      return Optional.empty();
    }
    return Manifest.of(content).dependencies().keySet().stream().findFirst();
  }

  /** The peers whose plugin a package with types says that it is. */
  public static List<String> hostsOf(TypedPackage content) throws IOException {
    Manifest manifest = Manifest.of(content);
    String name = PackageNames.library(content.name());
    List<String> keywords = Documents.strings(manifest.json().path("keywords"));
    return manifest.ranges("peerDependencies").keySet().stream()
        .filter(
            peer ->
                PackageNames.isValid(peer)
                    && PackageNames.isPluginOf(peer, name, keywords)
                    && hasTypeScript(content))
        .toList();
  }

  /** The TypeScript files that {@code reference}, written in {@code file}, may mean. */
  static List<String> filesAt(TypedPackage content, String file, String reference) {
    return PackagePaths.resolve(file, reference).stream()
        .flatMap(target -> PackagePaths.typedCandidates(target).stream())
        .filter(content.files()::containsKey)
        .toList();
  }
}
