package typequake.bench;

import static java.util.Objects.requireNonNull;
import static typequake.bench.Row.ratio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import typequake.runner.Shard;

/**
 * The rows that hold typequake against what its users would run otherwise.
 *
 * @param stride a loop over a large corpus runs every so many packages
 * @param checkout of DefinitelyTyped, if one was given
 */
record Targets(Lab lab, Table table, int stride, @Nullable Path checkout) {

  void sample() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    Invocation scan = Invocation.scan(lab, sample);
    Step warnings = scan.with("--min-severity=warning");
    Step loop = TscLoop.fourTimes(lab, sample).by(lab.nativeTsc());
    table.measure(
        ratio("the sample, against the native loop", scan, loop, 0.8),
        ratio("the same with `--min-severity warning`", warnings, loop, 0.4));
  }

  /** Some of its packages never come out analysed, so this only demands most. */
  void scanOfCheckout() throws IOException {
    Shard tenth = new Shard(1, 10);
    Workload part = partOfCheckout(tenth, stride);
    Step scan =
        new Invocation(lab, part.total() * 4 / 5, "scan", "--definitely-typed=" + part.project())
            .with("--shard=" + tenth);
    table.measure(againstNativeLoop("a tenth of DefinitelyTyped", scan, part, 0.15));
  }

  void comparisonsOfCheckout() throws IOException {
    Shard fortieth = new Shard(1, 40);
    // A native compiler has time for five times as many packages as the old one.
    Workload many = partOfCheckout(fortieth, Math.max(stride / 5, 1));
    Workload few = partOfCheckout(fortieth, stride);
    Invocation quick =
        new Invocation(lab, many.total() * 2 / 3, "compare", "--definitely-typed=" + many.project())
            .with("--quick", "--shard=" + fortieth);
    Path next = nextNativeCompiler();
    TscLoop migrated = TscLoop.ofOwnConfigs(lab, many, true);
    Step pinned = migrated.by(lab.nativeTsc());
    String title =
        "`compare --quick` on a fortieth of DefinitelyTyped, %s, against `tsc -p` of each%s";
    table.measure(
        ratio(
            title.formatted("two native compilers", many.basis()),
            quick.with("--from=" + lab.engine(), "--to=" + next),
            pinned.plus(migrated.by(List.of(next + "/tsc"))),
            1),
        ratio(
            title.formatted("5.9.3 to 7.1.2", few.basis()),
            quick.upgrading(),
            TscLoop.ofOwnConfigs(lab, few, false).by(lab.oldTsc()).plus(pinned),
            0.2));
  }

  void large() throws IOException {
    Workload both = Workload.of(lab, lab.file("bench/large"), 1);
    for (Workload.Item item : both.packages()) {
      Step scan = Invocation.scan(lab, item.folder());
      table.measure(againstNativeLoop("`" + item.name() + "` alone", scan, both.only(item), 5));
    }
  }

  void comparison() throws IOException {
    Workload sample = Workload.of(lab, lab.sample(), 1);
    Invocation full =
        new Invocation(lab, sample.total(), "compare", "--installed=" + lab.sample()).upgrading();
    TscLoop loop = TscLoop.once(lab, sample);
    Step plain = loop.by(lab.oldTsc()).plus(loop.by(lab.nativeTsc()));
    table.measure(
        ratio("`compare` 5.9.3 to 7.1.2 on the sample, against one `tsc` of each", full, plain, 2),
        ratio("the same with `--quick`", full.with("--quick"), plain, 0.5));
  }

  /** A run this short is noisy, so it gets three times the rounds. */
  void coldStart() throws IOException {
    Path small = lab.peer("small");
    Step scan = Invocation.scan(lab, small);
    Step release = Invocation.release(lab, small, lab.peer("small-earlier"));
    Step attw = attw(small);
    table
        .withRounds(3 * table.rounds())
        .measure(
            ratio("`scan` of `eventemitter3` from a cold start, against `attw`", scan, attw, 0.75),
            ratio("`release` of it, against the same", release, attw, 1));
  }

  void patches() throws IOException {
    String title = "`compare --project` with 600 patchable dependencies, against 60";
    table.measure(ratio(title, patching(600), patching(60), 10));
  }

  Row againstNativeLoop(String name, Step scan, Workload workload, double target)
      throws IOException {
    Step loop = TscLoop.fourTimes(lab, workload).by(lab.nativeTsc());
    return ratio(name + ", against the native loop" + workload.basis(), scan, loop, target);
  }

  private Workload partOfCheckout(Shard shard, int every) throws IOException {
    return Workload.ofCheckout(lab, requireNonNull(checkout).toRealPath(), shard, every);
  }

  /** The pinned one, with one more line in its library. */
  private Path nextNativeCompiler() throws IOException {
    Path copy = lab.newFolder();
    FileUtils.copyDirectory(lab.engine().toFile(), copy.toFile());
    Files.writeString(
        copy.resolve("lib.es5.d.ts"),
        "\ninterface AddedByTheNextCompiler { size: number }\n",
        StandardOpenOption.APPEND);
    return copy;
  }

  /** It ends with 1 if it finds a problem, so its table tells that it has run. */
  private Step attw(Path folder) throws IOException {
    Path work = lab.newFolder();
    FileUtils.copyDirectory(folder.toFile(), work.resolve("package").toFile());
    String tarball = work + "/package.tgz";
    lab.succeed(List.of("tar", "-czf", tarball, "-C", work.toString(), "package"));
    List<String> words = List.of(lab.peer(".bin/attw") + "", "--no-definitely-typed", tarball);
    return () ->
        Cost.of(
            () -> {
              String output = lab.run(words).output();
              if (!output.contains("bundler")) {
                throw new IOException("attw checked nothing: " + output);
              }
            });
  }

  /** A project with a file for each dependency, whose one error a patch of that clears. */
  private Step patching(int dependencies) throws IOException {
    Path project = lab.newFolder();
    Files.writeString(
        project.resolve("tsconfig.json"),
        "{\"compilerOptions\": {\"strict\": true, \"module\": \"nodenext\", \"skipLibCheck\": true}}");
    for (int at = 0; at < dependencies; at++) {
      Path folder = Files.createDirectories(project.resolve("node_modules/door" + at));
      Files.writeString(folder.resolve("package.json"), "{\"name\": \"door" + at + "\"}");
      Files.writeString(folder.resolve("index.d.ts"), "export function open(a: { key?: 1 }): 1;");
      String use = "export const use = (key?: 1) => open({ key });";
      Files.writeString(
          project.resolve(at + ".ts"), "import { open } from 'door" + at + "';" + use);
    }
    return new Invocation(lab, 1, "compare", "--project=" + project)
        .with("--option=exactOptionalPropertyTypes")
        .storing(dependencies, "patches");
  }
}
