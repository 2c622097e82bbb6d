package typequake.crawler;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Enough of SOCKS 5 to relay to a port on loopback, whatever host is asked for. */
final class SocksProxy implements AutoCloseable {
  private final ServerSocket server = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<?>> relays = new CopyOnWriteArrayList<>();

  SocksProxy() throws IOException {
    relays.add(threads.submit(this::serve));
  }

  int port() {
    return server.getLocalPort();
  }

  int connections() {
    return relays.size() - 1;
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }

  private Void serve() throws IOException {
    while (!server.isClosed()) {
      Socket client = server.accept();
      relays.add(threads.submit(() -> relay(client)));
    }
    return null;
  }

  private long relay(Socket client) throws Exception {
    DataInputStream in = new DataInputStream(client.getInputStream());
    in.skipNBytes(in.readUnsignedShort() & 0xff);
    client.getOutputStream().write(new byte[] {5, 0});
    boolean isNamed = (in.readInt() & 0xff) == 3;
    in.skipNBytes(isNamed ? in.read() : 4);
    try (client;
        Socket target = new Socket(InetAddress.getLoopbackAddress(), in.readUnsignedShort())) {
      client.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
      Future<Long> answers =
          threads.submit(() -> target.getInputStream().transferTo(client.getOutputStream()));
      in.transferTo(target.getOutputStream());
      target.shutdownOutput();
      return answers.get();
    }
  }
}
