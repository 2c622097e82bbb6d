package typequake.results.store;

import java.util.HashSet;
import java.util.Set;
import typequake.model.SourceSet;

/** Stores each set of files, and the text of each file, once. */
final class SourceWriter {
  private final Appenders appenders;
  private final Set<String> storedSets;
  private final Set<String> storedTexts;

  SourceWriter(Database database, Appenders appenders) {
    this.appenders = appenders;
    this.storedSets = storedSets(database);
    this.storedTexts = new HashSet<>(database.texts("SELECT hash FROM stored_sources"));
  }

  /** If a file cannot be read, no part of the set is left behind but whole texts. */
  void add(SourceSet set) {
    if (storedSets.contains(set.hash())) {
      return;
    }
    set.own().forEach(this::addText);
    SourceSet base = set.base();
    if (base != null && !base.own().isEmpty()) {
      add(base);
      // A row without a path stands for all files of another set.
      appenders.append("stored_source_sets", set.hash(), "", base.hash(), null);
    }
    for (SourceSet.Source source : set.own()) {
      appenders.append(
          "stored_source_sets", set.hash(), source.path(), source.hash(), source.published());
    }
    storedSets.add(set.hash());
  }

  void addText(SourceSet.Source source) {
    if (!storedTexts.contains(source.hash())) {
      String text = source.text().get();
      // A dependency on a folder, or what an old npm noted when it installed the package.
      boolean isManifest = source.path().endsWith("package.json");
      appenders.append(
          "stored_sources", source.hash(), isManifest ? appenders.paths().hide(text) : text);
      storedTexts.add(source.hash());
    }
  }

  static Set<String> storedSets(Database database) {
    return new HashSet<>(database.texts("SELECT DISTINCT source_set FROM stored_source_sets"));
  }
}
