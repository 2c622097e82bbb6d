package typequake.rules.usage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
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
        () -> {
          Stream<String> own =
              surface.unit().loadedFiles().stream().filter(workspace::owns).map(workspace::text);
          return new Vocabulary(
              surface,
              scriptsByWord(surface).keySet(),
              words(code(own)),
              words(NarrowerThanScript.readme(surface).lines()));
        });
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
        : surface.nodesOf(kinds).filter(node -> files.contains(node.file()));
  }

  /** The trees of the scripts whose text has all of these. */
  Stream<Node> scriptsWith(Set<String> words) {
    Set<String> paths = new TreeSet<>(surface.unit().workspace().scripts().keySet());
    for (String word : words(words.stream())) {
      paths.retainAll(Set.copyOf(scriptsByWord(surface).getOrDefault(word, List.of())));
    }
    return paths.stream()
        .map(surface.unit().scripts()::at)
        .flatMap(Optional::stream)
        .map(script -> script.file().root());
  }

  /** An object that consumers meet, and that has this member. */
  Optional<Use> ownerOf(Node member) {
    String name = Js.name(member);
    List<Use> holders =
        surface.share("objects by member", this::objectsByMember).getOrDefault(name, List.of());
    return surface
        .checker()
        .filterInWaves(
            holders,
            use -> {
              Symbol own = use.type().property(name);
              return own != null && own.declarations().contains(member);
            })
        .stream()
        .findFirst();
  }

  /** The first use of each object, under the name of each of its members. */
  private Map<String, List<Use>> objectsByMember() {
    Map<String, List<Use>> byMember = new HashMap<>();
    for (Use use :
        surface.firstUses(
            each ->
                Types.isObject(each.type())
                    && !each.isInsideInstance()
                    && !each.type().properties().isEmpty())) {
      for (Symbol own : use.type().properties()) {
        byMember.computeIfAbsent(own.name(), key -> new ArrayList<>()).add(use);
      }
    }
    return byMember;
  }

  private static Map<String, List<String>> scriptsByWord(Surface surface) {
    return surface.unit().scripts().byWord(text -> words(code(Stream.of(text))));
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
