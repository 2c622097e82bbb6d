package typequake.crawler.npm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import typequake.crawler.files.Documents;

/** The registries and tokens in the YAML files of pnpm and Yarn, under the keys of an .npmrc. */
final class YamlSettings {
  private YamlSettings() {}

  /** Takes pnpm-workspace.yaml or the global config.yaml. */
  static Map<String, String> registriesOfPnpm(JsonNode yaml) {
    Map<String, String> values = new HashMap<>();
    Documents.strings(yaml.path("registry")).forEach(url -> values.put("registry", url));
    yaml.path("registries")
        .forEachEntry(
            (key, value) -> {
              if (value.isTextual()) {
                values.put(prefix(key) + "registry", value.asText());
              }
              Documents.strings(value.path("scopes"))
                  .forEach(scope -> values.put(prefix(scope) + "registry", key));
            });
    return values;
  }

  /** What {@code pnpm login} wrote into the global config.yaml. */
  static Map<String, String> loginsOfPnpm(JsonNode yaml, UnaryOperator<String> filled) {
    Map<String, String> values = new HashMap<>();
    yaml.path("_auth")
        .forEachEntry(
            (url, scopes) ->
                scopes.forEachEntry(
                    (scope, login) -> {
                      values.put(prefix(scope) + "registry", url);
                      values.put(
                          tokenKey(url, scope), filled.apply(login.path("authToken").asText()));
                    }));
    return values;
  }

  /** Takes .yarnrc.yml. A token is bound to the registry that Yarn would send it to. */
  static Map<String, String> ofYarn(JsonNode yaml, UnaryOperator<String> filled) {
    Map<String, JsonNode> scopes = new HashMap<>(Map.of("@", yaml));
    yaml.path("npmScopes").forEachEntry((scope, own) -> scopes.put("@" + scope, own));
    String main = yaml.path("npmRegistryServer").asText("//registry.npmjs.org");
    Map<String, String> values = new HashMap<>();
    scopes.forEach(
        (scope, own) -> {
          Map.of("npmRegistryServer", "registry", "npmPublishRegistry", Npmrc.PUBLISH_REGISTRY)
              .forEach(
                  (field, key) ->
                      Documents.strings(own.path(field))
                          .forEach(url -> values.put(prefix(scope) + key, filled.apply(url))));
          String url = filled.apply(own.path("npmRegistryServer").asText(main));
          Documents.strings(own.path("npmAuthToken"))
              .forEach(token -> values.put(tokenKey(url, scope), filled.apply(token)));
        });
    yaml.path("npmRegistries")
        .forEachEntry(
            (url, own) ->
                Documents.strings(own.path("npmAuthToken"))
                    .forEach(token -> values.put(tokenKey(url, "@"), filled.apply(token))));
    return values;
  }

  private static String prefix(String scope) {
    return scope.equals("@") || scope.equals("default") ? "" : scope + ":";
  }

  private static String tokenKey(String url, String scope) {
    return url.replaceAll("^https?:|/+$", "") + "/:" + prefix(scope) + "_authToken";
  }
}
