package typequake.analyzer.script;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of a block, a function or a file. */
final class Scope {
  final Map<String, Value> variables = new HashMap<>();

  /** That of the function or the file, which has the {@code var}s and the result. */
  final Scope frame;

  @Nullable Value result;
  boolean hasReturned;

  /** The doubt in which its function was called. Its own variables are sure within that. */
  int doubt;

  private final @Nullable Scope outer;

  Scope(@Nullable Scope outer, boolean isFrame) {
    this.outer = outer;
    frame = isFrame || outer == null ? this : outer.frame;
  }

  /** The scope that declares the name, or else the file's. */
  Scope holding(String name) {
    return outer == null || variables.containsKey(name) ? this : outer.holding(name);
  }
}
