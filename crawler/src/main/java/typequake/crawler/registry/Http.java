package typequake.crawler.registry;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apache.commons.io.input.BoundedInputStream;
import typequake.crawler.files.Reasons;
import typequake.model.Limits;
import typequake.model.RunFailure;

/** A polite client: few requests at once, pauses before it tries again, and tokens kept at home. */
public final class Http implements AutoCloseable {
  private static final int CONCURRENT_REQUESTS = 8;
  private static final Duration CONNECT = Duration.ofSeconds(5);
  private static final Duration CHECKOUT_TRANSFER = Duration.ofMinutes(30);

  /** A server is gone when so many requests in a row, each with its retries, got no status. */
  private static final int SILENT_REQUESTS = 8;

  private final Endpoints endpoints;
  private final Patience patience;
  private final String userAgent;
  private final OkHttpClient client;
  private final Clients clients;
  private final Semaphore slots = new Semaphore(CONCURRENT_REQUESTS);

  /** For each server that has ever answered, the requests since then that got no answer. */
  private final Map<String, Integer> silentByServer = new ConcurrentHashMap<>();

  private final AtomicLong quietUntilNanos = new AtomicLong(System.nanoTime());
  private final AtomicLong received = new AtomicLong();

  /** Takes an answer of 2xx or 304. If it throws, the request is made again. */
  @FunctionalInterface
  interface Reader<T> {
    T read(Response response, InputStream body) throws IOException;
  }

  /** What the interceptor has to know of one attempt, and what it saw. */
  private static final class Attempt {
    final HttpUrl home;
    volatile boolean connected;
    volatile boolean answered;

    Attempt(HttpUrl home) {
      this.home = home;
    }
  }

  public Http(Endpoints endpoints, Patience patience, String userAgent) {
    this.endpoints = endpoints;
    this.patience = patience;
    this.userAgent = userAgent;
    client =
        new OkHttpClient.Builder()
            .proxy(Proxy.NO_PROXY)
            .connectionPool(new ConnectionPool(CONCURRENT_REQUESTS, 1, TimeUnit.MINUTES))
            .connectTimeout(CONNECT)
            .readTimeout(patience.stall())
            .addNetworkInterceptor(this::authorise)
            .build();
    clients = new Clients(client, endpoints);
  }

  public long bytesReceived() {
    return received.get();
  }

  /**
   * Fetches {@code url}, again and again while the fault may pass.
   *
   * @param home the server on whose behalf this is done
   * @throws Unreachable if the server cannot be reached at all
   */
  <T> T get(HttpUrl url, HttpUrl home, Map<String, String> headers, Reader<T> reader)
      throws IOException {
    return get(url, home, headers, patience.transfer(), reader);
  }

  /** The same, but empty if the server has no such thing. */
  <T> Optional<T> find(HttpUrl url, HttpUrl home, Map<String, String> headers, Reader<T> reader)
      throws IOException {
    try {
      return Optional.of(get(url, home, headers, reader));
    } catch (Refusal e) {
      if (e.isNotFound()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** The same for an archive of thousands of packages, which gets more time than one does. */
  <T> T getCheckout(HttpUrl url, Map<String, String> headers, Reader<T> reader) throws IOException {
    return get(url, url, headers, CHECKOUT_TRANSFER, reader);
  }

  private <T> T get(
      HttpUrl url, HttpUrl home, Map<String, String> headers, Duration limit, Reader<T> reader)
      throws IOException {
    for (int attempts = 1; ; attempts++) {
      Attempt attempt = new Attempt(home);
      Request.Builder request = new Request.Builder().url(url).tag(Attempt.class, attempt);
      headers.forEach(request::header);
      try {
        return once(request.header("User-Agent", userAgent).build(), limit, reader);
      } catch (Limits.Exceeded e) {
        throw e;
      } catch (Refusal e) {
        if (!e.mayPass() || attempts > patience.retries()) {
          throw e;
        }
        Duration pause = e.pause(patience, attempts);
        if (e.asksToSlowDown()) {
          quietUntilNanos.accumulateAndGet(System.nanoTime() + pause.toNanos(), Math::max);
        }
        sleep(pause.toNanos());
      } catch (IOException e) {
        boolean isLast = attempts > patience.retries();
        boolean neverThere = !attempt.connected && !silentByServer.containsKey(server(url));
        if (neverThere ? isLast || attempts > 1 : isLast && isGone(url, attempt)) {
          throw new Unreachable(Endpoints.shown(home), describe(e, attempt));
        }
        if (isLast) {
          throw new IOException(describe(e, attempt) + " (" + Endpoints.shown(url) + ")", e);
        }
        sleep(patience.pauseAfter(attempts).toNanos());
      }
    }
  }

  /** Keeps a caller of many small requests below a service's rate limit. */
  void pace() {
    sleep(patience.firstPause().multipliedBy(2).toNanos());
  }

  @Override
  public void close() {
    client.dispatcher().cancelAll();
    client.connectionPool().evictAll();
  }

  private boolean isGone(HttpUrl url, Attempt attempt) {
    return !attempt.answered
        && silentByServer.merge(server(url), 1, Integer::sum) >= SILENT_REQUESTS;
  }

  private static String server(HttpUrl url) {
    return url.host() + ":" + url.port();
  }

  private <T> T once(Request request, Duration limit, Reader<T> reader) throws IOException {
    slots.acquireUninterruptibly();
    try {
      sleep(quietUntilNanos.get() - System.nanoTime());
      try (Response response = clients.of(request.url()).newCall(request).execute()) {
        if (!response.isSuccessful() && response.code() != 304) {
          throw new Refusal(response);
        }
        return reader.read(response, metered(response.body().byteStream(), limit));
      }
    } finally {
      slots.release();
    }
  }

  /** Adds an answer's bytes to the total, and ends one that is too large or too slow. */
  private InputStream metered(InputStream body, Duration time) throws IOException {
    long start = System.nanoTime();
    return bounded(Limits.CHECKOUT.unpackedBytes(), body)
        .setAfterRead(
            read -> {
              received.addAndGet(Math.max(read, 0));
              if (System.nanoTime() - start > time.toNanos()) {
                throw new Limits.Exceeded(
                    "the download did not finish within " + time.toSeconds() + " s");
              }
            })
        .get();
  }

  /** Ends an answer that is larger than one of its kind can be. */
  static InputStream atMost(long bytes, InputStream body) throws IOException {
    return bounded(bytes, body).get();
  }

  /** The response closes the body, which may still be read after a parser has closed this. */
  private static BoundedInputStream.Builder bounded(long bytes, InputStream body) {
    return BoundedInputStream.builder()
        .setInputStream(body)
        .setPropagateClose(false)
        .setMaxCount(bytes + 1)
        .setOnMaxCount(
            (most, count) -> {
              throw new Limits.Exceeded(
                  "the answer is larger than the limit of " + (bytes >> 20) + " MiB");
            });
  }

  /** Runs for each hop of a redirect, so that every URL gets only what is its own. */
  private Response authorise(Interceptor.Chain chain) throws IOException {
    Request.Builder hop = chain.request().newBuilder();
    HttpUrl url = chain.request().url();
    Attempt attempt = requireNonNull(chain.call().request().tag(Attempt.class));
    attempt.connected = true;
    endpoints
        .authorization(url, attempt.home)
        .ifPresent(value -> hop.header("Authorization", value));
    Response response = chain.proceed(hop.build());
    attempt.answered = true;
    silentByServer.put(server(url), 0);
    return response;
  }

  private String describe(IOException failure, Attempt attempt) {
    if (failure instanceof SocketTimeoutException && attempt.connected) {
      return "the server stalled for " + patience.stall().toMillis() + " ms";
    }
    if (failure instanceof UnknownHostException) {
      return "its name does not resolve";
    }
    return Reasons.withoutSecrets(Reasons.of(failure));
  }

  private static void sleep(long nanos) {
    try {
      TimeUnit.NANOSECONDS.sleep(nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.unfinished("the crawl was interrupted");
    }
  }
}
