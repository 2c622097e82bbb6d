package typequake.crawler;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.crawler.LoopbackRegistry.tarball;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.RunFailure;

/** The settings of npm that say how to connect, and which versions to choose. */
class NpmSettingsTest extends CrawlerTestCase {
  private static final HeldCertificate AUTHORITY =
      new HeldCertificate.Builder().certificateAuthority(0).build();

  @Test
  void aPrivateAuthorityAndAClientCertificateAreUsed() throws IOException {
    LoopbackRegistry secure =
        start(
            server -> {
              server.useHttps(serverFor("127.0.0.1").sslSocketFactory());
              server.requireClientAuth();
            });
    secure.publishTyped("a@1.0.0");
    environment.put("npm_config_registry", secure.url());
    HeldCertificate client = new HeldCertificate.Builder().signedBy(AUTHORITY).build();
    write("client.pem", client.certificatePem());
    write("client.key", client.privateKeyPkcs8Pem());
    String host = secure.url().replace("https:", "");
    String identity = "%s:certfile=client.pem\n%s:keyfile=client.key\n".formatted(host, host);

    for (String half : List.of(identity, trusted())) {
      assertThat(outcome(half, "a")).doesNotContain("a@1.0.0");
    }
    assertThat(secure.pathsAskedFor()).isEmpty();
    assertThat(outcome(trusted() + identity, "a")).isEqualTo("a@1.0.0");

    write(".npmrc", "cafile=client.key");
    assertEnds(true, "cafile holds no certificate", () -> crawl("a"));
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, true", "elsewhere.invalid, false"})
  void anHttpsProxyIsUsedIfItIsWhoItSays(String name, boolean isTrusted) throws IOException {
    LoopbackRegistry proxy = start(server -> server.useHttps(serverFor(name).sslSocketFactory()));

    outcome(trusted() + "proxy=" + proxy.url(), "a");

    assertThat(proxy.pathsAskedFor().isEmpty()).isNotEqualTo(isTrusted);
    assertThat(registry.pathsAskedFor()).isEmpty();
  }

  @Test
  void aSocksProxyIsUsed() throws IOException {
    registry.publishTyped("a@1.0.0");
    try (SocksProxy proxy = new SocksProxy()) {
      assertThat(outcome("proxy=socks5://127.0.0.1:" + proxy.port(), "a")).isEqualTo("a@1.0.0");
      assertThat(proxy.connections()).isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', a, 2.0.0",
    "before=2021-06-01, a, 1.1.0",
    "before=2021-06-01, a@latest, 1.1.0",
    "before=2021-01-01T01:00:00+02:00, a, 1.0.0",
    "before=2020-06-01, a@2.0.0, 2.0.0",
    "tag=old, a, 1.0.0",
    "tag=old, a@latest, 2.0.0",
    "tag=old, a@>1.0.0, 2.0.0"
  })
  void beforeAndTagChooseTheVersion(String setting, String spec, String version)
      throws IOException {
    int year = 2020;
    for (String each : List.of("1.0.0", "1.1.0", "2.0.0")) {
      ObjectNode packument = registry.publish("a@" + each, tarball("a@" + each, "index.d.ts", ""));
      packument.withObjectProperty("time").put(each, year++ + "-01-01T00:00:00.000Z");
      packument.withObjectProperty("dist-tags").put("old", "1.0.0");
    }
    assertThat(outcome("", "a")).isEqualTo("a@2.0.0");

    assertThat(outcome(setting, spec)).isEqualTo("a@" + version);
  }

  @Test
  void aDateThatIsNoneIsRefused() throws IOException {
    write(".npmrc", "before=spring");
    assertEnds(true, "not a date", () -> crawl("a"));
  }

  private String trusted() throws IOException {
    return "cafile="
        + write(
            "authority.pem", "\ufeff# Ours\r\n" + AUTHORITY.certificatePem().replace("\n", "\r\n"))
        + "\n";
  }

  /** The package's line, or why the whole crawl ended. */
  private String outcome(String settings, String spec) throws IOException {
    write(".npmrc", "fetch-retries=0\n" + settings);
    try {
      return crawl(spec).get(0);
    } catch (RunFailure e) {
      return e.getMessage();
    }
  }

  private static HandshakeCertificates serverFor(String name) {
    return new HandshakeCertificates.Builder()
        .heldCertificate(
            new HeldCertificate.Builder()
                .addSubjectAlternativeName(name)
                .signedBy(AUTHORITY)
                .build())
        .addTrustedCertificate(AUTHORITY.certificate())
        .build();
  }
}
