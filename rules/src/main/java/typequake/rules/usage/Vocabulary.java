package typequake.rules.usage;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** The words of a package's texts, without lines of comment. They tell which trees to search. */
record Vocabulary(Surface surface, Set<String> scripts, Set<String> types, Set<String> readme) {
  static Vocabulary of(Surface surface) {
    Workspace workspace = surface.unit().workspace();
    return surface.share(
        Vocabulary.class,
        () ->
            new Vocabulary(
                surface,
                surface.unit().scripts().words(texts -> words(code(texts))),
                words(
                    code(
                        surface.unit().loadedFiles().stream()
                            .filter(workspace::owns)
                            .map(workspace::text))),
                words(NarrowerThanScript.readme(surface).lines())));
  }

  /** The nodes of one kind in declarations that people wrote, if there is a script to read. */
  static Stream<Node> handWritten(Surface surface, Kind... kinds) {
    Set<SourceFile> files = new HashSet<>(surface.unit().files());
    files.removeIf(
        file ->
            surface.unit().scripts().isEmpty()
                || NarrowerThanScript.isEmitted(file, surface.unit().workspace()));
    return files.isEmpty()
        ? Stream.empty()
        : Stream.of(kinds)
            .flatMap(kind -> surface.nodes(kind).stream())
            .filter(node -> files.contains(node.file()));
  }

  /** The trees of the scripts whose text has all of these. */
  Stream<Node> scriptsWith(Set<String> words) {
    Workspace workspace = surface.unit().workspace();
    Set<String> parts = words(words.stream());
    Map<String, Set<String>> byScript = surface.share("words of each script", HashMap::new);
    return workspace.scripts().keySet().stream()
        .sorted()
        .filter(
            path ->
                byScript
                    .computeIfAbsent(path, key -> words(code(Stream.of(workspace.text(path)))))
                    .containsAll(parts))
        .map(surface.unit().scripts()::at)
        .flatMap(Optional::stream)
        .map(script -> script.file().root());
  }

  /** An object that consumers meet, and that has this member. */
  Optional<Use> ownerOf(Node member) {
    return surface
        .uses(
            use -> {
              Symbol own =
                  Types.isObject(use.type()) && !use.isInsideInstance()
                      ? use.type().property(Js.name(member))
                      : null;
              return own != null && own.declarations().contains(member);
            })
        .stream()
        .findFirst();
  }

  private static Stream<String> code(Stream<String> texts) {
    return texts
        .flatMap(String::lines)
        .map(String::strip)
        .filter(
            line -> line.length() > 200 || Stream.of("*", "//", "/*").noneMatch(line::startsWith));
  }

  private static Set<String> words(Stream<String> lines) {
    Set<String> words = new HashSet<>();
    lines.forEach(
        line -> {
          for (int start = 0, end = 0; end <= line.length(); end++) {
            if (end == line.length() || !Character.isJavaIdentifierPart(line.charAt(end))) {
              if (end - start > 1) {
                words.add(line.substring(start, end));
              }
              start = end + 1;
            }
          }
        });
    return words;
  }
}
