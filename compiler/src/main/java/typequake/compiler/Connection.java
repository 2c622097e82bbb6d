package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One {@code tsc --api} process and the frames of its synchronous protocol. */
public final class Connection implements AutoCloseable {
  private static final int ARRAY_OF_THREE = 0x93;
  private static final int UINT8 = 0xCC;
  private static final int BIN8 = 0xC4;
  private static final int BIN16 = 0xC5;
  private static final int BIN32 = 0xC6;
  private static final int REQUEST = 1;
  private static final int REPLY = 4;
  private static final int ERROR = 5;
  private static final int KEPT_ERROR_BYTES = 4096;
  private static final int GO_FATAL_ERROR = 2;
  private static final int PIPE_BYTES = 65_536;

  private final Process process;
  private final DataOutputStream requests;
  private final DataInputStream replies;
  private final CompletableFuture<String> errorOutput = new CompletableFuture<>();
  private volatile @Nullable Duration expiredLimit;

  public Connection(Process process) {
    this.process = process;
    requests = new DataOutputStream(process.getOutputStream());
    replies = new DataInputStream(process.getInputStream());
    Thread drain = new Thread(this::drainErrorOutput, "compiler-stderr");
    drain.setDaemon(true);
    drain.start();
  }

  public byte[] exchange(String method, byte[] payload) {
    send(method, payload);
    return receive(method);
  }

  /** The reply has to be received before the next request is sent. */
  void send(String method, byte[] payload) {
    try {
      requests.writeByte(ARRAY_OF_THREE);
      requests.writeByte(REQUEST);
      writeBinary(method.getBytes(UTF_8));
      writeBinary(payload);
      requests.flush();
    } catch (IOException e) {
      throw lost();
    }
  }

  byte[] receive(String method) {
    try {
      return readReply(method);
    } catch (IOException e) {
      throw lost();
    }
  }

  /** Kills the process because its time is up; the waiting caller gets a timeout. */
  void expire(Duration limit) {
    expiredLimit = limit;
    process.toHandle().destroyForcibly();
  }

  void requireTime() {
    Duration limit = expiredLimit;
    if (limit != null) {
      throw CompilerFailure.timedOut(limit);
    }
  }

  boolean isAlive() {
    return expiredLimit == null && process.isAlive();
  }

  long pid() {
    return process.pid();
  }

  /** A busy server ignores every signal but SIGKILL. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private byte[] readReply(String method) throws IOException {
    if (replies.readUnsignedByte() != ARRAY_OF_THREE) {
      throw new IOException("not a frame");
    }
    int type = replies.readUnsignedByte();
    if (type == UINT8) {
      type = replies.readUnsignedByte();
    }
    readBinary();
    byte[] payload = readBinary();
    return switch (type) {
      case REPLY -> payload;
      case ERROR -> throw CompilerFailure.refused(method, new String(payload, UTF_8));
      default -> throw new IOException("unexpected frame type " + type);
    };
  }

  private void writeBinary(byte[] bytes) throws IOException {
    requests.writeByte(BIN32);
    requests.writeInt(bytes.length);
    requests.write(bytes);
  }

  private byte[] readBinary() throws IOException {
    int length =
        switch (replies.readUnsignedByte()) {
          case BIN8 -> replies.readUnsignedByte();
          case BIN16 -> replies.readUnsignedShort();
          case BIN32 -> replies.readInt();
          default -> throw new IOException("not a binary field");
        };
    byte[] bytes = new byte[length];
    // Each read allocates a native buffer as large as is asked for, and a pipe holds little.
    for (int at = 0; at < length; at += PIPE_BYTES) {
      replies.readFully(bytes, at, Math.min(PIPE_BYTES, length - at));
    }
    return bytes;
  }

  private CompilerFailure lost() {
    process.toHandle().destroyForcibly();
    int exitCode = process.onExit().join().exitValue();
    Duration limit = expiredLimit;
    if (limit != null) {
      return CompilerFailure.timedOut(limit);
    }
    String output = errorOutput.completeOnTimeout("", 1, TimeUnit.SECONDS).join();
    String cause = output.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
    String detail =
        "the compiler died (exit code " + exitCode + ")" + (cause.isEmpty() ? "" : ": " + cause);
    return exitCode == GO_FATAL_ERROR
        ? CompilerFailure.crashed(detail)
        : CompilerFailure.died(detail);
  }

  /** Keeps the start, where Go names the cause, and discards the stack dump after it. */
  private void drainErrorOutput() {
    try (InputStream errors = process.getErrorStream()) {
      errorOutput.complete(new String(errors.readNBytes(KEPT_ERROR_BYTES), UTF_8));
      errors.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      errorOutput.complete("");
    }
  }
}
