package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.Snapshot;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Texts;

/**
 * The declarations of one source file.
 *
 * @param map its declaration map; null if it was written by hand
 * @param imports from the last to the first
 */
public record Emitted(String text, @Nullable ObjectNode map, List<Import> imports) {
  /** The text between the quotes of an import, with the file of the project that it leads to. */
  public record Import(int start, int end, @Nullable Path source) {}

  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Emits the declarations of a project's roots, by their sources. Errors in types are no obstacle.
   *
   * @param config lies in a copy, since a file is written beside it
   * @param out an empty folder
   * @throws IOException if a declaration is missing, or may be wrong
   */
  public static Map<Path, Emitted> of(
      ProjectConfig config, ExternalCompiler compiler, Engine engine, Path out, Duration limit)
      throws IOException {
    Build build = Build.of(config, compiler, JSON.createObjectNode(), false);
    ObjectNode project = JSON.createObjectNode();
    // The output of a source outside the rootDir would be written beside it.
    project.set(
        "compilerOptions",
        build
            .options()
            .deepCopy()
            .remove(List.of("pprofDir"))
            .put("declaration", true)
            .put("declarationMap", true)
            .put("emitDeclarationOnly", true)
            .put("skipLibCheck", true)
            .put("rootDir", Host.name(config.folder().getRoot()))
            .put("declarationDir", Host.name(out)));
    config.roots().forEach(project.putArray("files")::add);
    Path file = config.folder().resolve("typequake-emit.json");
    Files.writeString(file, project.toString());
    Answer answer = compiler.inPlace().compile(file, limit);
    boolean mayNotParse =
        answer.errors().stream().anyMatch(error -> ErrorCodes.isAboutGrammar(error.code()));
    for (Diagnostic error :
        mayNotParse ? compiler.inPlace().objections(file, () -> limit) : List.<Diagnostic>of()) {
      if (ErrorCodes.isAboutGrammar(error.code())) {
        throw new IOException(build.describe(error));
      }
    }
    Files.delete(file);

    Map<Path, Emitted> plain = read(out);
    for (String loaded : answer.files()) {
      boolean isOwn = Path.of(loaded).startsWith(config.folder());
      if (isOwn && EntryFinder.isDeclaration(loaded) && !loaded.contains("/node_modules/")) {
        plain.put(Path.of(loaded), new Emitted(Texts.read(Path.of(loaded)), null, List.of()));
      } else if (isOwn && !plain.containsKey(Path.of(loaded))) {
        Optional<Diagnostic> cause =
            answer.errors().stream()
                .filter(error -> error.file().equals(loaded) || error.file().isEmpty())
                .max(Comparator.comparing(Diagnostic::code));
        if (cause.isPresent()
            && EntryFinder.isSource(loaded)
            && !loaded.contains("/node_modules/")) {
          throw new IOException(build.describe(cause.get()));
        }
      }
    }
    Optional<Diagnostic> lost =
        answer.errors().stream()
            .filter(
                error ->
                    ErrorCodes.NOT_FOUND.contains(error.code())
                        || ErrorCodes.UNRESOLVED_NAME.contains(error.code()))
            .findFirst();
    Map<String, String> names = new HashMap<>();
    plain.keySet().forEach(source -> names.put(Host.name(source), ""));
    ObjectNode resolving = build.options().deepCopy().retain("paths", "rootDirs", "allowJs", "jsx");
    resolving.put("module", "preserve").put("moduleResolution", "bundler");
    Map<Path, Emitted> all = new TreeMap<>();
    try (Snapshot sources = engine.open(names)) {
      for (Map.Entry<Path, Emitted> each : plain.entrySet()) {
        Path source = each.getKey();
        SourceFile parsed = engine.parse("/emitted.d.ts", each.getValue().text());
        if (lost.isPresent()
            && parsed.has(Kind.ANY_KEYWORD)
            && anysIn(parsed) > anysIn(engine.parse(Host.name(source), Texts.read(source)))) {
          throw new IOException(
              "a type in %s may be any only because of %s. Install the dependencies"
                  .formatted(config.folder().relativize(source), build.describe(lost.get())));
        }
        if (each.getValue().map() != null || parsed.isModule()) {
          all.put(source, each.getValue().withImports(parsed, source, sources, resolving));
        }
      }
    }
    return all;
  }

  private static Map<Path, Emitted> read(Path out) throws IOException {
    Map<Path, Emitted> found = new HashMap<>();
    try (Stream<Path> tree = Files.walk(out)) {
      for (Path file : tree.filter(each -> each.toString().endsWith("ts.map")).toList()) {
        ObjectNode map = (ObjectNode) JSON.readTree(file.toFile());
        String text = Texts.read(Path.of(file.toString().replaceFirst("\\.map$", "")));
        int link = text.lastIndexOf("//# sourceMappingURL=");
        found.put(
            file.resolveSibling(map.path("sources").path(0).asText()).normalize(),
            new Emitted(link < 0 ? text : text.substring(0, link), map, List.of()));
      }
    }
    return found;
  }

  /** Those that a declaration can repeat. */
  private static long anysIn(SourceFile file) {
    return file.root().find(Kind.ANY_KEYWORD).stream()
        .filter(any -> any.enclosing(Kind.BLOCK) == null)
        .count();
  }

  private Emitted withImports(SourceFile parsed, Path source, Snapshot files, ObjectNode options) {
    List<Node> literals =
        Stream.concat(parsed.imports().stream(), parsed.augmentations().stream())
            .filter(node -> node.is(Kind.STRING_LITERAL))
            .distinct()
            .sorted(Node.SOURCE_ORDER.reversed())
            .toList();
    Map<String, String> targets =
        files.resolveModules(
            literals.stream().map(Node::value).distinct().toList(),
            Host.name(requireNonNull(source.getParent())),
            Snapshot.Mode.IMPORT,
            options);
    return new Emitted(
        parsed.text(),
        map,
        literals.stream()
            .map(
                node ->
                    new Import(
                        node.start() + 1,
                        node.end() - 1,
                        Optional.ofNullable(targets.get(node.value())).map(Path::of).orElse(null)))
            .toList());
  }
}
