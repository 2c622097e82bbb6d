package typequake.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import typequake.compiler.CompilerOptions;

/** The usual way: one process of {@code tsc} for each package and option set. */
final class TscLoop {

  /** A bad option, a missing root or missing types: the compiler would have stopped early. */
  private static final Pattern SETUP_ERROR =
      Pattern.compile("(?m)^(error TS|.*tsconfig\\.json\\(\\d).*");

  private final Lab lab;
  private final List<Path> projects = new ArrayList<>();

  private TscLoop(Lab lab) {
    this.lab = lab;
  }

  static TscLoop over(Lab lab, Workload workload) throws IOException {
    TscLoop loop = new TscLoop(lab);
    for (Workload.Item item : workload.packages()) {
      CompilerOptions base = item.settings();
      for (CompilerOptions set :
          List.of(
              base,
              base.with(CompilerOptions.EXACT_OPTIONALS, true),
              base.with(CompilerOptions.UNCHECKED_ACCESS, true)
                  .with(CompilerOptions.NO_DOT_ACCESS, true),
              base.with("strict", false))) {
        loop.add(item, set.json().put("skipDefaultLibCheck", true));
      }
    }
    return loop;
  }

  /** Each package under the base options alone. */
  static TscLoop once(Lab lab, Workload workload) throws IOException {
    TscLoop loop = new TscLoop(lab);
    for (Workload.Item item : workload.packages()) {
      loop.add(item, item.settings().json());
    }
    return loop;
  }

  Cost run(List<String> tsc) throws IOException {
    return Cost.of(() -> Workload.inParallel(projects, lab.jobs(), each -> check(tsc, each)));
  }

  private void check(List<String> tsc, Path project) throws IOException {
    List<String> words = new ArrayList<>(tsc);
    words.addAll(List.of("-p", project.toString(), "--pretty", "false"));
    Lab.Outcome outcome = lab.run(words);
    String output = Files.readString(outcome.output());
    boolean checked = outcome.exitCode() == 0 || output.contains("): error TS");
    if (!checked || SETUP_ERROR.matcher(output).find()) {
      throw new IOException(words + " checked nothing: " + output);
    }
  }

  private void add(Workload.Item item, ObjectNode options) throws IOException {
    options.put("noEmit", true);
    item.types().forEach(options.putArray("types")::add);
    options
        .putArray("typeRoots")
        .add(item.project() + "/node_modules/@types")
        .add(lab.nodeTypes() + "/node_modules/@types");
    ObjectNode config = options.objectNode().set("compilerOptions", options);
    ArrayNode files = config.putArray("files");
    item.entries().forEach(entry -> files.add(item.folder().resolve(entry).toString()));
    projects.add(Files.writeString(lab.newFolder().resolve("tsconfig.json"), config.toString()));
  }
}
