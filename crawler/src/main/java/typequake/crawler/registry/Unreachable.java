package typequake.crawler.registry;

import java.io.IOException;

/** A server never took a connection, or has stopped answering altogether. */
final class Unreachable extends IOException {

  Unreachable(String server, String cause) {
    super(server + " cannot be reached: " + cause);
  }
}
