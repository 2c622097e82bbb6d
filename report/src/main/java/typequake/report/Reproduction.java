package typequake.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import typequake.model.Side;
import typequake.queries.OutputFolder;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.World;
import typequake.queries.text.Json;
import typequake.queries.text.Plain;

/** A folder in which a plain {@code tsc} replays a finding, a change or a failing cell. */
public record Reproduction(StoredReplay replay) {
  private static final Path DEFAULT_DATABASE = Path.of("typequake.duckdb");
  private static final String CONFIG = "tsconfig.json";
  private static final String BEFORE = "before/";

  /** The command that writes the reproduction with this id. */
  public static String command(String id, Path database) {
    return "typequake repro "
        + Plain.shellWord(id)
        + " --out repro"
        + (database.equals(DEFAULT_DATABASE)
            ? ""
            : " --db " + Plain.shellWord(database.toString()));
  }

  /** Writes the folder, and gives the paths of its files. */
  public SortedSet<String> writeTo(Path directory) {
    TreeMap<String, String> files = new TreeMap<>();
    for (Side side : Side.values()) {
      World world = replay.world(side);
      String folder = config(side).startsWith(BEFORE) ? BEFORE : "";
      for (Map.Entry<String, String> file : world.files().entrySet()) {
        files.put(folder + file.getKey(), file.getValue());
        if (replay.roots().contains(file.getKey())) {
          files.put(folder + world.nameOf(file.getKey()), file.getValue());
        }
      }
      files.put(config(side), tsconfig(world));
    }
    files.put("README.md", new ReproductionText(this).readme());
    try (OutputFolder folder = OutputFolder.open(directory, "repro", files.keySet())) {
      files.forEach((path, text) -> folder.write(path, text.getBytes(UTF_8)));
      folder.removeLeftovers();
    }
    return files.navigableKeySet();
  }

  /** What to run in the written folder, and what to expect. */
  public String instructions(Path directory) {
    return Plain.line(new ReproductionText(this).instructions(directory));
  }

  /** The path of a side's tsconfig file. The first side shares all that it can with the second. */
  String config(Side side) {
    World world = replay.world(side);
    World after = replay.world(Side.AFTER);
    if (!world.files().equals(after.files())) {
      return BEFORE + CONFIG;
    }
    return tsconfig(world).equals(tsconfig(after)) ? CONFIG : "tsconfig.before.json";
  }

  String tsconfig(World world) {
    return Json.text(ReplayScript.tsconfig(world, replay.roots()));
  }
}
