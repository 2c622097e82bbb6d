package typequake.bench;

import static typequake.bench.Row.NO_TARGET;
import static typequake.bench.Row.ratio;
import static typequake.bench.Row.seconds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import typequake.results.store.Database;

/** Times each command on one package, so that a slow one shows. These rows have no targets. */
record Commands(Lab lab, Table table, String alias, String name) {
  /** TypeScript 6 and 7 refuse this keyword, which gives {@code bisect} a change to look for. */
  private static final String CONSUMER =
      "import * as all from '%s';\nexport module Old { export const names = Object.keys(all); }\n";

  void measure() throws IOException {
    Path folder = lab.peer(alias);
    Path earlier = lab.peer(alias + "-earlier");
    Invocation scan = Invocation.scan(lab, folder);
    Invocation compare = new Invocation(lab, 1, "compare", folder.toString()).upgrading();
    alsoFromJava("scan", scan, folder.toString());
    alsoFromJava("compare", compare, lab.compiler("5.9"), lab.compiler("7.1"), folder.toString());
    alsoFromJava(
        "release", Invocation.release(lab, folder, earlier), folder.toString(), earlier.toString());
    time("compare, again", compare.again());
    time(
        "support",
        new Invocation(lab, 1, "support", folder.toString())
            .with("--compiler=" + lab.compiler("5.9"), "--compiler=" + lab.compiler("7.1")));
    time("bisect", bisection(folder));

    time("fix", () -> run("fix", List.of("--offline", "--jobs=" + lab.jobs()), folder.toString()));
    List<String> cache = List.of("--cache=" + lab.newFolder());
    time("crawl", () -> run("crawl", cache, "--offline", folder.toString()));
    time("cache info", () -> lab.typequake(Lab.words(List.of("cache", "info"), cache.get(0))));

    List<String> store = List.of("--db=" + scan.database());
    String finding = first(scan, "id FROM findings WHERE proof = 'proven'");
    time("query findings", () -> run("query", store, "findings"));
    time("report", () -> run("report", store, "--out=" + lab.newFolder()));
    time("export", () -> run("export", store, "--out=" + lab.newFolder()));
    String shard = scan.database().toString();
    time("merge", () -> run("merge", List.of(), shard, "--db=" + lab.newFolder() + "/all.duckdb"));
    time("repro", () -> run("repro", store, finding, "--out=" + lab.newFolder()));
    List<String> minimal = Lab.words(store, "--minimal");
    time("repro --minimal", () -> run("repro", minimal, finding, "--out=" + lab.newFolder()));
    time("explain", () -> run("explain", List.of()));
  }

  private void alsoFromJava(String command, Step line, String... arguments) throws IOException {
    Step java = () -> Cost.of(() -> lab.succeed(FromJava.command(lab, command, arguments)));
    table.measure(
        seconds(title(command), line, NO_TARGET),
        ratio("the same through `Typequake`, against that", java, line, NO_TARGET));
  }

  private Step bisection(Path folder) throws IOException {
    Path consumers = lab.newFolder();
    Files.writeString(consumers.resolve("old.ts"), CONSUMER.formatted(name));
    Invocation compare =
        new Invocation(lab, 1, "compare", folder.toString(), "--quick", "--consumers=" + consumers)
            .upgrading();
    compare.run();
    List<String> store = List.of("--db=" + compare.database(), "--offline");
    String change = first(compare, "id FROM changes WHERE code = 'TS1540'");
    return () ->
        run("bisect", store, change, lab.compiler("5.9"), lab.compiler("6.0"), lab.compiler("7.1"));
  }

  private void time(String command, Step step) throws IOException {
    table.measure(seconds(title(command), step, NO_TARGET));
  }

  private String title(String command) {
    return "`" + command + "` of `" + name + "`";
  }

  private Cost run(String command, List<String> flags, String... more) throws IOException {
    return lab.typequake(
        Lab.words(Lab.words(List.of(command), flags.toArray(String[]::new)), more));
  }

  private static String first(Invocation run, String selection) throws IOException {
    try (Database results = Database.openForReading(run.database())) {
      return results.texts("SELECT " + selection + " ORDER BY 1").stream()
          .findFirst()
          .orElseThrow(() -> new IOException("there is no " + selection));
    }
  }
}
