package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings of npm that say how to connect, and which versions to choose. */
class NpmSettingsTest extends WorkbenchTestCase {
  private static final HeldCertificate AUTHORITY =
      new HeldCertificate.Builder().certificateAuthority(0).build();

  @Test
  void aPrivateAuthorityAndAClientCertificateAreUsed() throws IOException {
    try (TestRegistry secure = new TestRegistry(serverFor("127.0.0.1"), true)) {
      secure.publish(TestPackage.typed("a@1.0.0"));
      HeldCertificate client = new HeldCertificate.Builder().signedBy(AUTHORITY).build();
      bench.write("client.pem", client.certificatePem());
      bench.write("client.key", client.privateKeyPkcs8Pem());
      String host = secure.url().replace("https:", "");
      String identity = "%s:certfile=client.pem\n%s:keyfile=client.key\n".formatted(host, host);

      for (String half : List.of(identity, trusted())) {
        assertThat(crawl(half, "a", "--registry", secure.url()).out()).doesNotContain("a@1.0.0");
      }
      assertThat(secure.exchanges()).isEmpty();
      assertThat(crawl(trusted() + identity, "a", "--registry", secure.url()).succeeded().out())
          .startsWith("a@1.0.0\n");
      crawl("cafile=client.key", "a", "--registry", secure.url())
          .refused(2, "cafile holds no certificate");
    }
  }

  @ParameterizedTest
  @CsvSource({"127.0.0.1, true", "elsewhere.invalid, false"})
  void anHttpsProxyIsUsedIfItIsWhoItSays(String name, boolean isTrusted) throws IOException {
    try (TestRegistry proxy = new TestRegistry(serverFor(name), false)) {
      crawl(trusted() + "proxy=" + proxy.url(), "a");
      assertThat(proxy.exchanges().isEmpty()).isNotEqualTo(isTrusted);
      assertThat(registry.exchanges()).isEmpty();
    }
  }

  @Test
  void aSocksProxyIsUsed() throws IOException {
    registry.publish(TestPackage.typed("a@1.0.0"));
    try (SocksProxy proxy = new SocksProxy()) {
      assertThat(crawl("proxy=socks5://127.0.0.1:" + proxy.port(), "a").succeeded().out())
          .startsWith("a@1.0.0\n");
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
      registry.publish(TestPackage.typed("a@" + each));
      registry.date("a", each, year++ + "-01-01T00:00:00.000Z");
    }
    registry.tag("a", "old", "1.0.0");
    crawl("", "a").succeeded();

    assertThat(crawl(setting, spec).succeeded().out()).startsWith("a@" + version + "\n");
  }

  @Test
  void aDateThatIsNoneIsRefused() throws IOException {
    crawl("before=spring", "a").refused(2, "not a date");
  }

  private String trusted() throws IOException {
    return "cafile="
        + bench.write(
            "authority.pem", "\ufeff# Ours\r\n" + AUTHORITY.certificatePem().replace("\n", "\r\n"))
        + "\n";
  }

  private Workbench.Outcome crawl(String settings, String... arguments) throws IOException {
    Files.writeString(bench.npmrc(), "fetch-retries=0\n" + settings);
    return bench.run(
        Stream.concat(Stream.of("crawl"), Stream.of(arguments)).toArray(String[]::new));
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
