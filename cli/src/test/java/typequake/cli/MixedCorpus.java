package typequake.cli;

import static typequake.cli.TestPackage.FRAGILE;
import static typequake.cli.TestPackage.typed;
import static typequake.cli.TestPackage.untyped;
import static typequake.cli.TestPackage.using;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Packages with findings, a shared dependency, namesakes, and most of the statuses. */
final class MixedCorpus {
  static final String LIST = "list.txt";

  private MixedCorpus() {}

  static void write(Workbench bench) throws IOException {
    bench.write("node_modules/shared", typed("shared@1.0.0", FRAGILE + "export type Value = 1;"));
    List<TestPackage> packages = new ArrayList<>();
    for (int number = 0; number < 6; number++) {
      packages.add(typed("fragile" + number + "@1.0.0", FRAGILE.replace("owner", "o" + number)));
      packages.add(using("user" + number + "@1.0.0", "shared", "1"));
    }
    packages.add(typed("fragile0@1.0.0", FRAGILE));
    packages.add(untyped("plain@1.0.0"));
    packages.add(typed("syntax@1.0.0", "export interface {"));
    packages.add(using("lonely@1.0.0", "absent", "1"));
    StringBuilder list = new StringBuilder();
    for (int at = 0; at < packages.size(); at++) {
      bench.write("p" + at, packages.get(at));
      list.append("./p").append(at).append('\n');
    }
    bench.write(LIST, list.toString());
  }
}
