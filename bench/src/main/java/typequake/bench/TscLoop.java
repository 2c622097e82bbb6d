package typequake.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import typequake.compiler.CompilerOptions;

/** The usual way: one process of {@code tsc} for each package and option set. */
final class TscLoop {
  /** A bad option, a missing root or missing types: the compiler would have stopped early. */
  private static final Pattern SETUP_ERROR =
      Pattern.compile("(?m)^(error TS|.*tsconfig\\.json\\(\\d).*");

  private TscLoop() {}

  /** Each package under four option sets. */
  static Step over(Lab lab, Workload workload, List<String> tsc) throws IOException {
    return loop(lab, workload, tsc, base -> fourSets(base.with("skipDefaultLibCheck", true)));
  }

  /** Each package under the base options alone. */
  static Step once(Lab lab, Workload workload, List<String> tsc) throws IOException {
    return loop(lab, workload, tsc, List::of);
  }

  private static List<CompilerOptions> fourSets(CompilerOptions base) {
    return List.of(
        base,
        base.with(CompilerOptions.EXACT_OPTIONALS, true),
        base.with(CompilerOptions.UNCHECKED_ACCESS, true).with(CompilerOptions.NO_DOT_ACCESS, true),
        base.with("strict", false));
  }

  /** Its cost is scaled up from the workload's packages to all of its project. */
  private static Step loop(
      Lab lab,
      Workload workload,
      List<String> tsc,
      Function<CompilerOptions, List<CompilerOptions>> optionSets)
      throws IOException {
    List<Path> projects = new ArrayList<>();
    for (Workload.Item item : workload.packages()) {
      for (CompilerOptions options : optionSets.apply(item.settings())) {
        projects.add(write(lab, item, options.json()));
      }
    }
    return () ->
        Cost.of(() -> lab.inParallel(projects, project -> checked(lab.compile(tsc, project))))
            .times((double) workload.total() / workload.packages().size());
  }

  private static Lab.Outcome checked(Lab.Outcome outcome) throws IOException {
    boolean checked = outcome.exitCode() == 0 || outcome.output().contains("): error TS");
    if (!checked || SETUP_ERROR.matcher(outcome.output()).find()) {
      throw new IOException(outcome.command() + " checked nothing: " + outcome.output());
    }
    return outcome;
  }

  private static Path write(Lab lab, Workload.Item item, ObjectNode options) throws IOException {
    options.put("noEmit", true);
    item.types().forEach(options.putArray("types")::add);
    options
        .putArray("typeRoots")
        .add(item.project() + "/node_modules/@types")
        .add(lab.nodeTypes() + "/node_modules/@types");
    ObjectNode config = options.objectNode().set("compilerOptions", options);
    ArrayNode files = config.putArray("files");
    item.entries().forEach(entry -> files.add(item.folder().resolve(entry).toString()));
    return Files.writeString(lab.newFolder().resolve("tsconfig.json"), config.toString());
  }
}
