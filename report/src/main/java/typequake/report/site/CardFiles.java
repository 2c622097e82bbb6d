package typequake.report.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static typequake.queries.Resources.reportSql;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import typequake.model.RunInfo;
import typequake.model.Side;
import typequake.queries.OutputFolder;
import typequake.queries.Run;
import typequake.report.ReplayScript;
import typequake.results.store.Database;
import typequake.results.store.Row;

/** How a reader gets the files that were judged. Writes those that no registry has. */
final class CardFiles {
  private final OutputFolder folder;
  private final boolean replaces;
  private final Map<String, List<String>> commands = new HashMap<>();
  private final Map<String, String> unwritten = new TreeMap<>();
  private String archive = "";

  CardFiles(Database database, Run run, OutputFolder folder) {
    this.folder = folder;
    RunInfo.Sides sides = run.sides();
    replaces = sides != null && sides.varied().compareTo(RunInfo.Varied.DEPENDENCY) >= 0;
    database.forEach(reportSql("card-files"), this::add, run.id(), replaces);
    writeArchive();
  }

  /** The commands that lay a set of files out. */
  String setup(String sourceSet, Side side) {
    return String.join(
        "", commands.getOrDefault(sourceSet + (replaces && side == Side.AFTER), List.of()));
  }

  private void add(Row row) {
    if (row.value("source_set") == null) {
      if (!row.text("archive").equals(archive)) {
        writeArchive();
        archive = row.text("archive");
      }
      unwritten.put("files/" + row.text("name"), row.text("text"));
      return;
    }
    String place = row.text("folder");
    String command =
        row.value("published") != null
            ? ReplayScript.unpack(row.text("published"), place)
            : row.value("archive") != null
                ? ReplayScript.unpackFromSite(path(row.text("archive")), place)
                : ReplayScript.write(place + row.text("name"), row.text("text"));
    commands
        .computeIfAbsent(row.text("source_set") + row.flag("is_replaced"), key -> new ArrayList<>())
        .add(command.intern());
  }

  /** It is a package around the files, so that npm can fetch it from a folder or an address. */
  private void writeArchive() {
    if (unwritten.isEmpty()) {
      return;
    }
    unwritten.put("package.json", "{\"name\":\"files\",\"version\":\"0.0.0\"}");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    GzipParameters quickly = new GzipParameters();
    quickly.setCompressionLevel(Deflater.BEST_SPEED);
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GzipCompressorOutputStream(bytes, quickly), "UTF-8")) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, String> file : unwritten.entrySet()) {
        byte[] content = file.getValue().getBytes(UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry("package/" + file.getKey());
        entry.setSize(content.length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    folder.write(path(archive), bytes.toByteArray());
    unwritten.clear();
  }

  private static String path(String archive) {
    return "files/" + archive + ".tgz";
  }
}
