package typequake.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The job's folder. A shard counts once it has its marker, since an object store renames file by
 * file.
 */
final class Output {
  private static final String DESCRIPTION = "_job";
  private static final String DRAFTS = "_drafts";
  private static final String MARKER = "_SUCCESS";

  private final FileSystem files;
  private final Path folder;

  Output(String location, Configuration hadoop) throws IOException {
    files = new Path(location).getFileSystem(hadoop);
    folder = files.makeQualified(new Path(location));
  }

  /** The same from any machine and any working directory. */
  String location() {
    return folder.toString();
  }

  /** Refuses a folder with anything in it but shards of this very job. */
  void claim(Job job, java.nio.file.Path lock, java.nio.file.Path distribution) throws IOException {
    String description =
        "typequake job, format 1\nlock %s\ndistribution %s\nshards %s\ncommand %s\n"
            .formatted(hash(lock), hash(distribution), job.shards(), job.command());
    Path file = new Path(folder, DESCRIPTION);
    if (files.exists(file) && names().stream().anyMatch(name -> !name.startsWith("_"))) {
      try (InputStream in = files.open(file)) {
        if (!new String(in.readAllBytes(), UTF_8).equals(description)) {
          throw new WrongCall(
              job.out() + " holds shards of another lock, command or typequake: name a new folder");
        }
      }
    } else if (files.exists(folder) && !files.exists(file) && !names().isEmpty()) {
      throw new WrongCall(job.out() + " holds other files: name a new folder");
    } else {
      try (OutputStream out = files.create(file)) {
        out.write(description.getBytes(UTF_8));
      }
    }
  }

  List<Integer> missingShards(Job job) throws IOException {
    List<Integer> missing = new ArrayList<>();
    for (int shard = 1; shard <= job.shards(); shard++) {
      if (!isWhole(new Path(folder, job.folderOf(shard)))) {
        missing.add(shard);
      }
    }
    return missing;
  }

  /** Replaces what a lost attempt left, unless that is whole. */
  void publish(java.nio.file.Path local, String name) throws IOException {
    Path drafts = new Path(folder, DRAFTS);
    Path draft = new Path(drafts, "_" + UUID.randomUUID());
    Path target = new Path(folder, name);
    files.mkdirs(drafts);
    files.copyFromLocalFile(new Path(local.toUri()), draft);
    if (isWhole(target)) {
      return;
    }
    files.delete(target, true);
    if (!files.rename(draft, target)) {
      throw new IOException("cannot rename " + draft + " to " + target);
    }
    files.create(new Path(target, MARKER)).close();
  }

  private boolean isWhole(Path shard) throws IOException {
    return files.exists(new Path(shard, MARKER));
  }

  void removeDrafts() throws IOException {
    files.delete(new Path(folder, DRAFTS), true);
  }

  private Set<String> names() throws IOException {
    return Stream.of(files.listStatus(folder))
        .map(each -> each.getPath().getName())
        .collect(toSet());
  }

  private static String hash(java.nio.file.Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return DigestUtils.sha256Hex(in);
    }
  }
}
