package typequake.crawler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.crawler.disk.DefinitelyTyped;
import typequake.crawler.disk.DiskSources;
import typequake.crawler.disk.ProjectOrigin;
import typequake.crawler.files.Globs;
import typequake.crawler.files.Reasons;
import typequake.crawler.lock.Lockfiles;
import typequake.crawler.npm.Spec;
import typequake.crawler.registry.Checkouts;
import typequake.crawler.registry.RegistryPackages;
import typequake.model.Texts;

/** Lists the packages that sources name. It fetches only what it takes to know them. */
record SourceReader(
    Path workingDirectory,
    DiskSources disk,
    RegistryPackages registry,
    Lockfiles lockfiles,
    Checkouts checkouts,
    DefinitelyTyped.Surroundings surroundings) {

  private static final Pattern LOOKS_LIKE_PATH =
      Pattern.compile("^[./~]|^[^@][^@]*/|\\.d\\.[cm]?ts$|\\.(tgz|tar\\.gz)$");

  List<Request> read(Sources sources) throws IOException {
    List<Request> requests = new ArrayList<>();
    for (String named : sources.named()) {
      requests.addAll(named(named));
    }
    for (Path project : sources.installed()) {
      requests.addAll(disk.installedIn(existing(project)));
    }
    for (Path config : sources.projects()) {
      requests.addAll(ProjectOrigin.requests(config, workingDirectory));
    }
    for (Path lockfile : sources.lockfiles()) {
      requests.addAll(lockfiles.requests(existing(lockfile)));
    }
    for (Path list : sources.lists()) {
      requests.addAll(listed(list));
    }
    if (sources.definitelyTyped() != null) {
      requests.addAll(definitelyTyped(sources.definitelyTyped()));
    }
    if (sources.allTypes()) {
      requests.addAll(
          Reasons.orUnfinished("the index of @types, types-registry: ", registry::allTypes));
    }
    return sources.only().isEmpty() ? requests : only(sources.only(), requests);
  }

  /** A path that exists wins over a name. */
  private List<Request> named(String text) throws IOException {
    if (!text.isBlank() && text.indexOf('\0') < 0 && Files.exists(workingDirectory.resolve(text))) {
      return disk.at(workingDirectory.resolve(text));
    }
    if (looksLikePath(text)) {
      throw new NoSuchFileException(text);
    }
    return List.of(registry.request(Spec.parse(text)));
  }

  /** A line is a spec even where a folder has its name, so that a list means the same anywhere. */
  private List<Request> listed(Path list) throws IOException {
    Path file = existing(list);
    List<Request> requests = new ArrayList<>();
    List<String> lines = Texts.read(file).lines().toList();
    for (int at = 0; at < lines.size(); at++) {
      String line = Texts.trim(lines.get(at).replaceFirst("(^|\\h)(#|//).*", ""));
      try {
        if (looksLikePath(line)) {
          Path besideList = file.resolveSibling(line);
          requests.addAll(disk.at(Files.exists(besideList) ? besideList : existing(Path.of(line))));
        } else if (!line.isEmpty()) {
          requests.add(registry.request(Spec.parse(line)));
        }
      } catch (IOException | InvalidPathException e) {
        String reason = e instanceof IOException cause ? Reasons.of(cause) : "this is not a path";
        throw new IOException(list + ", line " + (at + 1) + ": " + reason, e);
      }
    }
    return requests;
  }

  private List<Request> definitelyTyped(String place) throws IOException {
    String shown = Reasons.withoutSecrets(place);
    Path checkout = Checkouts.isUrl(place) ? null : existing(Path.of(place));
    try {
      if (checkout == null) {
        checkout = checkouts.ofUrl(place);
      } else if (!Files.isDirectory(checkout)) {
        checkout = checkouts.ofFile(checkout);
      }
    } catch (IOException e) {
      throw new IOException(shown + ": " + Reasons.of(e), e);
    }
    List<Request> requests = new DefinitelyTyped(checkout, registry, surroundings).requests();
    if (requests.isEmpty()) {
      throw new IOException(shown + " is no checkout of DefinitelyTyped: it has no types/NAME");
    }
    return requests;
  }

  /** {@code @types/a__b} also answers to {@code a__b} and to {@code @a/b}. */
  private static List<Request> only(List<String> globs, List<Request> requests) throws IOException {
    Predicate<String> picks =
        globs.stream().map(Globs::matching).reduce(Predicate::or).orElseThrow();
    List<Request> picked =
        requests.stream()
            .filter(
                each ->
                    Stream.of(each.name(), each.libraryName(), each.name().replace("@types/", ""))
                        .anyMatch(picks))
            .toList();
    if (picked.isEmpty()) {
      throw new IOException(
          "--only " + String.join(", ", globs) + " picks none of " + requests.size() + " packages");
    }
    return picked;
  }

  private static boolean looksLikePath(String text) {
    return LOOKS_LIKE_PATH.matcher(text).find() && !text.contains(":");
  }

  private Path existing(Path path) throws IOException {
    if (!Files.exists(workingDirectory.resolve(path))) {
      throw new NoSuchFileException(path.toString());
    }
    return workingDirectory.resolve(path);
  }
}
