package typequake.crawler.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.crawler.npm.Npmrc;

/** Only works out URLs and headers. Nothing here opens a connection. */
class EndpointsTest {
  @TempDir Path home;
  @TempDir Path project;

  @Test
  void theEnvironmentBeatsTheProjectWhichBeatsTheUser() throws IOException {
    Files.writeString(
        home.resolve(".npmrc"),
        "registry=https://user.example/\n@a:registry=https://a.example/npm");
    assertThat(endpoints("", Map.of()).packument("x")).hasToString("https://user.example/x");
    String own = "registry=https://project.example/";
    assertThat(endpoints(own, Map.of()).packument("x")).hasToString("https://project.example/x");
    Endpoints all = endpoints(own, Map.of("NPM_CONFIG_REGISTRY", "https://env.example"));
    assertThat(all.packument("@b/x")).hasToString("https://env.example/@b%2fx");
    assertThat(all.packument("@a/x")).hasToString("https://a.example/npm/@a%2fx");
  }

  @Test
  void aWorkspaceTakesTheSettingsOfItsRoot() throws IOException {
    Files.writeString(project.resolve("package.json"), "{\"workspaces\": [\"packages/*\"]}");
    Files.writeString(project.resolve(".npmrc"), "registry=https://root.example/");
    Path member = Files.createDirectories(project.resolve("packages/a/src")).getParent();
    Path stranger = Files.createDirectories(project.resolve("examples/b"));
    Files.writeString(member.resolve("package.json"), "{}");
    Files.writeString(stranger.resolve("package.json"), "{}");
    assertThat(Npmrc.load(Map.of(), member.resolve("src")).get("registry"))
        .contains("https://root.example/");
    assertThat(Npmrc.load(Map.of(), stranger).get("registry")).isEmpty();

    Files.writeString(member.resolve(".npmrc"), "registry=https://member.example/");
    assertThat(Npmrc.load(Map.of(), member).get("registry")).contains("https://root.example/");
    Files.writeString(project.resolve("pnpm-workspace.yaml"), "packages: ['packages/*']");
    assertThat(Npmrc.load(Map.of(), member).get("registry")).contains("https://member.example/");
  }

  @Test
  void readsMarksCommentsQuotesAndVariables() throws IOException {
    Endpoints endpoints =
        endpoints(
            """
            \uFEFF; first

            registry = https://r.example/ # ours
            #registry=https://old.example
            //r.example/:_authToken="${TOKEN}${UNSET?}"
            """
                .replace("\n", "\r\n"),
            Map.of("TOKEN", "a$1;b"));
    assertThat(authorization(endpoints, "https://r.example/x")).contains("Bearer a$1;b");
  }

  @Test
  void aTokenGoesOnlyToItsOwnRegistry() throws IOException {
    Endpoints endpoints =
        endpoints(
            """
            registry=https://r.example/npm/
            //r.example/npm/:_authToken=short
            //r.example/npm/team/:_auth=bG9uZw==
            //other.example/:username=me
            //other.example/:_password=cHc=
            """,
            Map.of());
    assertThat(authorization(endpoints, "https://r.example/npm/x")).contains("Bearer short");
    assertThat(authorization(endpoints, "https://r.example/files/x.tgz")).contains("Bearer short");
    assertThat(authorization(endpoints, "https://r.example/npm/team/x")).contains("Basic bG9uZw==");
    assertThat(authorization(endpoints, "https://other.example/x")).contains("Basic bWU6cHc=");
    assertThat(authorization(endpoints, "https://r.example:444/npm/x")).isEmpty();
    assertThat(authorization(endpoints, "https://r.example.other.example/npm/x")).isEmpty();
    assertThat(authorization(endpoints, "http://r.example/npm/x")).isEmpty();
  }

  @Test
  void choosesAProxyAsNpmDoes() throws IOException {
    Endpoints endpoints =
        endpoints(
            "", Map.of("HTTP_PROXY", "plain.example:8080", "no_proxy", "a.example, .b.example"));
    assertThat(endpoints.proxy(HttpUrl.get("http://nota.example/")))
        .contains(new Endpoints.Relay(HttpUrl.get("http://plain.example:8080"), false));
    assertThat(endpoints.proxy(HttpUrl.get("https://nota.example/"))).isEmpty();
    assertThat(endpoints.proxy(HttpUrl.get("http://a.example/"))).isEmpty();
    assertThat(endpoints.proxy(HttpUrl.get("http://x.b.example/"))).isEmpty();
  }

  private static Optional<String> authorization(Endpoints endpoints, String url) {
    return endpoints.authorization(HttpUrl.get(url), endpoints.registryOf("x"));
  }

  private Endpoints endpoints(String npmrc, Map<String, String> variables) throws IOException {
    Files.writeString(project.resolve("package.json"), "{}");
    Files.writeString(project.resolve(".npmrc"), npmrc);
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("HOME", home.toString());
    return new Endpoints(Npmrc.load(environment, project), null);
  }
}
