package typequake.compiler;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * A tsconfig file on disk, as the compiler reads it with all that it extends.
 *
 * @param options as such a file writes them, with every path absolute. Treat them as read-only
 * @param roots the files that it includes
 * @param references the projects that it refers to
 * @param errors what keeps it from being read
 */
public record ProjectConfig(
    Path file,
    ObjectNode options,
    List<String> roots,
    List<String> references,
    List<Diagnostic> errors) {
  /** The compiler gives these as numbers, and tells the number of each name. */
  private static final Map<String, String> NAMES =
      Map.of(
          "target",
              "es5 es2015 es2016 es2017 es2018 es2019 es2020 es2021 es2022 es2023 es2024 es2025 esnext",
          "module",
              "none commonjs amd umd system es2015 es2020 es2022 esnext node16 node18 node20 nodenext preserve",
          "moduleResolution", "classic node node16 nodenext bundler",
          "jsx", "preserve react react-native react-jsx react-jsxdev",
          "moduleDetection", "legacy auto force",
          "newLine", "crlf lf");

  public Path folder() {
    return requireNonNull(file.getParent());
  }

  /** Takes an absolute path. */
  public static ProjectConfig read(Path file, Engine engine) throws IOException {
    JsonNode reply = engine.call("parseConfigFile", Wire.object().put("file", Host.name(file)));
    ObjectNode options = Wire.object();
    reply
        .path("options")
        .forEachEntry((name, value) -> options.set(name, written(name, value, engine)));
    Path base = Path.of(options.path("baseUrl").asText(options.path("pathsBasePath").asText("/")));
    options.remove(List.of("configFilePath", "pathsBasePath"));
    options.path("paths").forEach(targets -> makeAbsolute(targets, base, target -> true));
    makeAbsolute(
        options.path("types"), requireNonNull(file.getParent()), name -> name.startsWith("."));
    List<Diagnostic> errors = new ArrayList<>();
    // That reply leaves out the file's own syntax errors.
    JsonNode syntax = engine.call("readConfigFile", Wire.object().put("file", Host.name(file)));
    if (syntax.hasNonNull("error")) {
      errors.add(Diagnostic.read(syntax.path("error")));
    }
    for (Diagnostic error : Wire.list(reply.path("errors"), Diagnostic::read)) {
      if (!restore(error, options, engine)) {
        errors.add(error);
      }
    }
    return new ProjectConfig(
        file,
        options,
        Wire.list(reply.path("fileNames"), JsonNode::asText),
        Wire.list(reply.path("projectReferences"), reference -> reference.path("path").asText()),
        errors);
  }

  /** The file that one entry of a file's {@code extends} names. */
  public static Optional<Path> base(Path heir, String name, Engine engine) {
    ObjectNode options = Wire.object().put("module", "nodenext").put("resolveJsonModule", true);
    ObjectNode request =
        Wire.object().put("containingDirectory", Host.name(requireNonNull(heir.getParent())));
    request.put("resolutionMode", Snapshot.Mode.REQUIRE.code);
    request.set("resolver", engine.resolver(engine.internalOptions(options), List.of()));
    return Stream.of("", ".json", "/tsconfig.json")
        .map(end -> engine.call("resolveModuleName", request.put("moduleName", name + end)))
        .map(reply -> reply.at("/resolvedModule/resolvedFileName").asText())
        .filter(file -> file.endsWith(".json"))
        .map(Path::of)
        .findFirst();
  }

  /** The member of {@code compilerOptions} that holds an offset of a tsconfig file. */
  public static Optional<Node> optionAt(SourceFile config, int offset) {
    List<Node> members =
        config.nodeAt(offset).outwards().filter(node -> node.is(Kind.PROPERTY_ASSIGNMENT)).toList();
    return members.size() >= 2
            && members.get(members.size() - 1).required(Slot.NAME).value().equals("compilerOptions")
        ? Optional.of(members.get(members.size() - 2))
        : Optional.empty();
  }

  private static JsonNode written(String name, JsonNode value, Engine engine) {
    if (name.equals("lib")) {
      return Wire.strings(
          Wire.list(value, library -> library.asText().replaceAll("^lib\\.|\\.d\\.ts$", "")));
    }
    return Stream.of(NAMES.getOrDefault(name, "").split(" ", -1))
        .filter(
            word ->
                !word.isEmpty()
                    && engine
                        .internalOptions(Wire.object().put(name, word))
                        .path(name)
                        .equals(value))
        .<JsonNode>map(TextNode::valueOf)
        .findFirst()
        .orElse(value);
  }

  /** An option or a value that this compiler has forgotten may still be known to an older one. */
  private static boolean restore(Diagnostic error, ObjectNode options, Engine engine) {
    if (error.code() < 5000 || error.file().isEmpty()) {
      return false;
    }
    ObjectNode request = Wire.object().put("fileName", error.file());
    SourceFile config = engine.parseAlone("createSourceFileFromFile", request);
    Optional<Node> option = optionAt(config, config.offset(error.line(), error.column()));
    if (option.isPresent()) {
      Node value = option.get().required(Slot.INITIALIZER);
      String name = option.get().required(Slot.NAME).value();
      if (name.equals("lib") && !value.children().isEmpty()) {
        // The compiler keeps only the entries that it knows, which would hide a wrong one.
        options.set(name, Wire.strings(value.children().stream().map(Node::value).toList()));
      }
      options.putIfAbsent(
          name,
          value.is(Kind.STRING_LITERAL)
              ? TextNode.valueOf(value.value())
              : BooleanNode.valueOf(value.text().equals("true")));
    }
    return option.isPresent();
  }

  private static void makeAbsolute(JsonNode paths, Path base, Predicate<String> isPath) {
    for (int at = 0; at < paths.size(); at++) {
      if (paths instanceof ArrayNode list && isPath.test(list.get(at).asText())) {
        list.set(
            at,
            Host.onPattern(
                list.get(at).asText(), path -> Host.name(base.resolve(path).normalize())));
      }
    }
  }
}
