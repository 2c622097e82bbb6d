package typequake.crawler.npm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.crawler.UnusableSource;
import typequake.crawler.files.Texts;

/** npm's settings, from its environment variables and its {@code .npmrc} files. */
public final class Npmrc {
  private static final String FILE = ".npmrc";
  private static final String PREFIX = "npm_config_";
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^${}?]+)(\\?)?}");

  private final Map<String, String> environment;
  private final Map<String, String> values = new HashMap<>();

  private final Path workingDirectory;

  private Npmrc(Map<String, String> environment, Path workingDirectory) {
    this.workingDirectory = workingDirectory;
    this.environment = new TreeMap<>(environment);
  }

  /** The environment wins over the project's file, then come the user's and the global one. */
  public static Npmrc load(Map<String, String> environment, Path workingDirectory)
      throws IOException {
    Npmrc settings = new Npmrc(environment, workingDirectory);
    settings.addEnvironment();
    for (Path folder : projectFolders(workingDirectory)) {
      settings.addFile(folder.resolve(FILE));
    }
    Optional<String> user =
        settings.get("userconfig").or(() -> settings.variable("HOME").map(at -> at + "/" + FILE));
    if (user.isPresent()) {
      settings.addFile(workingDirectory.resolve(user.get()));
    }
    Optional<String> global =
        settings.get("globalconfig").or(() -> settings.get("prefix").map(at -> at + "/etc/npmrc"));
    if (global.isPresent()) {
      settings.addFile(workingDirectory.resolve(global.get()));
    }
    return settings;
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

  /** The moment after which no version counts as published. A bare date or time is in UTC. */
  public Optional<Instant> before() {
    try {
      return get("before")
          .filter(text -> !text.equals("null"))
          .map(text -> text.contains("T") ? text : text + "T00:00")
          .map(
              text ->
                  ZonedDateTime.parse(
                          text, DateTimeFormatter.ISO_DATE_TIME.withZone(ZoneOffset.UTC))
                      .toInstant());
    } catch (DateTimeParseException e) {
      throw new UnusableSource(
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

  /** The first wins. In a workspace, npm goes by the root's file, and pnpm by the member's. */
  private static List<Path> projectFolders(Path workingDirectory) throws IOException {
    Path own = project(workingDirectory.toAbsolutePath().normalize());
    return Workspaces.rootOf(own)
        .map(root -> Workspaces.isOfPnpm(root) ? List.of(own, root) : List.of(root, own))
        .orElse(List.of(own));
  }

  private static Path project(Path folder) {
    return Stream.iterate(folder, Objects::nonNull, Path::getParent)
        .filter(
            above ->
                Files.exists(above.resolve(Manifest.FILE))
                    || Files.exists(above.resolve("node_modules")))
        .findFirst()
        .orElse(folder);
  }

  private void addEnvironment() {
    environment.forEach(
        (name, value) -> {
          if (name.regionMatches(true, 0, PREFIX, 0, PREFIX.length()) && !value.isEmpty()) {
            String key = name.substring(PREFIX.length());
            values.put(
                key.startsWith("//") ? key : key.replaceAll("(?!^)_", "-").toLowerCase(Locale.ROOT),
                value);
          }
        });
  }

  private void addFile(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    Map<String, String> own = new HashMap<>();
    for (String line : Texts.read(file).lines().map(String::strip).toList()) {
      int equals = line.indexOf('=');
      if (equals > 0 && !line.startsWith("#") && !line.startsWith(";")) {
        own.put(plain(line.substring(0, equals)), plain(line.substring(equals + 1)));
      }
    }
    own.forEach(values::putIfAbsent);
  }

  /** Without its quotes or its trailing comment, and with variables filled in. */
  private String plain(String written) {
    String text = written.strip();
    String bare =
        text.matches("(\".*\"|'.*')")
            ? text.substring(1, text.length() - 1)
            : text.replaceFirst("(?<!\\\\)[;#].*", "").replaceAll("\\\\([;#])", "$1").strip();
    return VARIABLE
        .matcher(bare)
        .replaceAll(
            use ->
                Matcher.quoteReplacement(
                    environment.getOrDefault(
                        use.group(1), use.group(2) == null ? use.group() : "")));
  }
}
