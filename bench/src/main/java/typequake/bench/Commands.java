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
    Invocation compare = new Invocation(lab, 1, "compare", folder).upgrading();
    alsoFromJava("scan", scan, folder);
    alsoFromJava("compare", compare, lab.compiler("5.9"), lab.compiler("7.1"), folder);
    alsoFromJava("release", Invocation.release(lab, folder, earlier), folder, earlier);
    time("compare, again", compare.again());
    time(
        "support",
        new Invocation(lab, 1, "support", folder)
            .with("--compiler=" + lab.compiler("5.9"), "--compiler=" + lab.compiler("7.1")));
    time("bisect", bisection(folder));
    time("fix", () -> lab.typequake("fix", "--offline", "--jobs=" + lab.jobs(), folder));

    String cache = "--cache=" + lab.newFolder();
    time("crawl", () -> lab.typequake("crawl", cache, "--offline", folder));
    time("cache info", () -> lab.typequake("cache", "info", cache));

    String store = "--db=" + scan.database();
    String finding = first(scan, "id FROM findings WHERE proof = 'proven'");
    time("query findings", () -> lab.typequake("query", store, "findings"));
    time("report", () -> lab.typequake("report", store, "--out=" + lab.newFolder()));
    time("export", () -> lab.typequake("export", store, "--out=" + lab.newFolder()));
    Path shard = scan.database();
    time("merge", () -> lab.typequake("merge", shard, "--db=" + lab.newFolder() + "/all.duckdb"));
    List<String> repro = List.of("repro", store, finding);
    time("repro", () -> lab.typequake(repro, "--out=" + lab.newFolder()));
    time("repro --minimal", () -> lab.typequake(repro, "--minimal", "--out=" + lab.newFolder()));
    time("explain", () -> lab.typequake("explain"));
  }

  private void alsoFromJava(String command, Step line, Object... arguments) throws IOException {
    Step java = () -> Cost.of(() -> lab.succeed(FromJava.command(lab, command, arguments)));
    table.measure(
        seconds(title(command), line, NO_TARGET),
        ratio("the same through `Typequake`, against that", java, line, NO_TARGET));
  }

  private Step bisection(Path folder) throws IOException {
    Path consumers = lab.newFolder();
    Files.writeString(consumers.resolve("old.ts"), CONSUMER.formatted(name));
    Invocation compare =
        new Invocation(lab, 1, "compare", folder, "--quick", "--consumers=" + consumers)
            .upgrading();
    compare.run();

    String change = first(compare, "id FROM changes WHERE code = 'TS1540'");
    List<String> compilers = List.of(lab.compiler("5.9"), lab.compiler("6.0"), lab.compiler("7.1"));
    return () ->
        lab.typequake("bisect", "--db=" + compare.database(), "--offline", change, compilers);
  }

  private void time(String command, Step step) throws IOException {
    table.measure(seconds(title(command), step, NO_TARGET));
  }

  private String title(String command) {
    return "`" + command + "` of `" + name + "`";
  }

  private static String first(Invocation run, String selection) throws IOException {
    try (Database results = Database.openForReading(run.database())) {
      return results.texts("SELECT " + selection + " ORDER BY 1").stream()
          .findFirst()
          .orElseThrow(() -> new IOException("there is no " + selection));
    }
  }
}
