package typequake.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.compiler.EnginePool;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;

/** The least that any tool must do: check each package's own files once, in warm compilers. */
record Floor(Lab lab, Workload workload) implements Step {
  @Override
  public Cost run() throws IOException {
    return Cost.of(
        () -> {
          try (EnginePool pool = new EnginePool(lab.engine(), lab.jobs())) {
            lab.inParallel(
                workload.packages(),
                item -> pool.with(Workload.LIMIT, engine -> typeErrors(item, engine)));
          }
        });
  }

  private static int typeErrors(Workload.Item item, Engine engine) {
    Workspace workspace = item.workspace();
    List<String> roots = new ArrayList<>(item.entries().stream().map(workspace::absolute).toList());
    if (item.types().contains("node")) {
      roots.add(Workspace.ROOT + "node_modules/@types/node/index.d.ts");
    }
    try (Snapshot files = workspace.open(engine, Workload.BASE)) {
      Program program = files.program(roots, Workload.BASE.forEngine());
      return program
          .typeErrors(program.fileNames().stream().filter(workspace::owns).toList())
          .size();
    }
  }
}
