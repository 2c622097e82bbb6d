package typequake.analyzer.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Engine;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** The scripts behind one package. Each is read once, when it is first reached. Safe in waves. */
public final class Scripts implements AutoCloseable {
  private static final CompilerOptions OPTIONS = CompilerOptions.standard();

  private final Workspace workspace;
  private final Engine engine;
  private final Snapshot snapshot;
  private final Flow flow = new Flow(this);
  private final Map<String, String> entries = new HashMap<>();
  private final Map<String, Script> read = new HashMap<>();
  private final Map<String, Value> modules = new HashMap<>();
  private final Map<String, Map<String, List<Node>>> accesses = new HashMap<>();
  private @Nullable Snapshot withLibrary;
  private @Nullable Map<String, List<String>> byWord;

  public Scripts(Workspace workspace, Engine engine, Snapshot snapshot) {
    this.workspace = workspace;
    this.engine = engine;
    this.snapshot = snapshot;
  }

  public boolean isEmpty() {
    return workspace.scripts().isEmpty();
  }

  /** The script that Node loads for a name. Empty if there is none, or it is not readable. */
  public Optional<Script> behind(String specifier, Snapshot.Mode mode) {
    expect(List.of(specifier), mode);
    return at(entries.getOrDefault(mode + specifier, ""));
  }

  /** Resolves in one request the names that {@link #behind} will be asked for. */
  public void expect(List<String> specifiers, Snapshot.Mode mode) {
    List<String> open =
        specifiers.stream().filter(each -> !entries.containsKey(mode + each)).toList();
    if (!open.isEmpty() && !isEmpty()) {
      Map<String, String> found = resolve(open, Workspace.ROOT, mode);
      open.forEach(each -> entries.put(mode + each, found.getOrDefault(each, "")));
    }
  }

  /** What the script has under a public name. */
  public Optional<Value> valueOf(Name name) {
    Name.Import module = name.module();
    Optional<Value> value =
        module == null
            ? Optional.empty()
            : behind(
                    module.specifier(),
                    module.form() == Name.Form.REQUIRE
                        ? Snapshot.Mode.REQUIRE
                        : Snapshot.Mode.IMPORT)
                .map(Script::exports);
    for (String step : name.path().isEmpty() ? new String[0] : name.path().split("[.]", -1)) {
      value =
          value.flatMap(
              each ->
                  each.member(step)
                      .or(() -> Optional.of(each).filter(whole -> step.equals("default"))));
    }
    return value;
  }

  public Optional<Script> at(String path) {
    if (!read.containsKey(path)
        && !path.endsWith(".json")
        && workspace.scripts().containsKey(path)) {
      int doubt = flow.doubt;
      int steps = flow.steps;
      flow.doubt = 0;
      flow.steps = 0;
      read(engine.parse(path.substring(1), workspace.text(path)));
      flow.doubt = doubt;
      flow.steps = steps;
    }
    return Optional.ofNullable(read.get(path));
  }

  @Override
  public void close() {
    Optional.ofNullable(withLibrary).ifPresent(Snapshot::close);
  }

  /** What a {@code require} or an import at this place gives. */
  Value load(Node place, String specifier) {
    Script user = requireNonNull(read.get(place.file().path()));
    String path = user.imports().getOrDefault(specifier, "");
    if (flow.doubt == 0) {
      user.loaded().add(path);
    }
    return at(path)
        .map(
            script ->
                modules.containsKey(path) ? modules.get(path).read("exports") : script.exports())
        .orElseGet(
            () ->
                new Value(
                    flow, Value.Sort.UNKNOWN, place, specifier.equals("tslib") ? specifier : ""));
  }

  /** The scripts that have each word. They are split once for all units of the package. */
  public Map<String, List<String>> byWord(Function<String, Set<String>> split) {
    if (byWord == null) {
      byWord = new HashMap<>();
      for (String path : workspace.scripts().keySet()) {
        for (String word : split.apply(workspace.text(path))) {
          byWord.computeIfAbsent(word, key -> new ArrayList<>(1)).add(path);
        }
      }
    }
    return byWord;
  }

  /** Whether the text of any script has the name, in whatever role. */
  public boolean spell(String name) {
    return workspace.scripts().keySet().stream()
        .anyMatch(path -> workspace.text(path).contains(name));
  }

  /** Each {@code a.name} and {@code a["name"]} in the scripts that were read. */
  public Stream<Node> mentions(String name) {
    return read.values().stream()
        .flatMap(
            script ->
                accesses
                    .computeIfAbsent(
                        script.path(),
                        path ->
                            script.file().root().descendants().stream()
                                .filter(Flow::isAccess)
                                .collect(
                                    groupingBy(
                                        access ->
                                            access
                                                .required(
                                                    access.has(Slot.NAME)
                                                        ? Slot.NAME
                                                        : Slot.ARGUMENT)
                                                .value())))
                    .getOrDefault(name, List.of())
                    .stream());
  }

  /** The identifiers that a variable or a parameter declares. */
  static Stream<Node> boundNames(Node declaration) {
    Node name = requireNonNullElse(declaration.child(Slot.NAME), declaration);
    return name.is(Kind.IDENTIFIER)
        ? Stream.of(name)
        : name.children().stream().flatMap(Scripts::boundNames);
  }

  private void read(SourceFile file) {
    String path = file.path();
    Node root = file.root();
    boolean isModule = file.statements().stream().anyMatch(Script::isModuleSyntax);
    String folder = path.substring(0, path.lastIndexOf('/'));
    Map<String, String> imports =
        resolve(
            file.moduleSpecifiers(),
            folder,
            isModule ? Snapshot.Mode.IMPORT : Snapshot.Mode.REQUIRE);
    if (isModule) {
      // A module that is meant for bundlers leaves out the endings of its paths.
      imports.putAll(
          resolve(
              file.moduleSpecifiers().stream()
                  .filter(each -> each.startsWith(".") && !imports.containsKey(each))
                  .toList(),
              folder,
              Snapshot.Mode.REQUIRE));
    }
    Value exports = new Value(flow, Value.Sort.OBJECT, root, isModule ? Flow.NAMESPACE : "");
    Set<String> loaded = new LinkedHashSet<>();
    read.put(path, new Script(file, exports, imports, loaded));
    Scope scope = new Scope(null, true);
    if (isModule) {
      // A cycle of imports meets it unfinished.
      exports.isOpen = true;
      file.statements().stream()
          .filter(each -> each.is(Kind.IMPORT_DECLARATION))
          .forEach(each -> bindImport(each, scope));
      flow.evaluate(root, scope);
      exports.isOpen = false;
      file.statements().forEach(each -> addExports(each, exports, scope));
    } else {
      Value module = flow.object(root).inherit(flow.unknown(root));
      module.write("exports", root, exports);
      modules.put(path, module);
      scope.variables.putAll(Map.of("module", module, "exports", exports, "this", exports));
      flow.evaluate(root, scope);
      read.put(path, new Script(file, module.read("exports"), imports, loaded));
    }
  }

  private void bindImport(Node statement, Scope scope) {
    Value source = load(statement, statement.required(Slot.MODULE_SPECIFIER).value());
    for (Node part :
        statement.has(Slot.IMPORT_CLAUSE)
            ? statement.required(Slot.IMPORT_CLAUSE).children()
            : List.<Node>of()) {
      if (part.is(Kind.IDENTIFIER)) {
        scope.variables.put(part.value(), imported(source, "default"));
      }
      for (Node each : part.children()) {
        boolean isWhole = each.is(Kind.IDENTIFIER);
        scope.variables.put(
            isWhole ? each.value() : Flow.declaredName(each),
            isWhole ? source : imported(source, each.children().get(0).value()));
      }
    }
  }

  private static Value imported(Value source, String name) {
    return name.equals("default") && !source.isNamespace() ? source : source.read(name);
  }

  private void addExports(Node statement, Value exports, Scope scope) {
    Node from = statement.child(Slot.MODULE_SPECIFIER);
    Node clause = statement.child(Slot.EXPORT_CLAUSE);
    Value source =
        from != null && statement.is(Kind.EXPORT_DECLARATION)
            ? load(statement, from.value())
            : null;
    if (clause != null) {
      for (Node each : clause.children()) {
        boolean isWhole = !each.is(Kind.EXPORT_SPECIFIER);
        String local = isWhole ? "" : each.children().get(0).value();
        exports.members.put(
            isWhole ? each.value() : Flow.declaredName(each),
            new Value.Member(
                each,
                source == null
                    ? flow.variable(local, each, scope)
                    : isWhole ? source : imported(source, local),
                false));
      }
    } else if (source != null) {
      Map<String, Value.Member> others = new LinkedHashMap<>(source.members);
      others.remove("default");
      others.forEach(exports.members::putIfAbsent);
      exports.isOpen |= source.isOpen;
    } else if (statement.is(Kind.EXPORT_ASSIGNMENT)
        || statement.hasModifier(Kind.DEFAULT_KEYWORD)) {
      exports.write(
          "default", statement, flow.variable(Flow.declaredName(statement), statement, scope));
    } else if (Script.isModuleSyntax(statement) && statement.hasModifier(Kind.EXPORT_KEYWORD)) {
      (statement.is(Kind.VARIABLE_STATEMENT)
              ? statement.required(Slot.DECLARATION_LIST).children()
              : List.of(statement))
          .stream()
              .flatMap(Scripts::boundNames)
              .forEach(
                  name ->
                      exports.write(name.value(), name, flow.variable(name.value(), name, scope)));
    }
  }

  /** The snapshot has the names of the package's own scripts, and nothing of a library. */
  private Map<String, String> resolve(List<String> specifiers, String folder, Snapshot.Mode mode) {
    if (withLibrary == null && workspace.library().isPresent()) {
      Map<String, String> names = new HashMap<>();
      for (String name : workspace.library().get().content().files().keySet()) {
        String path = workspace.scriptFolder() + name;
        names.put(path, path.endsWith("/package.json") ? workspace.text(path) : "");
      }
      withLibrary = snapshot.with(names);
    }
    // The compiler reads package.json anew for each name, so an exact path is not sent.
    Map<String, String> found = new HashMap<>();
    for (String specifier : specifiers) {
      String path =
          specifier.startsWith("./") || specifier.startsWith("../")
              ? joined(folder, specifier)
              : "";
      if (workspace.scripts().containsKey(path)) {
        found.put(specifier, path);
      }
    }
    found.putAll(
        requireNonNullElse(withLibrary, snapshot)
            .resolveScripts(
                specifiers.stream().filter(each -> !found.containsKey(each)).toList(),
                folder,
                mode,
                OPTIONS.forEngine()));
    return found;
  }

  private static String joined(String folder, String path) {
    return path.startsWith("../")
        ? joined(folder.substring(0, Math.max(0, folder.lastIndexOf('/'))), path.substring(3))
        : folder + "/" + path.substring(path.startsWith("./") ? 2 : 0);
  }
}
