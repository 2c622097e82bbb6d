package typequake.report;

import static java.util.stream.Collectors.joining;
import static typequake.queries.text.Plain.shellWord;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typequake.model.Side;
import typequake.queries.replay.StoredReplay;
import typequake.queries.replay.StoredReplay.World;
import typequake.queries.text.Json;
import typequake.queries.text.Plain;
import typequake.queries.text.Words;

/**
 * A replay as text to paste into a shell. It works in a new folder, stops at the first step that
 * fails, and runs no code but the compilers'.
 */
public final class ReplayScript {
  /** Any other version is somebody's own build. */
  private static final String ON_NPM =
      "\\d+\\.\\d+\\.\\d+(-(beta|rc|(dev|insiders)\\.\\d{8}[\\d.]*))?";

  /** A page's script puts its own address in the first line. */
  private static final String SITE =
      """
      SITE=${SITE:?set it to the full path or the address of the folder with this report}
      export npm_config_allow_remote=all
      """;

  /** Not {@code npm install}, which would choose the versions and places of dependencies anew. */
  private static final String UNPACK =
      """
      unpack() { t=$(npm pack --ignore-scripts --loglevel=error "$1"); mkdir -p "$2"; tar -xzf "$t" -C "$2" --strip-components="${3:-1}"; }
      """;

  /**
   * One run of {@code tsc}.
   *
   * @param setup the commands that lay its files out
   * @param outcome what it reports, in words that follow "tsc"
   */
  public record Trial(World world, List<String> roots, String setup, String outcome) {}

  private ReplayScript() {}

  /** Writes every file itself, which suits a small replay. */
  public static String of(StoredReplay replay) {
    return of(
        Stream.of(Side.values())
            .map(replay::world)
            .distinct()
            .map(
                world ->
                    new Trial(
                        world,
                        replay.roots(),
                        write(world.files()),
                        outcome(replay.error(), world.equals(replay.failing()))))
            .toList());
  }

  /** Takes one trial, or two. They share a folder if they have the same files. */
  public static String of(List<Trial> trials) {
    boolean isShared = trials.stream().map(Trial::setup).distinct().count() == 1;
    String setups = "\n" + trials.stream().map(Trial::setup).collect(joining());
    StringBuilder script = new StringBuilder("(\nset -e\n");
    script.append(setups.contains("\nunpack \"$SITE/") ? SITE : "");
    script.append("cd \"$(mktemp -d)\"\npwd\n");
    script.append(setups.contains("\nunpack ") ? UNPACK : "");
    script.append(isShared ? trials.get(0).setup() : "");
    StringBuilder runs = new StringBuilder();
    for (int at = 0; at < trials.size(); at++) {
      Trial trial = trials.get(at);
      World world = trial.world();
      String folder = isShared ? "" : "side" + (at + 1) + "/";
      String config = "tsconfig" + (isShared && trials.size() > 1 ? at + 1 : "") + ".json";
      script.append(isShared ? "" : "mkdir " + folder + "\ncd " + folder + "\n" + trial.setup());
      for (String root : trial.roots()) {
        if (!world.nameOf(root).equals(root)) {
          script.append("cp -- %s %s\n".formatted(shellWord(root), shellWord(world.nameOf(root))));
        }
      }
      script.append(write(config, tsconfig(world, trial.roots()).toString()));
      script.append(isShared ? "" : "cd ..\n");
      runs.append(
          "printf '%%s\\n' %s\n%s -p %s && echo 'It compiles.' || true\n"
              .formatted(
                  shellWord("== With " + world.label() + ", tsc " + trial.outcome()),
                  tsc(world.compiler(), at),
                  folder + config));
    }
    trials.stream()
        .map(trial -> trial.world().compiler())
        .distinct()
        .filter(version -> version.matches(ON_NPM))
        .map("npm install --ignore-scripts --prefix tsc-%1$s typescript@%1$s\n"::formatted)
        .forEach(script::append);
    return script.append(runs).append(')').toString();
  }

  /** What the failing side reports, or else the other. */
  public static String outcome(StoredReplay.Expected error, boolean fails) {
    if (fails) {
      return "reports "
          + error.code()
          + (error.file().isEmpty() ? "" : " at " + error.file() + ":" + error.line());
    }
    return error.otherErrors() == 0
        ? "reports no error"
        : "reports " + Words.count(error.otherErrors(), "other error");
  }

  /** The commands that write files, given by their paths. */
  public static String write(Map<String, String> files) {
    return files.entrySet().stream()
        .map(file -> write(file.getKey(), file.getValue()))
        .collect(joining());
  }

  /** The commands that write a file. Nothing in its text can end them. */
  public static String write(String path, String text) {
    String body = Plain.block(text);
    String end = "END";
    while (body.contains(end)) {
      end += "_";
    }
    int slash = path.lastIndexOf('/');
    return (slash < 0 ? "" : "mkdir -p -- " + shellWord(path.substring(0, slash)) + "\n")
        + "cat > %s <<'%s'\n%s%s%2$s\n"
            .formatted(shellWord(path), end, body, body.endsWith("\n") ? "" : "\n");
  }

  /** The command that puts a published package, such as {@code zod@4.6.7}, into a folder. */
  public static String unpack(String label, String folder) {
    return "unpack " + shellWord(label) + " " + shellWord(folder) + "\n";
  }

  /** The same for an archive of the site, which has its files one level deeper. */
  public static String unpackFromSite(String archive, String folder) {
    return "unpack \"$SITE/%s\" %s 2\n".formatted(archive, shellWord("./" + folder));
  }

  static ObjectNode tsconfig(World world, List<String> roots) {
    ObjectNode config = Json.MAPPER.createObjectNode();
    config.set("compilerOptions", world.options().deepCopy().put("noEmit", true));
    roots.stream().map(world::nameOf).forEach(config.putArray("files")::add);
    return config;
  }

  private static String tsc(String version, int trial) {
    return version.matches(ON_NPM)
        ? "tsc-" + version + "/node_modules/.bin/tsc"
        : "\"${TSC%d:?set it to the full path of this build of tsc, which npm lacks}\""
            .formatted(trial + 1);
  }
}
