package typequake.compiler;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.SourceFile;

/** The latest trees of one compiler. A file keeps its id for as long as it stays parsed there. */
final class TreeCache {
  private static final long MAX_BYTES = 32L << 20;

  private record Kept(SourceFile file, int bytes) {}

  private final Map<Long, Kept> byId = new LinkedHashMap<>(16, 0.75f, true);
  private long bytes;

  @Nullable SourceFile find(long id) {
    Kept kept = byId.get(id);
    return kept == null ? null : kept.file();
  }

  void keep(SourceFile file, int size) {
    bytes += byId.put(file.id(), new Kept(file, size)) == null ? size : 0;
    for (Iterator<Kept> oldest = byId.values().iterator(); bytes > MAX_BYTES; oldest.remove()) {
      bytes -= oldest.next().bytes();
    }
  }
}
