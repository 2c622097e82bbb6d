package typequake.compiler;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import typequake.compiler.syntax.SourceFile;

/**
 * A running compiler. Unless it is given the disk, it sees only its library and the files that it
 * is handed.
 */
public final class Engine {
  private static final int BATCH_SIZE = 4096;
  private static final int ANCHORS = 12;

  /** The compiler's memory grows a little with each request, and a new one starts quickly. */
  static final int REQUESTS_IN_A_LIFE = 100_000;

  private final Installation installation;
  private final Connection connection;
  private final Map<String, JsonNode> answers = new HashMap<>();
  private final TreeCache trees = new TreeCache();
  private final QuestionQueue queue = new QuestionQueue(this);
  private final EnginePool pool;
  private final Chores chores = new Chores(this);
  private final Map<String, Snapshot> anchors = new LinkedHashMap<>(ANCHORS, 1, true);
  private Duration allowed = Duration.ZERO;
  private long halfTime;
  private boolean panicked;
  private long requests;

  Engine(Installation installation, int threads, EnginePool pool) {
    this.pool = pool;
    this.installation = installation;
    connection = installation.connect(threads);
  }

  /** Parses one file that belongs to no program. */
  public SourceFile parse(String path, String text) {
    return parseAlone(
        "createSourceFile", Wire.object().put("fileName", "/" + path).put("sourceText", text));
  }

  SourceFile parseAlone(String method, ObjectNode request) {
    request.putObject("options");
    SourceFile file = new SourceFile(callForBytes(method, request));
    call("releaseSourceFile", Wire.object().put("lease", file.lease()));
    return file;
  }

  /** A file system of exactly these files, keyed by absolute path. */
  public Snapshot open(Map<String, String> files) {
    ObjectNode fileSystem = Wire.object().put("kind", "full");
    files.forEach(fileSystem.putObject("files")::put);
    String libraries = Host.name(installation.directory());
    fileSystem
        .putObject("symlinks")
        .putObject(libraries)
        .put("target", libraries)
        .put("host", true);
    return Snapshot.create(this, fileSystem);
  }

  /** The disk with some files added or replaced, for a user's own project. */
  public Snapshot openDisk(Map<String, String> files) {
    return Snapshot.create(this, Snapshot.layer(files).withObjectProperty("fileSystem"));
  }

  /**
   * Keeps these files, and the library files they use, parsed until a few newer sets push them out.
   * Later programs that hold the same text at the same path then skip that work.
   */
  public Snapshot keepParsed(
      String key, Supplier<Map<String, String>> files, List<String> roots, ObjectNode options) {
    return keep(
        key + options,
        () -> {
          try (Snapshot bare = open(files.get())) {
            return bare.anchoring(roots, options);
          }
        });
  }

  /** The snapshot under this key, which stays open until a few newer ones push it out. */
  public Snapshot keep(String key, Supplier<Snapshot> make) {
    Snapshot anchor = anchors.get(key);
    if (anchor == null) {
      anchor = make.get();
      anchors.put(key, anchor);
      if (anchors.size() > ANCHORS) {
        requireNonNull(anchors.remove(anchors.keySet().iterator().next())).close();
      }
    }
    return anchor;
  }

  /**
   * Works out a small answer once for all compilers of the pool. The key must cover all that it
   * depends on, and always stand for the same class of value.
   */
  @SuppressWarnings("unchecked")
  public <T> T share(String key, Supplier<T> work) {
    Object known = pool.shared().get(key);
    if (known == null) {
      known = work.get();
      pool.shared().put(key, known);
    }
    return (T) known;
  }

  /** What the compiler objects to in these options, written as in a tsconfig.json. */
  public List<String> problems(ObjectNode options) {
    return share("problems " + options, () -> findProblems(options));
  }

  private List<String> findProblems(ObjectNode options) {
    List<Diagnostic> problems = Wire.list(parseConfig(options).path("errors"), Diagnostic::read);
    if (problems.isEmpty()) {
      try (Snapshot empty = open(Map.of("/empty.d.ts", ""))) {
        problems = empty.program(List.of("/empty.d.ts"), options).setupErrors();
      }
    }
    return problems.stream().map(Diagnostic::text).toList();
  }

  /**
   * Offers work to a compiler of the pool that has nothing to do. If none has started it by the
   * time that its result is read, this one does it. It must use nothing but the compiler that it is
   * given.
   */
  public <T> Supplier<T> offer(Function<Engine, T> work) {
    Supplier<T> result = chores.offer(work);
    pool.findHelp(this);
    return result;
  }

  /** No other compiler starts on what was offered so far. Its results can still be read. */
  public void withdrawOffers() {
    chores.drop();
  }

  /** Whether another compiler of the pool is doing work that this one offered. */
  public boolean isBeingHelped() {
    return pool.isHelping(this);
  }

  /** For a wait during which other work may use this compiler. See {@link Checker#outsideWaves}. */
  public <T> T outsideWaves(Supplier<T> work) {
    return queue.outsideWaves(work);
  }

  /** Whether more than half of the time that the pool allowed is gone. */
  public boolean isPastHalfTime() {
    return System.nanoTime() - halfTime > 0;
  }

  /** Gives a part of the work a limit of its own, past which this compiler is killed. */
  public <T> T within(Duration limit, Supplier<T> work) {
    return within(limit, limit, work);
  }

  private <T> T within(Duration delay, Duration named, Supplier<T> work) {
    Future<?> alarm = pool.expireAfter(delay, named, this);
    try {
      return work.get();
    } finally {
      alarm.cancel(false);
    }
  }

  /**
   * Kills this compiler if one part of the work takes two thirds of the time that the pool allowed.
   */
  public void withinShare(Runnable part) {
    within(
        allowed.multipliedBy(2).dividedBy(3),
        allowed,
        () -> {
          part.run();
          return true;
        });
  }

  /** Ends work that asks nothing, once the compiler has been killed for lack of time. */
  void requireTime() {
    connection.requireTime();
  }

  void startClock(Duration limit) {
    allowed = limit;
    halfTime = System.nanoTime() + limit.toNanos() / 2;
  }

  Chores chores() {
    return chores;
  }

  public boolean isLibraryFile(String path) {
    return path.startsWith(Host.name(installation.directory()) + "/");
  }

  public String version() {
    return pool.version();
  }

  Connection connection() {
    return connection;
  }

  /** Requests take options in the compiler's internal form, where enumerations are numbers. */
  JsonNode internalOptions(ObjectNode options) {
    return parseConfig(options).path("options");
  }

  /** A resolver of module names that does not look for the absent ones. */
  JsonNode resolver(JsonNode internalOptions, List<String> absent) {
    ObjectNode request = Wire.object().set("compilerOptions", internalOptions);
    ArrayNode entries =
        request.putObject("moduleResolutions").put("fallback", "resolve").putArray("entries");
    absent.forEach(name -> entries.addObject().put("moduleName", name).putObject("result"));
    return callOnce("createModuleResolver", request);
  }

  TreeCache trees() {
    return trees;
  }

  QuestionQueue queue() {
    return queue;
  }

  /** Notes that one request of a batch failed. */
  CompilerFailure refusal(String method, String answer) {
    panicked = true;
    return CompilerFailure.refused(method, answer);
  }

  JsonNode call(String method, ObjectNode parameters) {
    return Wire.read(callForBytes(method, parameters));
  }

  byte[] callForBytes(String method, ObjectNode parameters) {
    queue.settle();
    send(method, Wire.write(parameters));
    return receive(method);
  }

  void send(String method, byte[] parameters) {
    requests++;
    connection.send(method, parameters);
  }

  byte[] receive(String method) {
    try {
      return connection.receive(method);
    } catch (CompilerFailure e) {
      panicked = true;
      throw e;
    }
  }

  /**
   * Asks which file each name leads to, in few round trips. Those that lead to none are left out.
   *
   * @param pointer to the object in a reply that names the file
   */
  <K> Map<K, String> resolveEach(
      String method, List<K> names, Function<K, ObjectNode> request, String pointer) {
    Map<K, String> files = new LinkedHashMap<>();
    for (int from = 0; from < names.size(); from += BATCH_SIZE) {
      List<K> part = names.subList(from, Math.min(from + BATCH_SIZE, names.size()));
      ObjectNode batch = Wire.object();
      ArrayNode requests = batch.putArray("requests");
      part.forEach(
          name -> requests.addObject().put("method", method).set("params", request.apply(name)));

      Iterator<K> asked = part.iterator();
      for (JsonNode response : call("batchRequests", batch).path("responses")) {
        if (response.hasNonNull("error")) {
          throw refusal(method, response.path("error").asText());
        }
        files.put(asked.next(), response.at(pointer).path("resolvedFileName").asText());
      }
    }
    files.values().removeIf(String::isEmpty);
    return files;
  }

  /** A process that refused a request may have been left in any state. */
  boolean isReusable() {
    return !panicked && connection.isAlive();
  }

  boolean isWorn() {
    return requests >= REQUESTS_IN_A_LIFE;
  }

  private JsonNode parseConfig(ObjectNode options) {
    ObjectNode request = Wire.object().put("configDirectory", "/");
    ObjectNode config = request.putObject("json");
    config.set("compilerOptions", options);
    config.putArray("files").add("a.ts");
    return callOnce("parseJsonConfigFileContent", request);
  }

  /** For a request whose answer stays true for as long as the process lives. */
  private JsonNode callOnce(String method, ObjectNode request) {
    return answers.computeIfAbsent(method + request, key -> call(method, request));
  }
}
