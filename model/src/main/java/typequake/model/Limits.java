package typequake.model;

import java.io.IOException;

/**
 * How much one archive or folder may hold.
 *
 * @param entries files, folders and links
 * @param unpackedBytes everything in an archive, also what is not kept
 */
public record Limits(int entries, long unpackedBytes) {
  /** The largest icon sets have about 40,000 files, and the largest binaries some 500 MB. */
  public static final Limits PACKAGE = new Limits(200_000, 2L << 30);

  /** DefinitelyTyped has fewer than 100,000 files. */
  public static final Limits CHECKOUT = new Limits(1_000_000, 8L << 30);

  /** One file whose text is read. The largest generated declarations have about 20 MB. */
  public static final int FILE_BYTES = 64 << 20;

  /** All the text of one package, which the compiler must hold at once. */
  public static final long TEXT_BYTES = 256L << 20;

  /** A package of data may hold any amount of JSON; a declaration imports little of it. */
  public static final int JSON_BYTES = 4 << 20;

  /** Input past a limit. Trying again cannot help. */
  public static final class Exceeded extends IOException {
    private static final long serialVersionUID = 1L;

    public Exceeded(String message) {
      super(message);
    }
  }

  public void checkEntries(int count) throws Exceeded {
    if (count > entries) {
      throw new Exceeded("it holds more than the limit of " + entries + " files");
    }
  }

  public void checkUnpacked(long bytes) throws Exceeded {
    if (bytes > unpackedBytes) {
      throw new Exceeded("it unpacks to more than the limit of " + (unpackedBytes >> 20) + " MiB");
    }
  }

  public static void checkFile(String path, long bytes) throws Exceeded {
    if (bytes > FILE_BYTES) {
      throw new Exceeded(path + " is larger than the limit of " + (FILE_BYTES >> 20) + " MiB");
    }
  }

  public static void checkText(long bytes) throws Exceeded {
    if (bytes > TEXT_BYTES) {
      throw new Exceeded("its text is larger than the limit of " + (TEXT_BYTES >> 20) + " MiB");
    }
  }
}
