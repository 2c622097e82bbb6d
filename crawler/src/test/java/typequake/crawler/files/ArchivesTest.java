package typequake.crawler.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.model.Limits;
import typequake.model.closure.TypedPackage;

class ArchivesTest {
  @TempDir Path folder;

  @Test
  void stripsAnyFirstFolderAndLetsTheLastDuplicateWin() throws IOException {
    TypedPackage read =
        read(tar(file("react-dom/a.d.ts", 1), file("other/a.d.ts", 2), file("lost.d.ts", 1)));
    assertThat(read.files()).containsOnlyKeys("a.d.ts", "package.json");
    assertThat(read.files().get("a.d.ts").size()).isEqualTo(2);
  }

  @Test
  void keepsOnlyTheNamesOfJavaScript() throws IOException {
    TypedPackage read = read(tar(file("p/a.js", 5), file("p/README.md", 5)));
    assertThat(read.files()).containsOnlyKeys("a.js", "package.json");
    assertThat(read.files().get("a.js").hasText()).isFalse();
  }

  @Test
  void linksAreNotMadeAndCannotBeWrittenThrough() throws IOException {
    Path outside = Files.createDirectory(folder.resolve("outside"));
    Path target = folder.resolve("target");
    byte[] archive =
        tar(
            link("p/soft", TarConstants.LF_SYMLINK, outside.toString()),
            link("p/hard.d.ts", TarConstants.LF_LINK, "../outside/file"),
            file("p/soft/a.d.ts", 1));
    Archives.unpack(new ByteArrayInputStream(archive), target, Limits.PACKAGE, path -> true);
    assertThat(outside).isEmptyDirectory();
    assertThat(filesBelow(folder)).containsExactly(target.resolve("soft/a.d.ts"));
  }

  @Property(seed = "7", tries = 300)
  void noEntryLeavesTheFolder(@ForAll("names") String name) throws IOException {
    Path root = Files.createTempDirectory("archives");
    try {
      // Deep enough that an escape would still land inside the test's own folder.
      Path target = root.resolve("1/2/3/4/5/6/7/target");
      byte[] archive = tar(file(name.replace("ROOT", root.toString()), 1), file("p/kept", 1));
      Archives.unpack(new ByteArrayInputStream(archive), target, Limits.PACKAGE, path -> true);
      assertThat(filesBelow(root))
          .contains(target.resolve("kept"))
          .allMatch(at -> at.startsWith(target));
    } finally {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.of("../", "..\\", "./", "p/", "a//", "ROOT/", "C:\\", ".../", "é/")
        .list()
        .ofMaxSize(6)
        .map(segments -> String.join("", segments) + "file");
  }

  @Test
  void refusesTooManyEntries() throws IOException {
    byte[] archive = tar(file("p/a", 1), file("p/b", 1), file("p/c", 1));
    assertThatThrownBy(
            () -> Archives.read(new ByteArrayInputStream(archive), "p", new Limits(2, 1 << 20)))
        .isInstanceOf(Limits.Exceeded.class)
        .hasMessageContaining("limit of 2 files");
  }

  @Test
  void refusesByTheHeaderWithoutReadingTheContent() throws IOException {
    assertThatThrownBy(() -> read(header("p/huge.bin", 3L << 30)))
        .hasMessageContaining("limit of 2048 MiB");
    assertThatThrownBy(() -> read(header("p/huge.d.ts", 65 << 20)))
        .hasMessageContaining("limit of 64 MiB");
  }

  @Test
  void namesTheDamage() throws IOException {
    byte[] whole = tar(file("p/a.d.ts", 5000));
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 9)))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read("<html>".getBytes(UTF_8))).hasMessageContaining("damaged");
  }

  @Test
  void keepsExecuteBits() throws IOException {
    TarArchiveEntry program = file("p/tsc", 1);
    program.setMode(0755);
    Archives.unpack(
        new ByteArrayInputStream(tar(program, file("p/data", 1))),
        folder,
        Limits.PACKAGE,
        path -> true);
    assertThat(folder.resolve("tsc")).isExecutable();
    assertThat(Files.isExecutable(folder.resolve("data"))).isFalse();
  }

  private static TypedPackage read(byte[] archive) throws IOException {
    return Archives.read(new ByteArrayInputStream(archive), "p", Limits.PACKAGE);
  }

  private static List<Path> filesBelow(Path root) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      return paths.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)).toList();
    }
  }

  private static TarArchiveEntry file(String name, long size) {
    TarArchiveEntry entry = new TarArchiveEntry(name, true);
    entry.setSize(size);
    return entry;
  }

  private static TarArchiveEntry link(String name, byte kind, String target) {
    TarArchiveEntry entry = new TarArchiveEntry(name, kind);
    entry.setLinkName(target);
    return entry;
  }

  private static byte[] header(String name, long size) {
    byte[] block = new byte[1024];
    file(name, size).writeEntryHeader(block);
    return block;
  }

  private static byte[] tar(TarArchiveEntry... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar =
        new TarArchiveOutputStream(new GZIPOutputStream(bytes), UTF_8.name())) {
      tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (TarArchiveEntry entry : entries) {
        tar.putArchiveEntry(entry);
        tar.write(" ".repeat((int) entry.getSize()).getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }
}
