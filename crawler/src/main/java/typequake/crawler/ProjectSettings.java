package typequake.crawler;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import typequake.crawler.files.Documents;
import typequake.crawler.resolve.Needs;

/**
 * What a package's own tsconfig files say. Only {@code lib} and {@code types} hold for its
 * declarations, since its users do not have the rest.
 *
 * @param lib null where the base value stands
 * @param types the packages that are loaded without an import
 * @param consumers files of the package that use it, such as its DefinitelyTyped tests
 * @param projects how its authors compile those
 * @param minimumCompiler the oldest TypeScript that it supports, such as {@code 4.1}, if it says
 */
public record ProjectSettings(
    @Nullable List<String> lib,
    List<String> types,
    List<String> consumers,
    List<TestProject> projects,
    @Nullable String minimumCompiler) {

  public static final ProjectSettings NONE =
      new ProjectSettings(null, List.of(), List.of(), List.of(), null);

  public ProjectSettings {
    lib = lib == null ? null : List.copyOf(lib);
    types = List.copyOf(types);
    consumers = List.copyOf(consumers);
    projects = List.copyOf(projects);
  }

  /** Takes {@code lib} and {@code types} from compiler options. */
  public static ProjectSettings of(
      JsonNode options,
      List<String> consumers,
      List<TestProject> projects,
      @Nullable String minimum) {
    List<String> lib = options.path("lib").isArray() ? Documents.strings(options.get("lib")) : null;
    return new ProjectSettings(
        lib, Documents.strings(options.path("types")), consumers, projects, minimum);
  }

  ProjectSettings withConsumers(List<String> others) {
    return new ProjectSettings(lib, types, others, projects, minimumCompiler);
  }

  ProjectSettings withTypes(List<String> others) {
    return new ProjectSettings(lib, others, consumers, projects, minimumCompiler);
  }

  /** The packages that the options of its tests load, with no import that names them. */
  Needs impliedByProjects() {
    List<String> modules = new ArrayList<>();
    List<String> ambient = new ArrayList<>();
    for (TestProject project : projects) {
      JsonNode options = project.options();
      ambient.addAll(Documents.strings(options.path("types")));
      if (options.path("jsx").asText().toLowerCase(Locale.ROOT).startsWith("react-jsx")) {
        modules.add(options.path("jsxImportSource").asText("react"));
      }
    }
    return Needs.ofSpecifiers(modules, ambient);
  }
}
