package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The questions that wait for one compiler. A round trip costs several times more than most answers
 * do, so whoever needs one answer sends all that wait.
 */
final class QuestionQueue {
  /** Bounds a reply, which can hold hundreds of symbols for each question. */
  private static final int BATCH_SIZE = 1024;

  /** A wave repeats the work of each item that waits, which does not pay for a short rest. */
  private static final int WORTH_A_WAVE = 4;

  private static final int MOST_WAVES = 24;

  /** Unwinds an item to its wave. It is an error, so that no handler on the way takes it. */
  private static final class Postponed extends Error {
    Postponed() {
      super(null, null, false, false);
    }
  }

  private final Postponed postponed = new Postponed();
  private final Engine engine;
  private final Deque<Asked<?>> waiting = new ArrayDeque<>();

  /** The requests that the compiler is answering. */
  private List<List<Asked<?>>> sent = List.of();

  private boolean isInWave;

  QuestionQueue(Engine engine) {
    this.engine = engine;
  }

  void add(Asked<?> asked) {
    waiting.add(asked);
  }

  /** Returns once every question has its answer. Within a wave, it gives up the item for now. */
  void await() {
    if (isInWave) {
      throw postponed;
    }
    flush();
  }

  /** See {@link Checker#inWaves}. */
  <T> void inWaves(Collection<T> items, Consumer<? super T> work) {
    if (isInWave) {
      if (!attempt(items, work).isEmpty()) {
        throw postponed;
      }
      return;
    }
    Collection<T> left = items;
    for (int wave = 0; wave < MOST_WAVES && left.size() >= WORTH_A_WAVE; wave++) {
      isInWave = true;
      try {
        left = attempt(left, work);
      } finally {
        isInWave = false;
      }
      flush();
    }
    left.forEach(work);
  }

  <T> T outsideWaves(Supplier<T> work) {
    boolean wasInWave = isInWave;
    isInWave = false;
    try {
      return work.get();
    } finally {
      isInWave = wasInWave;
    }
  }

  private <T> List<T> attempt(Collection<T> items, Consumer<? super T> work) {
    List<T> left = new ArrayList<>();
    for (T item : items) {
      engine.requireTime();
      try {
        work.accept(item);
      } catch (Postponed e) {
        left.add(item);
        if (waiting.size() >= BATCH_SIZE) {
          advance();
        }
      }
    }
    return left;
  }

  /** Loops, since reading an answer can queue further questions. */
  private void flush() {
    while (!waiting.isEmpty() || !sent.isEmpty()) {
      advance();
    }
  }

  /** Takes the reply that is on its way, so that another request can follow. */
  void settle() {
    List<List<Asked<?>>> answered = sent;
    read(answered, receive());
  }

  /** Sends the next batch, on which the compiler works while the previous reply is read. */
  private void advance() {
    List<List<Asked<?>>> answered = sent;
    byte[] reply = receive();
    List<List<Asked<?>>> next = nextRequests();
    if (!next.isEmpty()) {
      sent = next;
      send(next);
    }
    read(answered, reply);
  }

  private List<List<Asked<?>>> nextRequests() {
    List<List<Asked<?>>> requests = new ArrayList<>();
    Map<List<Object>, List<Asked<?>>> plural = new LinkedHashMap<>();
    for (int room = BATCH_SIZE; room > 0 && !waiting.isEmpty(); room--) {
      Asked<?> asked = waiting.remove();
      if (asked.checker.program().isClosed()) {
        asked.refuse("its program is closed");
      } else if (!asked.question.isPlural()) {
        requests.add(List.of(asked));
      } else {
        List<Object> key = List.of(asked.checker, asked.question.method());
        plural.computeIfAbsent(key, unused -> new ArrayList<>()).add(asked);
      }
    }
    requests.addAll(0, plural.values());
    return requests;
  }

  private void send(List<List<Asked<?>>> requests) {
    boolean isBatch = requests.size() > 1;
    StringBuilder text = new StringBuilder();
    for (List<Asked<?>> request : requests) {
      if (isBatch) {
        text.append(text.isEmpty() ? "{\"requests\":[" : ",").append("{\"method\":\"");
        text.append(request.get(0).question.method()).append("\",\"params\":");
      }
      writeParameters(request, text);
      text.append(isBatch ? "}" : "");
    }
    engine.send(methodOf(requests), text.append(isBatch ? "]}" : "").toString().getBytes(UTF_8));
  }

  private byte[] receive() {
    List<List<Asked<?>>> requests = sent;
    sent = List.of();
    try {
      return requests.isEmpty() ? new byte[0] : engine.receive(methodOf(requests));
    } catch (CompilerFailure e) {
      requests.forEach(
          request -> request.forEach(asked -> asked.refuse(String.valueOf(e.getMessage()))));
      throw e;
    }
  }

  private static String methodOf(List<List<Asked<?>>> requests) {
    return requests.size() > 1 ? "batchRequests" : requests.get(0).get(0).question.method();
  }

  private static void read(List<List<Asked<?>>> requests, byte[] bytes) {
    if (requests.isEmpty()) {
      return;
    }
    try (JsonParser json = Wire.parser(bytes)) {
      ReplyReader reply = new ReplyReader(json, bytes);
      json.nextToken();
      if (requests.size() > 1) {
        readBatch(requests, json, reply);
      } else {
        read(requests.get(0), json, reply);
      }
    } catch (IOException e) {
      throw Wire.garbled(e);
    }
  }

  private static void writeParameters(List<Asked<?>> request, StringBuilder text) {
    Asked<?> first = request.get(0);
    text.append(first.checker.requestStart()).append('"').append(first.question.key());
    text.append(first.question.isPlural() ? "\":[" : "\":").append(first.subject);
    for (int at = 1; at < request.size(); at++) {
      text.append(',').append(request.get(at).subject);
    }
    text.append(first.question.isPlural() ? "]}" : "}");
  }

  /** The reply is <code>{"responses": [{"method", "result", "error"}, ...]}</code>. */
  private static void readBatch(List<List<Asked<?>>> requests, JsonParser json, ReplyReader reply)
      throws IOException {
    json.nextFieldName();
    json.nextToken();
    for (List<Asked<?>> request : requests) {
      json.nextToken();
      for (String field = reply.nextField(); field != null; field = reply.nextField()) {
        if (field.equals("result")) {
          read(request, json, reply);
        } else if (field.equals("error")) {
          String reason = json.getText();
          request.forEach(asked -> asked.refuse(reason));
        }
      }
    }
  }

  private static void read(List<Asked<?>> request, JsonParser json, ReplyReader reply)
      throws IOException {
    reply.about(request.get(0).checker);
    boolean isList = request.get(0).question.isPlural() && json.hasToken(JsonToken.START_ARRAY);
    for (Asked<?> asked : request) {
      if (isList) {
        json.nextToken();
      }
      asked.read(reply);
    }
    if (isList) {
      json.nextToken();
    }
  }
}
