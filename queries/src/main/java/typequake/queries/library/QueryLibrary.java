package typequake.queries.library;

import java.util.List;
import typequake.queries.Resources;
import typequake.results.store.StoreException;

/** The named queries. To add one, put its file in {@code sql/} and its name here. */
public final class QueryLibrary {
  public static final List<String> NAMES =
      List.of(
          "overview",
          "runs",
          "coverage",
          "unchecked",
          "findings",
          "package-totals",
          "fragile-packages",
          "fragile-files",
          "rule-prevalence",
          "proof-rates",
          "option-readiness",
          "error-codes",
          "blast-radius",
          "best-fixes",
          "why-affected",
          "new-and-gone",
          "package-history",
          "types-vs-bundled",
          "trend",
          "comparison-estimate",
          "comparison-topics",
          "comparison-causes",
          "comparison-owners",
          "comparison-packages",
          "comparison-diff",
          "removed-options",
          "index-and-optional",
          "const-enums",
          "generic-overloads",
          "numeric-index-any",
          "any-results",
          "shadowed-utilities",
          "deprecated-in-use",
          "most-used",
          "who-uses",
          "export-styles",
          "adoption");

  private QueryLibrary() {}

  public static Query named(String name) {
    if (!NAMES.contains(name)) {
      throw StoreException.unusable(
          "there is no query named " + name + ": `typequake query` lists them");
    }
    return new Query(name, Resources.text("sql/" + name + ".sql"));
  }

  /** Each name with its summary and its parameters, for a person. */
  public static String listing() {
    StringBuilder listing = new StringBuilder();
    for (String name : NAMES) {
      Query query = named(name);
      listing.append("%-20s %s\n".formatted(name, query.summary()));
      List<String> parameters =
          query.parameters().stream()
              .map(each -> each.required() ? each.name() : "[" + each.name() + "]")
              .toList();
      if (!parameters.isEmpty()) {
        listing.append("%-20s   --param %s\n".formatted("", String.join(" ", parameters)));
      }
    }
    return listing.toString();
  }
}
