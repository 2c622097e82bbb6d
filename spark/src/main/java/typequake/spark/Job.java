package typequake.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * What the user asked of the cluster.
 *
 * @param lock a file that {@code crawl --lock} wrote
 * @param out a folder of any file system that Hadoop knows
 * @param command {@code scan} or {@code compare}, with its flags
 */
record Job(String lock, String out, int shards, List<String> command) implements Serializable {
  private static final String USAGE =
      "the arguments are LOCK OUT SHARDS scan|compare [FLAG...], as in: types.lock out 64 scan";
  private static final int MAX_SHARDS = 99_999;

  /** The job sets the first three itself. The others act on one shard, and would mislead. */
  private static final List<String> REFUSED_FLAGS =
      List.of("--db", "--shard", "--lockfile", "--fail-on", "--baseline", "--update-baseline");

  Job {
    command = List.copyOf(command);
  }

  static Job parse(List<String> arguments) {
    if (arguments.size() < 4 || !List.of("scan", "compare").contains(arguments.get(3))) {
      throw new WrongCall(USAGE);
    }
    int shards = arguments.get(2).matches("\\d{1,9}") ? Integer.parseInt(arguments.get(2)) : 0;
    if (shards < 1 || shards > MAX_SHARDS) {
      throw new WrongCall("SHARDS must be from 1 to " + MAX_SHARDS + ", not " + arguments.get(2));
    }
    Job job =
        new Job(arguments.get(0), arguments.get(1), shards, arguments.subList(3, arguments.size()));
    for (String flag : REFUSED_FLAGS) {
      if (job.has(flag)) {
        throw new WrongCall(flag + " cannot be used in a Spark job");
      }
    }
    return job;
  }

  boolean has(String flag) {
    return command.stream().anyMatch(word -> word.equals(flag) || word.startsWith(flag + "="));
  }

  String folderOf(int shard) {
    return String.format(Locale.ROOT, "shard-%05d", shard);
  }
}
