package typequake.analyzer.load;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import typequake.model.closure.FileSet;

/** The texts of a file set by absolute path. It is opened on first use, and each is read once. */
final class LazyTexts extends AbstractMap<String, String> {
  private final String folder;
  private final FileSet[] sets;
  private final Map<Object, String> read = new ConcurrentHashMap<>();
  private @Nullable Map<String, Supplier<String>> readers;

  LazyTexts(String folder, FileSet... sets) {
    this.folder = folder;
    this.sets = sets;
  }

  @Override
  public Set<String> keySet() {
    return readers().keySet();
  }

  @Override
  public int size() {
    return readers().size();
  }

  @Override
  public boolean containsKey(Object path) {
    return readers().containsKey(path);
  }

  @Override
  public @Nullable String get(Object path) {
    Supplier<String> reader = readers().get(path);
    return reader == null ? null : read.computeIfAbsent(path, key -> reader.get());
  }

  @Override
  public Set<Entry<String, String>> entrySet() {
    Map<String, String> texts = new TreeMap<>();
    readers().forEach((path, reader) -> texts.put(path, reader.get()));
    return texts.entrySet();
  }

  private synchronized Map<String, Supplier<String>> readers() {
    if (readers == null) {
      Map<String, Supplier<String>> placed = new TreeMap<>();
      for (FileSet set : sets) {
        set.reader().get().forEach((path, reader) -> placed.put(folder + path, reader));
      }
      readers = placed;
    }
    return readers;
  }
}
