package typequake.report;

import java.nio.file.Path;
import java.util.Random;
import typequake.model.Location;
import typequake.model.RuleInfo;

/** Writes a synthetic scan of 10,000 packages and a million findings, for timing by hand. */
public final class LargeStore {
  private static final int PACKAGES = 10_000;
  private static final int FINDINGS_EACH = 100;

  private LargeStore() {}

  public static void main(String[] arguments) {
    Random random = new Random(1);
    PackageSketch[] packages = new PackageSketch[PACKAGES];
    for (int number = 0; number < PACKAGES; number++) {
      PackageSketch sketch = new PackageSketch("package-" + number, "1.0.0");
      // Low numbers get most of the dependents, as popular packages do.
      random
          .doubles(Math.min(number, 8))
          .mapToInt(draw -> (int) (Math.pow(draw, 4) * PACKAGES))
          .distinct()
          .forEach(dependency -> sketch.loads("package-" + dependency, "1.0.0", null));
      for (int finding = 0; finding < FINDINGS_EACH; finding++) {
        RuleInfo rule = Stores.RULES.get(random.nextInt(Stores.RULES.size()));
        String symbol = "Type" + random.nextInt(100_000) + ".member";
        Location at = new Location("index.d.ts", 2, 25, 3, symbol);
        sketch.proven(Long.toHexString(random.nextLong()), rule, at, symbol + " takes no number.");
      }
      packages[number] = sketch;
    }
    Stores.scan(Path.of(arguments[0]), packages);
  }
}
