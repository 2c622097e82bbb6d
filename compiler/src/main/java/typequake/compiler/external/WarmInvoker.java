package typequake.compiler.external;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Keeps a compiler running, with one process for each thread that needs it. */
abstract class WarmInvoker<S extends Session> implements Invoker {
  private final Map<Thread, S> idle = new ConcurrentHashMap<>();
  private final Set<S> running = ConcurrentHashMap.newKeySet();
  private final SharedErrors.Memory memory = new SharedErrors.Memory();

  abstract S start();

  @Override
  public Output compile(ProjectFolder folder, ObjectNode options, boolean cold, Duration limit) {
    boolean whole =
        cold || options.path("skipLibCheck").asBoolean() || !options.path("noEmit").asBoolean();
    return with(
        limit,
        session -> {
          Output opened = session.open(folder, cold, whole);
          return opened.unchecked().isEmpty()
              ? opened
              : new SharedErrors(memory, session, folder, opened).complete(options);
        });
  }

  @Override
  public void close() {
    running.forEach(this::stop);
  }

  /** A thread prefers the process that it had last, which has its package parsed. */
  <T> T with(Duration limit, Function<S, T> work) {
    S session =
        Stream.concat(Stream.of(Thread.currentThread()), idle.keySet().stream())
            .flatMap(thread -> Stream.ofNullable(idle.remove(thread)))
            .findFirst()
            .orElseGet(this::start);
    running.add(session);
    try {
      T result = session.child().within(limit, () -> work.apply(session));
      if (session.isWorn()) {
        stop(session);
      } else {
        idle.put(Thread.currentThread(), session);
      }
      return result;
    } catch (NoAnswer e) {
      stop(session);
      throw e;
    }
  }

  private void stop(S session) {
    session.child().close();
    running.remove(session);
  }
}
