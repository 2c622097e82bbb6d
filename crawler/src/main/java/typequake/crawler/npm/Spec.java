package typequake.crawler.npm;

import java.io.IOException;
import java.util.regex.Pattern;
import typequake.crawler.files.Reasons;
import typequake.model.PackageNames;
import typequake.model.closure.TypedPackage;

/**
 * A package of the registry, as a user or a {@code package.json} asks for it.
 *
 * @param name the real one, behind any alias
 * @param wanted a version, a range or a tag
 */
public record Spec(String name, String wanted) {
  public static final String ANY = "*";

  private static final String ALIAS = "npm:";
  private static final String JSR = "jsr:";
  private static final Pattern TAG = Pattern.compile("[\\w.~!*'()-]+");
  private static final Pattern ELSEWHERE = Pattern.compile("[:/\\\\]|^\\.|\\.(tgz|tar|tar\\.gz)$");

  /** Reads {@code name}, {@code name@wanted} or {@code alias@npm:name@wanted}. */
  public static Spec parse(String text) throws IOException {
    Spec parts = split(text.strip().replaceFirst("^" + ALIAS, ""));
    return of(parts.name, parts.wanted);
  }

  /** Reads an entry of {@code dependencies}. */
  public static Spec of(String name, String value) throws IOException {
    Spec spec = unaliased(name, value.strip());
    if (!PackageNames.isValid(spec.name)) {
      throw new IOException("'" + Reasons.withoutSecrets(spec.name) + "' is not a package name");
    }
    if (ELSEWHERE.matcher(spec.wanted).find()) {
      throw new IOException(notFromRegistry(spec.wanted));
    }
    if (Range.parse(spec.wanted).isEmpty() && !TAG.matcher(spec.wanted).matches()) {
      throw new IOException("'" + spec.wanted + "' is not a version, a range or a tag");
    }
    return spec.wanted.isEmpty() ? new Spec(spec.name, ANY) : spec;
  }

  /** Splits {@code name@rest}, and checks neither. */
  public static Spec split(String text) {
    int at = text.indexOf('@', 1);
    return at < 0 ? new Spec(text, "") : new Spec(text.substring(0, at), text.substring(at + 1));
  }

  /** What {@code npm:real@1} stands for, and otherwise the arguments. Checks nothing. */
  public static Spec unaliased(String name, String value) {
    if (value.startsWith(JSR)) {
      String rest = value.substring(JSR.length());
      Spec named = rest.startsWith("@") ? split(rest) : new Spec(name, rest);
      return new Spec(named.name.replaceFirst("^@([^/]+)/", "@jsr/$1__"), named.wanted);
    }
    return value.startsWith(ALIAS) ? split(value.substring(ALIAS.length())) : new Spec(name, value);
  }

  public static String notFromRegistry(String location) {
    return Reasons.withoutSecrets(location) + " is not a package of a registry";
  }

  /** Whether npm would be content with this package, if it were installed already. */
  public boolean accepts(TypedPackage content) {
    return content.name().equals(name) && acceptsVersion(content.version());
  }

  public boolean acceptsVersion(String version) {
    return wanted.equals(ANY)
        || Range.parse(wanted)
            .flatMap(range -> Version.parse(version).map(range::contains))
            .orElse(false);
  }

  @Override
  public String toString() {
    return name + "@" + wanted;
  }
}
