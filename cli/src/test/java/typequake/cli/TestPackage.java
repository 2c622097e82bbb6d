package typequake.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import typequake.crawler.files.Documents;
import typequake.crawler.npm.Spec;

/** A small package, made up for a test. */
final class TestPackage {
  /** Gives a proven error: the optional property does not fit the signature. */
  static final String FRAGILE =
      """
      export interface Tags {
        [name: string]: string;
        owner?: string;
      }
      """;

  final ObjectNode manifest = Documents.JSON.createObjectNode();
  private final Map<String, String> files = new TreeMap<>();

  /** Takes {@code name@version}. */
  TestPackage(String label) {
    Spec spec = Spec.split(label);
    manifest.put("name", spec.name()).put("version", spec.wanted());
  }

  static TestPackage typed(String label) {
    return typed(label, "export type Value = 1;");
  }

  static TestPackage typed(String label, String declarations) {
    return new TestPackage(label).with("index.d.ts", declarations);
  }

  static TestPackage untyped(String label) {
    return new TestPackage(label).with("index.js", "exports.value = 1;");
  }

  /** One whose types re-export those of a dependency. */
  static TestPackage using(String label, String dependency, String range) {
    return typed(label, "export { Value } from '" + dependency + "';").needing(dependency, range);
  }

  TestPackage with(String path, String text) {
    files.put(path, text);
    return this;
  }

  TestPackage needing(String name, String range) {
    return listing("dependencies", name, range);
  }

  TestPackage listing(String field, String name, String range) {
    manifest.withObjectProperty(field).put(name, range);
    return this;
  }

  Map<String, String> files() {
    Map<String, String> all = new TreeMap<>(files);
    all.putIfAbsent("package.json", manifest.toString());
    return all;
  }

  byte[] tarball() {
    Map<String, byte[]> contents = new TreeMap<>();
    files().forEach((path, text) -> contents.put(path, text.getBytes(UTF_8)));
    return tarball(contents);
  }

  static byte[] tarball(Map<String, byte[]> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        byte[] content = file.getValue();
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
    return bytes.toByteArray();
  }
}
