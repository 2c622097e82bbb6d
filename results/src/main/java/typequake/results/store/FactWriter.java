package typequake.results.store;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import typequake.model.Facts;

/** Stores the facts of analyses, and the rows of each content once. */
final class FactWriter {
  private final Appenders appenders;
  private final Set<Long> stored;

  FactWriter(Database database, Appenders appenders) {
    this.appenders = appenders;
    stored =
        new HashSet<>(
            database.list(
                "SELECT DISTINCT content FROM stored_files", row -> row.number("content")));
  }

  void add(long analysis, Facts facts) {
    for (Facts.File file : facts.files()) {
      appenders.append(
          "stored_files",
          analysis,
          file.path(),
          file.format(),
          file.exportStyle(),
          file.lines(),
          file.source().hash(),
          file.content(),
          file.isSecondBuild());
      if (stored.add(file.content())) {
        addRows(file.content(), file.rows());
      }
    }
    facts.errors().forEach(error -> appenders.append("stored_diagnostics", analysis, error));
    Facts.Usages usages = facts.usages();
    if (usages != null) {
      for (Facts.WrittenCode code : usages.files()) {
        Object[] file = {analysis, code.evidence(), code.source().path()};
        appenders.append("stored_written_code", file, code.source().hash(), usages.isWhole());
        code.usages().forEach(usage -> appenders.append("stored_usages", file, usage));
      }
    }
  }

  void addLibrary(String compiler, Map<String, List<Facts.Declaration>> files) {
    files.forEach(
        (file, rows) -> addDeclarations("stored_library_declarations", rows, compiler, file));
  }

  private void addDeclarations(String table, List<Facts.Declaration> rows, Object... file) {
    int number = 0;
    for (Facts.Declaration row : rows) {
      Facts.Traits traits = row.traits();
      appenders.append(
          table,
          file,
          number++,
          row.parent(),
          row.shown(),
          row.name(),
          row.symbol(),
          row.scope(),
          row.kind(),
          row.isPublic(),
          traits.isOptional(),
          traits.isReadonly(),
          traits.isDeprecated(),
          traits.modifiers(),
          row.type(),
          row.overload(),
          traits.isInLiteral(),
          row.keyword());
    }
  }

  private void addRows(Long content, Facts.Rows rows) {
    addDeclarations("stored_declarations", rows.declarations(), content);
    rows.parameters().forEach(row -> appenders.append("stored_parameters", content, row));
    rows.typeParameters().forEach(row -> appenders.append("stored_type_parameters", content, row));
    int number = 0;
    for (Facts.TypeNode row : rows.typeNodes()) {
      appenders.append("stored_type_nodes", content, number++, row);
    }
    rows.directives().forEach(row -> appenders.append("stored_directives", content, row));
    rows.references().forEach(row -> appenders.append("stored_type_references", content, row));
  }
}
