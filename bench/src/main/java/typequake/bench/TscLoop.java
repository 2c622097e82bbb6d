package typequake.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import typequake.compiler.CompilerOptions;
import typequake.compiler.EnginePool;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.OptionHistory;

/**
 * The usual way: one process of {@code tsc} for each package and option set, with {@code
 * skipDefaultLibCheck}. Each project has one type error of our own, which a compiler that stops at
 * an option or at the syntax does not report.
 *
 * @param projects their tsconfig files
 */
record TscLoop(Lab lab, Workload workload, List<Path> projects) {
  private static final String CANARY = "bench-canary.ts";

  /** Each package under four option sets. */
  static TscLoop fourTimes(Lab lab, Workload workload) throws IOException {
    return of(lab, workload, TscLoop::fourSets);
  }

  /** Each package under the base options alone. */
  static TscLoop once(Lab lab, Workload workload) throws IOException {
    return of(lab, workload, List::of);
  }

  /**
   * Each package of a checkout with its tests, as its own tsconfig file has it. That is written for
   * TypeScript 5 or older, so for 7 it is migrated as its owner would: {@code baseUrl} becomes
   * {@code paths}, and the old defaults are stated.
   */
  static TscLoop ofOwnConfigs(Lab lab, Workload workload, boolean isForNative) throws IOException {
    List<Path> projects = new ArrayList<>();
    Map<ObjectNode, CompilerOptions> migrated = new HashMap<>();
    try (EnginePool pool = new EnginePool(lab.engine(), 1);
        ExternalCompiler compiler = ExternalCompiler.open(lab.engine(), "", Map.of())) {
      for (Workload.Item item : workload.packages()) {
        Path file = item.source().resolve("tsconfig.json");
        ProjectConfig config =
            pool.with(
                Workload.LIMIT, engine -> Uncheck.get(() -> ProjectConfig.read(file, engine)));
        CompilerOptions options =
            isForNative
                ? migrated.computeIfAbsent(config.options(), own -> migrate(own, compiler))
                : new CompilerOptions(config.options());
        projects.add(write(lab, options.json(), config.roots()));
      }
    }
    return new TscLoop(lab, workload, projects);
  }

  /** Its cost is scaled up from the workload's packages to all of its project. */
  Step by(List<String> tsc) {
    return () ->
        Cost.of(() -> requireChecked(lab.inParallel(projects, each -> lab.compile(tsc, each))))
            .times((double) workload.total() / workload.packages().size());
  }

  /** A few packages of a checkout do not parse. They only make the loop look faster. */
  private static void requireChecked(List<Lab.Outcome> outcomes) throws IOException {
    List<Lab.Outcome> stopped =
        outcomes.stream().filter(outcome -> !outcome.output().contains(CANARY + "(")).toList();
    if (stopped.size() > outcomes.size() / 20) {
      throw new IOException(
          "tsc stopped before the types in %d of %d projects, as with: %s"
              .formatted(stopped.size(), outcomes.size(), stopped.get(0).output()));
    }
  }

  private static CompilerOptions migrate(ObjectNode own, ExternalCompiler compiler) {
    return OptionHistory.fit(own, compiler, name -> false)
        .options()
        .with(OptionHistory.restorableDefaults(own, compiler));
  }

  private static List<CompilerOptions> fourSets(CompilerOptions base) {
    return List.of(
        base,
        base.with(CompilerOptions.EXACT_OPTIONALS, true),
        base.with(CompilerOptions.UNCHECKED_ACCESS, true).with(CompilerOptions.NO_DOT_ACCESS, true),
        base.with("strict", false));
  }

  private static TscLoop of(
      Lab lab, Workload workload, Function<CompilerOptions, List<CompilerOptions>> optionSets)
      throws IOException {
    List<Path> projects = new ArrayList<>();
    for (Workload.Item item : workload.packages()) {
      List<String> roots = item.entries().stream().map(each -> item.folder() + "/" + each).toList();
      for (CompilerOptions set : optionSets.apply(item.settings())) {
        ObjectNode options = set.json();
        item.types().forEach(options.putArray("types")::add);
        options
            .putArray("typeRoots")
            .add(item.project() + "/node_modules/@types")
            .add(lab.nodeTypes() + "/node_modules/@types");
        projects.add(write(lab, options, roots));
      }
    }
    return new TscLoop(lab, workload, projects);
  }

  private static Path write(Lab lab, ObjectNode options, List<String> roots) throws IOException {
    Path folder = lab.newFolder();
    Files.writeString(folder.resolve(CANARY), "export type Canary = NoOneDeclaresThisName;\n");
    options.put("noEmit", true).put("skipDefaultLibCheck", true);
    ObjectNode config = options.objectNode().set("compilerOptions", options);
    ArrayNode files = config.putArray("files").add(CANARY);
    roots.forEach(files::add);
    return Files.writeString(folder.resolve("tsconfig.json"), config.toString());
  }
}
