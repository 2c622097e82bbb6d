package typequake.results.store;

import java.util.HashSet;
import java.util.Set;
import typequake.model.Facts;
import typequake.model.Flip;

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
          file.content());
      if (stored.add(file.content())) {
        addRows(file.content(), file.rows());
      }
    }
    for (Facts.CompilerError error : facts.errors()) {
      Flip flip = error.flip();
      appenders.append(
          "stored_diagnostics",
          analysis,
          error.file(),
          error.at().line(),
          error.at().col(),
          error.code(),
          error.message(),
          flip == null ? null : flip.option(),
          flip == null ? null : flip.failingValue());
    }
  }

  private void addRows(Long content, Facts.Rows rows) {
    int number = 0;
    for (Facts.Declaration row : rows.declarations()) {
      Facts.Traits traits = row.traits();
      appenders.append(
          "stored_declarations",
          content,
          number++,
          row.parent(),
          row.shown().line(),
          row.shown().col(),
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
          traits.isInLiteral());
    }
    for (Facts.Parameter row : rows.parameters()) {
      appenders.append(
          "stored_parameters",
          content,
          row.declaration(),
          row.position(),
          row.name(),
          row.isOptional(),
          row.isRest(),
          row.type());
    }
    for (Facts.TypeParameter row : rows.typeParameters()) {
      appenders.append(
          "stored_type_parameters",
          content,
          row.declaration(),
          row.position(),
          row.name(),
          row.constraint(),
          row.preset());
    }
    number = 0;
    for (Facts.TypeNode row : rows.typeNodes()) {
      appenders.append(
          "stored_type_nodes",
          content,
          number++,
          row.parent(),
          row.declaration(),
          row.line(),
          row.kind(),
          row.role(),
          row.text(),
          row.isInput());
    }
    for (Facts.Reference row : rows.references()) {
      Facts.Target to = row.target();
      appenders.append(
          "stored_type_references",
          content,
          row.declaration(),
          row.typeNode(),
          row.line(),
          row.name(),
          row.role(),
          to == null ? null : to.packageName(),
          to == null ? null : to.file(),
          to == null ? null : to.scope(),
          to == null ? null : to.symbol(),
          to == null ? null : to.kind());
    }
  }
}
