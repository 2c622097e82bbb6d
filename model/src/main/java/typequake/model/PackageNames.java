package typequake.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What follows from the name of a package. */
public final class PackageNames {
  public static final String NODE_TYPES = "@types/node";

  private static final String TYPES_SCOPE = "@types/";
  private static final int MAX_LENGTH = 214;

  /** What needs no escape in a URL. New names must be lower case, but old ones need not. */
  private static final Pattern VALID =
      Pattern.compile("(@[\\w.~!*'()-]+/[\\w~!*'()-]|[A-Za-z0-9~!*'()-])[\\w.~!*'()-]*");

  private PackageNames() {}

  public static boolean isValid(String name) {
    return name.length() <= MAX_LENGTH
        && VALID.matcher(name).matches()
        && !name.equals("node_modules");
  }

  public static boolean isTypes(String name) {
    return name.startsWith(TYPES_SCOPE);
  }

  /** The {@code @types} package for a library: {@code @types/a__b} for {@code @a/b}. */
  public static String twin(String name) {
    return TYPES_SCOPE + (name.startsWith("@") ? name.substring(1).replace("/", "__") : name);
  }

  /** The library that an {@code @types} package describes. Any other package is its own. */
  public static String library(String twin) {
    if (!isTypes(twin)) {
      return twin;
    }
    String name = twin.substring(TYPES_SCOPE.length());
    return name.contains("__") ? "@" + name.replaceFirst("__", "/") : name;
  }

  /** The start of a specifier: {@code lodash} for {@code lodash/fp}. */
  public static String packageIn(String specifier) {
    int end = specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0);
    return end < 0 ? specifier : specifier.substring(0, end);
  }

  /** The same, but empty for a path or {@code node:fs}. */
  public static Optional<String> inSpecifier(String specifier) {
    return Optional.of(packageIn(specifier)).filter(PackageNames::isValid);
  }

  /** The name itself, or for a folder such as {@code my types}, one that can be imported. */
  public static String importable(String name) {
    if (isValid(name)) {
      return name;
    }
    String plain = name.replaceAll("[^\\w.-]", "-");
    return isValid(plain) ? plain : "package";
  }

  /**
   * Whether a package calls itself a plugin of the host, as {@code eslint-plugin-n}, {@code
   * @vitejs/plugin-vue} and one with the keyword {@code postcss-plugin} do.
   */
  public static boolean isPluginOf(String host, String name, List<String> keywords) {
    String stem = letters(host.split("/", -1)[0]);
    return (keywords.contains("plugin") && letters(name).startsWith(stem))
        || Stream.concat(Stream.of(name), keywords.stream())
            .map(PackageNames::letters)
            .anyMatch(word -> word.contains(stem + "plugin") || word.contains(stem + "jsplugin"));
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
