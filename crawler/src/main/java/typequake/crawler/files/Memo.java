package typequake.crawler.files;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Computes each value once, also when threads ask at the same time. It remembers failures too. */
public final class Memo<K, V> {
  /** Makes a value. It must not ask the same memo for its own key. */
  @FunctionalInterface
  public interface Maker<V> {
    V make() throws IOException;
  }

  private final Map<K, Slot<V>> slots = new ConcurrentHashMap<>();

  public V get(K key, Maker<V> maker) throws IOException {
    return slots.computeIfAbsent(key, unused -> new Slot<>()).get(maker);
  }

  private static final class Slot<V> {
    private @Nullable V value;
    private @Nullable IOException failure;

    synchronized V get(Maker<V> maker) throws IOException {
      if (failure != null) {
        throw failure;
      }
      if (value == null) {
        try {
          value = maker.make();
        } catch (IOException e) {
          failure = e;
          throw e;
        }
      }
      return value;
    }
  }
}
