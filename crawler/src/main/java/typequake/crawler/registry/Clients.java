package typequake.crawler.registry;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.tls.Certificates;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import typequake.crawler.files.Reasons;
import typequake.model.RunFailure;
import typequake.model.Texts;

/** Gives each URL a client with the proxy and the certificates that npm's settings name for it. */
final class Clients {
  private record Way(Optional<Endpoints.Relay> relay, Optional<String> certified) {}

  private final OkHttpClient base;
  private final Endpoints endpoints;
  private final Map<Way, OkHttpClient> byWay = new ConcurrentHashMap<>();

  Clients(OkHttpClient base, Endpoints endpoints) {
    this.base = base;
    this.endpoints = endpoints;
  }

  OkHttpClient of(HttpUrl url) {
    return byWay.computeIfAbsent(
        new Way(endpoints.proxy(url), endpoints.certified(url)), this::build);
  }

  private OkHttpClient build(Way way) {
    OkHttpClient.Builder client = base.newBuilder();
    if (way.certified().isPresent() || endpoints.settings().get("cafile").isPresent()) {
      HandshakeCertificates certificates = certificates(way.certified());
      client.sslSocketFactory(certificates.sslSocketFactory(), certificates.trustManager());
    }
    way.relay().ifPresent(relay -> route(client, relay));
    return client.build();
  }

  private void route(OkHttpClient.Builder client, Endpoints.Relay relay) {
    HttpUrl proxy = relay.url();
    String header = "Proxy-Authorization";
    client
        .proxy(
            new Proxy(
                relay.isSocks() ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                relay.isSocks()
                    ? new InetSocketAddress(proxy.host(), proxy.port())
                    : InetSocketAddress.createUnresolved(proxy.host(), proxy.port())))
        .proxyAuthenticator(
            (route, challenge) ->
                Endpoints.inUrl(proxy)
                    .filter(unused -> challenge.request().header(header) == null)
                    .map(value -> challenge.request().newBuilder().header(header, value).build())
                    .orElse(null));
    if (proxy.isHttps()) {
      client.socketFactory(new SecuredSockets(certificates(Optional.empty()).sslSocketFactory()));
    }
  }

  /** As in npm, a {@code cafile} takes the place of the system's authorities. */
  private HandshakeCertificates certificates(Optional<String> certified) {
    HandshakeCertificates.Builder builder = new HandshakeCertificates.Builder();
    if (endpoints.settings().get("cafile").isPresent()) {
      chain("cafile").forEach(builder::addTrustedCertificate);
    } else {
      builder.addPlatformTrustedCertificates();
    }
    certified.ifPresent(
        key -> {
          List<X509Certificate> chain = chain(key + "certfile");
          try {
            builder.heldCertificate(
                HeldCertificate.decode(
                    Certificates.certificatePem(chain.get(0)) + text(key + "keyfile")),
                chain.stream().skip(1).toArray(X509Certificate[]::new));
          } catch (IllegalArgumentException e) {
            throw RunFailure.unusable(
                key + "keyfile is no unencrypted PKCS #8 key: `openssl pkey` converts it");
          }
        });
    return builder.build();
  }

  private List<X509Certificate> chain(String setting) {
    try {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(
                  new ByteArrayInputStream(text(setting).getBytes(StandardCharsets.UTF_8)))
              .stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (found.isEmpty()) {
        throw new CertificateException("the file is empty");
      }
      return found;
    } catch (CertificateException e) {
      throw RunFailure.unusable(setting + " holds no certificate: " + e.getMessage());
    }
  }

  private String text(String setting) {
    Optional<Path> file = endpoints.settings().path(setting);
    return Reasons.orUnusable(
        setting + ": ", () -> Texts.read(file.orElseThrow(() -> new IOException("it is not set"))));
  }

  /**
   * OkHttp reaches an https proxy through sockets that are secure already, and it connects them
   * itself.
   */
  private static final class SecuredSockets extends SocketFactory {
    private final SSLSocketFactory tls;

    SecuredSockets(SSLSocketFactory tls) {
      this.tls = tls;
    }

    @Override
    public Socket createSocket() throws IOException {
      SSLSocket socket = (SSLSocket) tls.createSocket();
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
      return socket;
    }

    @Override
    public Socket createSocket(String host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
      throw new UnsupportedOperationException();
    }
  }
}
