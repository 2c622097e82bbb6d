package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A card of a written site, known only by the text of its page.
 *
 * @param kind finding, change or cell
 * @param claims what it says that {@code tsc} reports on each side
 * @param script what it tells its reader to paste into a shell
 */
public record PageCard(Path page, String id, String kind, List<String> claims, String script) {
  private static final String START = "<details class=\"card\" id=\"";
  private static final Pattern CLAIM =
      Pattern.compile("<p class=\"outcome[^>]*><code>tsc</code> ([^<]*)\\.</p>");
  private static final Pattern SCRIPT = Pattern.compile("<pre class=\"words script[^>]*>([^<]*)<");
  private static final Pattern ERROR =
      Pattern.compile("(?m)^(?:(\\S.*?)\\((\\d+),\\d+\\): )?error (TS\\d+):");
  private static final Pattern REPORTS = Pattern.compile("reports (TS\\d+)(?: at (.*:\\d+))?");

  /** Each card that claims an error, once, though several pages may show it. */
  public static List<PageCard> allOf(Path site) throws IOException {
    Map<String, PageCard> cards = new LinkedHashMap<>();
    try (Stream<Path> files = Files.walk(site)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".html")).sorted().toList()) {
        String[] parts = Files.readString(page).split(START, -1);
        for (String html : List.of(parts).subList(1, parts.length)) {
          Matcher script = SCRIPT.matcher(html);
          List<String> claims = CLAIM.matcher(html).results().map(PageCard::text).toList();
          if (script.find() && claims.stream().anyMatch(REPORTS.asMatchPredicate())) {
            String id = html.substring(0, html.indexOf('"'));
            String kind =
                html.contains(">Before: ")
                    ? "change"
                    : html.contains(">Witness: ") ? "finding" : "cell";
            PageCard card = new PageCard(page, id, kind, claims, text(script));
            cards.putIfAbsent(id + card.script.hashCode(), card);
          }
        }
      }
    }
    return List.copyOf(cards.values());
  }

  /** The folder of the site, which a browser would fill in. */
  public Path site() {
    Path folder = page.toAbsolutePath();
    while (!Files.exists(folder.resolve("assets/report.js"))) {
      folder = folder.resolve("..").normalize();
    }
    return folder;
  }

  /** What is untrue of the card, given all that its script printed. */
  public Optional<String> faultIn(int exitCode, String output) {
    String[] runs = output.split("(?m)^== With .*\\n", -1);
    if (exitCode != 0 || runs.length != claims.size() + 1) {
      return Optional.of("its script stops: " + output);
    }
    List<List<String>> errors = new ArrayList<>();
    for (String run : List.of(runs).subList(1, runs.length)) {
      errors.add(
          ERROR
              .matcher(run)
              .results()
              .map(
                  error ->
                      "%s /%s:%s"
                          .formatted(error.group(3), error.group(1), error.group(2))
                          .replaceFirst(" /side\\d/", " /"))
              .toList());
    }
    for (int side = 0; side < claims.size(); side++) {
      if (!holds(side, errors, runs[side + 1])) {
        return Optional.of(
            "it says that tsc %s, but gets: %s".formatted(claims.get(side), runs[side + 1]));
      }
    }
    return Optional.empty();
  }

  private boolean holds(int side, List<List<String>> errors, String output) {
    String claim = claims.get(side);
    if (claim.equals("reports no error")) {
      return output.startsWith("It compiles.");
    }
    if (REPORTS.matcher(claim).matches()) {
      return !claimed(claim, errors.get(side)).isEmpty();
    }
    // The other side has to lack the error. Two compilers may put several on one line.
    String failing = claims.get(1 - side);
    List<String> here = claimed(failing, errors.get(side));
    List<String> there = claimed(failing, errors.get(1 - side));
    return (here.size() < there.size() || !new HashSet<>(here).containsAll(there))
        && (output.startsWith("It compiles.") || !errors.get(side).isEmpty())
        && (claim.equals("lacks that error")
            || claim.replace(",", "").startsWith("reports " + errors.get(side).size() + " other"));
  }

  private static List<String> claimed(String claim, List<String> errors) {
    Matcher wanted = REPORTS.matcher(claim);
    if (!wanted.matches()) {
      return List.of();
    }
    String place = wanted.group(2) == null ? "" : "/" + wanted.group(2).replaceFirst("^lib:", "");
    return errors.stream()
        .filter(error -> error.startsWith(wanted.group(1) + " ") && error.endsWith(place))
        .toList();
  }

  private static String text(MatchResult html) {
    return html.group(1).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
  }
}
