package typequake.crawler.files;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Computes each value once, also when threads ask at the same time. It remembers failures too. */
public final class Memo<K, V> {

  private final Map<K, Slot<V>> slots = new ConcurrentHashMap<>();

  /** The maker must not ask the same memo for its own key. */
  public V get(K key, IOSupplier<V> maker) throws IOException {
    return slots.computeIfAbsent(key, unused -> new Slot<>()).get(maker);
  }

  private static final class Slot<V> {
    private @Nullable V value;
    private @Nullable IOException failure;

    synchronized V get(IOSupplier<V> maker) throws IOException {
      if (failure != null) {
        throw failure;
      }
      if (value == null) {
        try {
          value = maker.get();
        } catch (IOException e) {
          failure = e;
          throw e;
        }
      }
      return value;
    }
  }
}
