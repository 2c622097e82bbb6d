package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Checksum;
import typequake.compiler.Diagnostic;
import typequake.compiler.Host;

/** Any TypeScript compiler from 4.0 on, as a black box. Safe for several threads. */
public final class ExternalCompiler implements AutoCloseable {
  /**
   * A compiler that stops at a syntax error says nothing of types, and error codes do not tell
   * where it stopped. So every project holds one type error, whose absence does.
   */
  static final String CANARY = "typequake-canary.ts";

  static final String CANARY_TEXT =
      "interface Canary { value: NoOneDeclaresThisName }\nexport type { Canary };\n";

  static final String CONFIG = "tsconfig.json";
  private static final String EMITTED = "typequake-emitted";

  /** Above the options stand an opening brace and the key {@code compilerOptions}. */
  private static final int FIRST_OPTION_LINE = 3;

  private static final Duration START_LIMIT = Duration.ofSeconds(60);
  private static final Pattern RELEASE = Pattern.compile("(\\d{1,4})\\.(\\d{1,4})\\..*");

  private final Invoker invoker;
  private final CommandLineInvoker commandLine;
  private final Path origin;
  private final String version;
  private final Set<Path> libraryFolders = new TreeSet<>();
  private final String hash;
  private final @Nullable ServerInvoker server;
  private final Map<ObjectNode, Map<String, Diagnostic>> knownObjections =
      new ConcurrentHashMap<>();
  private @Nullable Invoker warm;

  private ExternalCompiler(
      Path origin, CompilerLocation location, Invoker invoker, CommandLineInvoker commandLine)
      throws IOException {
    this.invoker = invoker;
    this.origin = origin;
    this.commandLine = commandLine;
    version = invoker.version(START_LIMIT);
    if (!isAtLeast(4, 0)) {
      throw new IOException("it is TypeScript '" + version + "', and the oldest supported is 4.0");
    }
    try (ProjectFolder folder = new ProjectFolder()) {
      ObjectNode options = trivialOptions();
      configure(folder, options, List.of());
      Invoker.Output trial = invoker.compile(folder, options, false, START_LIMIT);
      if (trial.errors().stream().noneMatch(error -> error.file().endsWith(CANARY))) {
        throw new IOException("it cannot check an empty project: " + trial.errors());
      }
      trial.files().stream()
          .filter(file -> Host.isAbsolute(file) && !file.endsWith(CANARY))
          .forEach(file -> libraryFolders.add(requireNonNull(Path.of(file).getParent())));
    }
    // An executable that lies elsewhere may be a wrapper, which adds to what the compiler does.
    Path home = requireNonNull(location.file().getParent());
    boolean mayServe = !location.isScript() && libraryFolders.equals(Set.of(home));
    server = mayServe ? new ServerInvoker(commandLine, home) : null;
    hash = version + "-" + Checksum.of(location.file(), libraryFolders);
  }

  /**
   * Starts a compiler, and tries it once.
   *
   * @param location the folder of a {@code typescript} package or of a build, or an executable
   * @param platform in Node's words, such as {@code linux-x64}
   * @throws IOException with the reason why it cannot be used
   */
  public static ExternalCompiler open(
      Path location, String platform, Map<String, String> environment) throws IOException {
    CompilerLocation found = CompilerLocation.of(location, platform);
    Invoker invoker = found.invoker(environment);
    try {
      return new ExternalCompiler(
          location.toAbsolutePath(), found, invoker, found.commandLine(environment));
    } catch (NoAnswer | IOException e) {
      invoker.close();
      throw new IOException(e instanceof NoAnswer ? "it " + e.getMessage() : e.getMessage(), e);
    }
  }

  public String version() {
    return version;
  }

  /** Changes whenever the compiler or one of its library files does. */
  public String hash() {
    return hash;
  }

  public boolean isAtLeast(int major, int minor) {
    Matcher release = RELEASE.matcher(version);
    if (!release.matches()) {
      return false;
    }
    int own = Integer.parseInt(release.group(1));
    return own > major || (own == major && Integer.parseInt(release.group(2)) >= minor);
  }

  /**
   * Checks the roots and all that they load.
   *
   * @param options with {@code emitDeclarationOnly}, the answer holds the roots' declarations
   * @param cold whether to reuse nothing that earlier projects left in memory
   * @throws NoAnswer if the compiler crashes, or is not done within the limit
   */
  public Answer check(
      ProjectFolder folder, ObjectNode options, List<String> roots, boolean cold, Duration limit) {
    boolean emits = options.path("emitDeclarationOnly").asBoolean();
    ObjectNode complete = options.deepCopy().put("noEmit", !emits);
    if (emits) {
      complete.put("rootDir", ".").put("outDir", EMITTED).remove(List.of("declarationDir"));
    }
    folder.delete(EMITTED);
    Invoker.Output output = run(folder, complete, roots, cold, limit);
    return answer(folder, output, emits ? emitted(folder, roots) : Map.of());
  }

  private Answer answer(
      ProjectFolder folder, Invoker.Output output, Map<String, String> declarations) {
    List<Diagnostic> errors = new ArrayList<>();
    output.errors().forEach(error -> errors.add(portable(folder, error)));
    boolean typeChecked = errors.removeIf(error -> error.file().equals(CANARY));
    if (!typeChecked && errors.isEmpty()) {
      throw NoAnswer.crashed("it passed a file that has a type error");
    }
    errors.sort(
        Comparator.comparing(Diagnostic::file)
            .thenComparingInt(Diagnostic::line)
            .thenComparingInt(Diagnostic::column));
    List<String> loaded =
        output.files().stream()
            .map(file -> portable(folder, file))
            .filter(file -> !file.equals(CANARY))
            .sorted()
            .toList();
    return Answer.of(typeChecked, errors, loaded, declarations);
  }

  /** Asks why a project has one of the compiler's own files, which is named as in an answer. */
  public Optional<Inclusion> inclusionOf(
      String library,
      ProjectFolder folder,
      ObjectNode options,
      List<String> roots,
      Duration limit) {
    configure(folder, options.deepCopy().put("noEmit", true), roots);
    return Inclusion.of(
        library, commandLine.explainFiles(folder, limit), file -> portable(folder, file));
  }

  /** Where it was opened. */
  public Path origin() {
    return origin;
  }

  /** Its own command, for projects that it reads where they lie. */
  public InPlace inPlace() {
    return new InPlace(this, commandLine, libraryFolders);
  }

  /** The text of one of its own files, named as in an answer. A build may hold them inside it. */
  public Optional<String> libraryText(String name) {
    return libraryFolders.stream()
        .flatMap(
            folder -> textOf(folder.resolve(name.substring(Diagnostic.LIBRARY.length()))).stream())
        .findFirst();
  }

  private static Optional<String> textOf(Path file) {
    try {
      return Files.isRegularFile(file)
          ? Optional.of(new String(Files.readAllBytes(file), UTF_8))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The error for each of these options that it refuses; under "" one that names no option. */
  public Map<String, Diagnostic> objections(ObjectNode options) {
    ObjectNode tried = options.deepCopy().put("skipLibCheck", true);
    // The packages that `types` names are not there.
    tried.putArray("types");
    return new LinkedHashMap<>(knownObjections.computeIfAbsent(tried, this::findObjections));
  }

  private Map<String, Diagnostic> findObjections(ObjectNode tried) {
    List<String> names = tried.properties().stream().map(Map.Entry::getKey).toList();
    Map<String, Diagnostic> objections = new LinkedHashMap<>();
    try (ProjectFolder folder = new ProjectFolder()) {
      for (Diagnostic error : check(folder, tried, List.of(), false, START_LIMIT).errors()) {
        int index = error.file().equals(CONFIG) ? error.line() - FIRST_OPTION_LINE : -1;
        objections.putIfAbsent(index >= 0 && index < names.size() ? names.get(index) : "", error);
      }
    }
    return objections;
  }

  @Override
  public void close() {
    invoker.close();
    if (server != null) {
      server.close();
    }
  }

  private static ObjectNode trivialOptions() {
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    options.put("noEmit", true).put("skipLibCheck", true).putArray("types");
    options.putArray("lib").add("es5");
    return options;
  }

  private Invoker.Output run(
      ProjectFolder folder, ObjectNode options, List<String> roots, boolean cold, Duration limit) {
    configure(folder, options, roots);
    return (cold ? invoker : warm()).compile(folder, options, cold, limit);
  }

  /** A server starts only when a check can use it. */
  private synchronized Invoker warm() {
    if (warm == null) {
      warm = invoker;
      if (server != null && agrees(server)) {
        warm = server;
      } else if (server != null) {
        server.close();
      }
    }
    return warm;
  }

  /**
   * Whether a server answers as the command line does, also where a project puts an error into the
   * library. Its protocol has no version, so only trying tells.
   */
  private boolean agrees(ServerInvoker server) {
    ObjectNode options = trivialOptions().put("skipLibCheck", false);
    options.putArray("lib").add("es2015");
    try (ProjectFolder folder = new ProjectFolder()) {
      folder.put("trial.d.ts", "interface Math { [name: string]: Function | string }\n");
      configure(folder, options, List.of());
      server.serve(folder, options, START_LIMIT);
      configure(folder, options, List.of("trial.d.ts"));
      return server
          .serve(folder, options, START_LIMIT)
          .map(served -> answer(folder, served, Map.of()))
          .equals(
              Optional.of(
                  answer(
                      folder, commandLine.compile(folder, options, true, START_LIMIT), Map.of())));
    } catch (NoAnswer e) {
      return false;
    }
  }

  static void configure(ProjectFolder folder, ObjectNode options, List<String> roots) {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, JsonNode> option : options.properties()) {
      lines.add(JsonNodeFactory.instance.textNode(option.getKey()) + ": " + option.getValue());
    }
    var files = JsonNodeFactory.instance.arrayNode();
    roots.forEach(files::add);
    folder.put(CANARY, CANARY_TEXT);
    folder.put(
        CONFIG,
        "{\n\"compilerOptions\": {\n%s\n},\n\"files\": %s\n}\n"
            .formatted(String.join(",\n", lines), files.add(CANARY)));
  }

  private static Map<String, String> emitted(ProjectFolder folder, List<String> roots) {
    Map<String, String> declarations = new TreeMap<>();
    for (String root : roots) {
      String file = root.replaceFirst("\\.([cm]?)([jt]sx?|json)$", ".d.$1ts");
      Optional.ofNullable(folder.written().get(EMITTED + "/" + file))
          .or(() -> textOf(folder.inside(EMITTED + "/" + file)))
          .ifPresent(text -> declarations.put(root, text));
    }
    return declarations;
  }

  private Diagnostic portable(ProjectFolder folder, Diagnostic error) {
    return Diagnostic.at(
        error.file().isEmpty() ? "" : portable(folder, error.file()),
        error.line(),
        error.column(),
        error.code(),
        error.text().replace(Host.name(folder.root()) + "/", ""));
  }

  /** An executable cannot be confined, so what it read from elsewhere voids its answer. */
  private String portable(ProjectFolder folder, String file) {
    Path path = folder.root().resolve(file.replace("bundled:", "")).normalize();
    if (file.startsWith("bundled:") || libraryFolders.contains(path.getParent())) {
      return Diagnostic.LIBRARY + path.getFileName();
    }
    if (!path.startsWith(folder.root())) {
      throw new NoAnswer("was led to a file outside the package and its dependencies", false);
    }
    return Host.name(folder.root().relativize(path));
  }
}
