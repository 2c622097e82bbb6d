package typequake.runner;

import typequake.crawler.Sources;

/**
 * The packages that a run is about.
 *
 * @param withDependencies whether all that their types load is meant too
 */
public record Selection(Sources sources, boolean withDependencies, Shard shard) {
  /** Folders, files, archives or packages of the registry; with none, the working directory. */
  public static Selection of(String... named) {
    return new Selection(Sources.of(named).orWorkingDirectory(), false, Shard.WHOLE);
  }

  /** As on a command line. */
  public String describe() {
    return sources.describe()
        + (withDependencies ? " --with-dependencies" : "")
        + (shard.equals(Shard.WHOLE) ? "" : " --shard " + shard);
  }
}
