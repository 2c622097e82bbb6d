package typequake.analyzer;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import typequake.compiler.Checksum;
import typequake.compiler.Engine;
import typequake.model.Gap;
import typequake.model.closure.Hashes;

/** Tells builds of typequake apart, so that no stored result outlives the code that made it. */
public final class CodeHash {
  private static final Map<String, String> BY_SOURCE = new ConcurrentHashMap<>();

  private CodeHash() {}

  /** Of all the code that decides what the analyzer finds. */
  public static String ofAnalyzer() {
    return of(CodeHash.class) + of(Engine.class) + of(Gap.class);
  }

  /** Of the archive or the folder that a class was loaded from. */
  public static String of(Class<?> member) {
    return BY_SOURCE.computeIfAbsent(
        member.getProtectionDomain().getCodeSource().getLocation().toString(),
        source -> read(member));
  }

  private static String read(Class<?> member) {
    try {
      Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      try (Stream<Path> files = Files.walk(source)) {
        List<String> hashes = new ArrayList<>();
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          hashes.add(Checksum.of(file, List.of()));
        }
        return Hashes.of(hashes);
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot read the code of " + member.getName(), e);
    }
  }
}
