package typequake.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A place that a merge reads: another database, a folder of Parquet, or the target itself. */
record ShardSource(Path path, Kind kind) {
  private static final Pattern TABLE = Pattern.compile("\\{(\\w+)}");

  enum Kind {
    DATABASE,
    PARQUET,
    TARGET
  }

  /** The source's tables, as seen from the target's connection. */
  record Tables(UnaryOperator<String> names, Runnable release) implements AutoCloseable {
    /** Puts the source's table in place of each {@code {name}}. */
    String fill(String sql) {
      return TABLE
          .matcher(sql)
          .replaceAll(name -> Matcher.quoteReplacement(names.apply(name.group(1))));
    }

    @Override
    public void close() {
      release.run();
    }
  }

  /** Each once, and each known to be of typequake. */
  static List<ShardSource> all(List<Path> inputs, Path target) {
    Map<Path, ShardSource> byRealPath = new LinkedHashMap<>();
    for (Path input : inputs) {
      try {
        for (ShardSource source : at(input, target)) {
          byRealPath.putIfAbsent(source.path.toRealPath(), source);
        }
      } catch (IOException e) {
        throw StoreException.unusable("cannot read " + input + ": " + StoreException.firstLine(e));
      }
    }
    return new ArrayList<>(byRealPath.values());
  }

  Tables openIn(Database target) {
    Tables tables =
        switch (kind) {
          case TARGET -> new Tables(name -> name, () -> {});
          case PARQUET -> new Tables(name -> ParquetShard.table(path, name), () -> {});
          case DATABASE -> attached(target, path);
        };
    int format = (int) target.number(tables.fill("SELECT max(version) FROM {typequake_format}"));
    if (format == Schema.CURRENT.version()) {
      return tables;
    }
    tables.close();
    if (format < 1 || format > Schema.CURRENT.version()) {
      throw StoreException.unusable(
          "%s has format %d, and this typequake merges up to %d: use the typequake that wrote it"
              .formatted(path, format, Schema.CURRENT.version()));
    }
    UpgradedCopy copy =
        kind == Kind.PARQUET
            ? UpgradedCopy.ofParquet(path, format)
            : UpgradedCopy.ofDatabase(path, Schema.CURRENT);
    Tables upgraded = attached(target, copy.file());
    return new Tables(
        upgraded.names(),
        () -> {
          upgraded.close();
          copy.close();
        });
  }

  private static Tables attached(Database target, Path file) {
    target.execute("ATTACH " + Sql.literal(file) + " AS \"merge source\" (READ_ONLY)");
    return new Tables(
        name -> "\"merge source\"." + name, () -> target.execute("DETACH \"merge source\""));
  }

  @Override
  public String toString() {
    return path.toString();
  }

  private static List<ShardSource> at(Path input, Path target) throws IOException {
    if (!Files.exists(input)) {
      throw StoreException.unusable(input + " does not exist");
    }
    if (!Files.isDirectory(input)) {
      try (Database shard = Database.openForReading(input)) {
        if (shard.number("SELECT count(*) FROM runs") == 0) {
          throw StoreException.unusable(input + " holds no run");
        }
      }
      boolean isTarget = Files.exists(target) && Files.isSameFile(input, target);
      return List.of(new ShardSource(input, isTarget ? Kind.TARGET : Kind.DATABASE));
    }
    try (Stream<Path> children = Files.list(input)) {
      List<ShardSource> found =
          Stream.concat(Stream.of(input), children.sorted())
              .filter(ParquetShard::isAt)
              .map(folder -> new ShardSource(folder, Kind.PARQUET))
              .toList();
      if (found.isEmpty()) {
        throw StoreException.unusable(input + " is a folder with no shard of a Spark job in it");
      }
      return found;
    }
  }
}
