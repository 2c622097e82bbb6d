package typequake.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;

/** Root files and options, with everything that they import. */
public final class Program implements AutoCloseable {
  private final Engine engine;
  private final ObjectNode identity;
  private final Runnable release;
  private final BooleanSupplier isOpen;
  private final Map<Long, String> pathsById = new HashMap<>();
  private final Map<String, SourceFile> filesByPath = new HashMap<>();
  private final Map<Long, SourceFile> filesById = new HashMap<>();
  private final Map<String, Integer> formats = new HashMap<>();
  private @Nullable List<String> fileNames;
  private @Nullable Set<String> paths;
  private @Nullable Checker checker;

  Program(Engine engine, ObjectNode identity, Runnable release, BooleanSupplier isOpen) {
    this.isOpen = isOpen;
    this.engine = engine;
    this.identity = identity;
    this.release = release;
  }

  /** Every file but the compiler's own library files, dependencies first. */
  public List<String> fileNames() {
    if (fileNames == null) {
      fileNames = allFiles().filter(path -> !engine.isLibraryFile(path)).toList();
    }
    return fileNames;
  }

  public SourceFile file(String path) {
    SourceFile file = filesByPath.get(path);
    return file == null ? fetch(path) : file;
  }

  /** Whether the compiler treats the file as an ES module and not as CommonJS. */
  public boolean isEsModule(String path) {
    return formats.computeIfAbsent(
            path,
            key ->
                engine
                    .call("getSourceFileMetadata", about().put("file", path))
                    .path("impliedNodeFormat")
                    .asInt())
        == Snapshot.Mode.IMPORT.code;
  }

  /** The file that each import leads to; imports that lead to none are left out. */
  public Map<Node, String> resolvedImports(List<Node> specifiers) {
    return engine.resolveEach(
        "getResolvedModuleFromModuleSpecifier",
        specifiers,
        node -> about().put("moduleSpecifier", node.handle()),
        "/result");
  }

  /** The file that each {@code /// <reference types>} of a file leads to. */
  public List<String> referencedTypes(SourceFile file) {
    List<ObjectNode> requests = new ArrayList<>();
    for (String name : file.typeReferences()) {
      for (int mode : List.of(0, Snapshot.Mode.REQUIRE.code, Snapshot.Mode.IMPORT.code)) {
        requests.add(
            about().put("file", file.path()).put("typeDirectiveName", name).put("mode", mode));
      }
    }
    Map<ObjectNode, String> files =
        engine.resolveEach("getResolvedTypeReferenceDirective", requests, each -> each, "/result");
    return files.values().stream().distinct().toList();
  }

  /** The names in {@code declare module "name"}. */
  public List<String> ambientModules() {
    return Wire.list(
            engine.call("getAmbientModules", about()), symbol -> symbol.path("name").asText())
        .stream()
        .map(quoted -> quoted.substring(1, quoted.length() - 1))
        .toList();
  }

  public List<Diagnostic> syntaxErrors(Collection<String> files) {
    return diagnostics("getSyntacticDiagnostics", about().set("files", Wire.strings(files)));
  }

  public List<Diagnostic> typeErrors(Collection<String> files) {
    return diagnostics("getSemanticDiagnostics", about().set("files", Wire.strings(files)));
  }

  /** What keeps the declarations of these files from being emitted. */
  public List<Diagnostic> declarationErrors(Collection<String> files) {
    return diagnostics("getDeclarationDiagnostics", about().set("files", Wire.strings(files)));
  }

  /** The compiler's own files that it loads. */
  public List<String> libraryFiles() {
    return allFiles().filter(engine::isLibraryFile).toList();
  }

  /** Errors in the options, and files that they or a reference name but that are missing. */
  public List<Diagnostic> setupErrors() {
    return diagnostics("getProgramDiagnostics", about());
  }

  public Checker checker() {
    if (checker == null) {
      checker = new Checker(this);
    }
    return checker;
  }

  @Override
  public void close() {
    release.run();
  }

  public boolean isClosed() {
    return !isOpen.getAsBoolean();
  }

  boolean has(String path) {
    if (paths == null) {
      paths = Set.copyOf(allFiles().toList());
    }
    return paths.contains(path);
  }

  Engine engine() {
    return engine;
  }

  /** Request parameters that name this program. */
  ObjectNode about() {
    return Wire.object().setAll(identity);
  }

  /** Replies name a node as {@code index.kind.#file./path}. */
  Node node(String handle) {
    long id = fileIdOf(handle);
    SourceFile file = filesById.get(id);
    if (file == null) {
      SourceFile kept = engine.trees().find(id);
      file = kept != null ? kept : fetch(pathOf(handle));
      filesById.put(id, file);
    }
    return file.node(Integer.parseInt(handle, 0, handle.indexOf('.'), 10));
  }

  String pathOf(String handle) {
    return pathsById.computeIfAbsent(
        fileIdOf(handle),
        id -> handle.substring(handle.indexOf('.', handle.indexOf('#')) + 1).intern());
  }

  private Stream<String> allFiles() {
    return engine.call("getSourceFileNames", about()).valueStream().map(JsonNode::asText);
  }

  private static long fileIdOf(String handle) {
    int hash = handle.indexOf('#');
    return Long.parseLong(handle, hash + 1, handle.indexOf('.', hash), 10);
  }

  private SourceFile fetch(String path) {
    byte[] encoded = engine.callForBytes("getSourceFile", about().put("file", path));
    if (encoded.length == 0) {
      throw new IllegalArgumentException(path + " is not in the program");
    }
    SourceFile file = new SourceFile(encoded);
    filesByPath.put(path, file);
    filesById.put(file.id(), file);
    engine.trees().keep(file, encoded.length);
    return file;
  }

  private List<Diagnostic> diagnostics(String method, ObjectNode request) {
    return Wire.list(engine.call(method, request), Diagnostic::read);
  }
}
