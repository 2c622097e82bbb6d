package typequake.crawler.npm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.crawler.files.Documents;
import typequake.crawler.files.Folders;
import typequake.crawler.files.Globs;
import typequake.model.RunFailure;
import typequake.model.Texts;

/** npm's settings, from its environment variables and files, and from those of pnpm and Yarn. */
public final class Npmrc {
  /** Where Yarn publishes. npm has no such key. */
  public static final String PUBLISH_REGISTRY = "publish-registry";

  private static final String FILE = ".npmrc";
  private static final Pattern VARIABLE =
      Pattern.compile("\\$\\{([^${}?]+?)(?:(\\?)|:?-([^{}]*))?}");

  private final Map<String, String> environment;
  private final Map<String, String> values = new HashMap<>();

  private final Path workingDirectory;
  private final PackageManager manager;

  private Npmrc(Map<String, String> environment, Path workingDirectory, PackageManager manager) {
    this.workingDirectory = workingDirectory;
    this.environment = new TreeMap<>(environment);
    this.manager = manager;
  }

  /**
   * What only the project's own tool reads wins over npm's environment. Then come the project's
   * file, the user's and the global one.
   */
  public static Npmrc load(Map<String, String> environment, Path workingDirectory)
      throws IOException {
    Path project = project(workingDirectory.toAbsolutePath().normalize());
    PackageManager manager = PackageManager.of(project, environment);
    Npmrc settings = new Npmrc(environment, workingDirectory, manager);
    boolean isOfPnpm = manager.is("pnpm", 0);
    if (isOfPnpm) {
      settings.addEnvironment("pnpm_config_");
      settings.add(YamlSettings.registriesOfPnpm(manager.settings()));
    } else if (manager.is("yarn", 2)) {
      settings.addYarn();
    }
    settings.addEnvironment("npm_config_");
    // In a workspace, npm goes by the root's file, and pnpm by the member's.
    Path root = Workspaces.rootOf(project).orElse(project);
    for (Path folder : isOfPnpm ? List.of(project, root) : List.of(root, project)) {
      settings.add(settings.read(folder.resolve(FILE)));
    }
    if (isOfPnpm) {
      settings.addPnpm(key -> key.startsWith("//"));
    }
    settings.addFile(
        settings.get("userconfig").or(() -> settings.variable("HOME").map(at -> at + "/" + FILE)));
    settings.addFile(
        settings.get("globalconfig").or(() -> settings.get("prefix").map(at -> at + "/etc/npmrc")));
    // Outside its projects, pnpm's files only supply a token that npm's lack.
    settings.addPnpm(key -> key.startsWith("//") || (isOfPnpm && key.endsWith("registry")));
    return settings;
  }

  public PackageManager manager() {
    return manager;
  }

  public Optional<String> get(String key) {
    return Optional.ofNullable(values.get(key)).filter(value -> !value.isEmpty());
  }

  /** A setting that names a file, from the working directory or from {@code ~}. */
  public Optional<Path> path(String key) {
    return get(key)
        .map(
            text -> text.startsWith("~/") ? variable("HOME").orElse("~") + text.substring(1) : text)
        .map(workingDirectory::resolve);
  }

  /**
   * The moment after which no version of a package counts as published. A bare date or time is in
   * UTC.
   */
  public Optional<Instant> before(String name) {
    try {
      return get("before")
          .filter(text -> !text.equals("null"))
          .filter(
              text ->
                  get("min-release-age-exclude").stream()
                      .flatMap(list -> Stream.of(list.split(",", -1)))
                      .noneMatch(glob -> Globs.matching(glob.strip()).test(name)))
          .map(text -> text.contains("T") ? text : text + "T00:00")
          .map(
              text ->
                  ZonedDateTime.parse(
                          text, DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC))
                      .toInstant());
    } catch (DateTimeParseException e) {
      throw RunFailure.unusable(
          "npm's setting before is '"
              + values.get("before")
              + "', and not a date such as 2024-01-31");
    }
  }

  /** An environment variable, in either case. */
  public Optional<String> variable(String name) {
    return Stream.of(name, name.toUpperCase(Locale.ROOT))
        .map(each -> environment.getOrDefault(each, ""))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private static Path project(Path folder) {
    List<String> signs = List.of(Manifest.FILE, "node_modules", PackageManager.PNPM_FILE);
    return Folders.upFrom(folder)
        .filter(above -> signs.stream().map(above::resolve).anyMatch(Files::exists))
        .findFirst()
        .orElse(folder);
  }

  private void addEnvironment(String prefix) {
    Map<String, String> own = new HashMap<>();
    environment.forEach(
        (name, value) -> {
          if (name.regionMatches(true, 0, prefix, 0, prefix.length()) && !value.isEmpty()) {
            String key = name.substring(prefix.length());
            own.put(
                key.startsWith("//") ? key : key.replaceAll("(?!^)_", "-").toLowerCase(Locale.ROOT),
                value);
          }
        });
    add(own);
  }

  /** The first source wins. Within one, a date wins over an age. */
  private void add(Map<String, String> own) {
    own.forEach(values::putIfAbsent);
    String age = own.getOrDefault("min-release-age", "null");
    if (!age.matches("|null|\\d{0,6}(\\.\\d+)?")) {
      throw RunFailure.unusable(
          "npm's setting min-release-age is '" + age + "', and not a number of days");
    }
    if (!age.matches("|null")) {
      long seconds = Math.round(Double.parseDouble(age) * Duration.ofDays(1).toSeconds());
      values.putIfAbsent(
          "before", seconds == 0 ? "null" : Instant.now().minusSeconds(seconds).toString());
    }
  }

  private List<Path> pnpmFolders() {
    return variable("PNPM_CONFIG_HOME")
        .or(() -> variable("XDG_CONFIG_HOME").map(at -> at + "/pnpm"))
        .map(Stream::of)
        .orElseGet(
            () ->
                variable("HOME").stream()
                    .flatMap(
                        at -> Stream.of(at + "/.config/pnpm", at + "/Library/Preferences/pnpm")))
        .map(workingDirectory::resolve)
        .toList();
  }

  private void addPnpm(Predicate<String> isWanted) throws IOException {
    for (Path folder : pnpmFolders()) {
      JsonNode yaml = PackageManager.yaml(folder.resolve("config.yaml"));
      for (Map<String, String> own :
          List.of(
              YamlSettings.registriesOfPnpm(yaml),
              YamlSettings.loginsOfPnpm(yaml, this::filled),
              read(folder.resolve("auth.ini")),
              read(folder.resolve("rc")))) {
        own.keySet().removeIf(isWanted.negate());
        add(own);
      }
    }
  }

  /** Yarn lays the project's file over the user's. */
  private void addYarn() throws IOException {
    JsonNode merged = Documents.JSON.createObjectNode();
    for (Path folder :
        Stream.concat(variable("HOME").map(Path::of).stream(), Stream.of(manager.root()))
            .toList()) {
      if (PackageManager.yaml(folder.resolve(PackageManager.YARN_FILE)) instanceof ObjectNode own) {
        merged = Documents.JSON.readerForUpdating(merged).readValue(own);
      }
    }
    add(YamlSettings.ofYarn(merged, this::filled));
  }

  private void addFile(Optional<String> file) throws IOException {
    if (file.isPresent()) {
      add(read(workingDirectory.resolve(file.get())));
    }
  }

  /** The lines of a key that ends in {@code []} become a list with commas. */
  private Map<String, String> read(Path file) throws IOException {
    Map<String, String> own = new HashMap<>();
    String text = Files.isRegularFile(file) ? Texts.read(file) : "";
    for (String line : text.lines().map(String::strip).toList()) {
      int equals = line.indexOf('=');
      if (equals > 0 && !line.startsWith("#") && !line.startsWith(";")) {
        String key = plain(line.substring(0, equals));
        own.merge(
            key.replaceFirst("\\[]$", ""),
            plain(line.substring(equals + 1)),
            (earlier, later) -> key.endsWith("[]") ? earlier + "," + later : later);
      }
    }
    return own;
  }

  /** Without its quotes or its trailing comment, and with variables filled in. */
  private String plain(String written) {
    String text = written.strip();
    String bare =
        text.matches("(\".*\"|'.*')")
            ? text.substring(1, text.length() - 1)
            : text.replaceFirst("(?<!\\\\)[;#].*", "").replaceAll("\\\\([;#])", "$1").strip();
    return filled(bare);
  }

  private String filled(String text) {
    return VARIABLE
        .matcher(text)
        .replaceAll(
            use ->
                Matcher.quoteReplacement(
                    environment.getOrDefault(
                        use.group(1),
                        use.group(2) == null ? Objects.toString(use.group(3), use.group()) : "")));
  }
}
