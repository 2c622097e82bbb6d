package typequake.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a package declares, as rows. Declarations and type nodes are numbered from 0 in each file.
 *
 * @param usages null if the compiler hung or crashed on the tests or the examples
 */
public record Facts(
    String packageName, List<File> files, List<CompilerError> errors, @Nullable Usages usages) {
  /**
   * One file of the package.
   *
   * @param content the same for all files with these rows
   */
  public record File(
      String path,
      String format,
      String exportStyle,
      int lines,
      SourceSet.Source source,
      long content,
      boolean isSecondBuild,
      Rows rows) {}

  /** What is in one file, in source order. */
  public record Rows(
      List<Declaration> declarations,
      List<Parameter> parameters,
      List<TypeParameter> typeParameters,
      List<TypeNode> typeNodes,
      List<Reference> references,
      List<Directive> directives) {}

  /** A line and a column, both from 1. */
  public record Point(int line, int col) implements Comparable<Point> {
    @Override
    public int compareTo(Point other) {
      return line != other.line
          ? Integer.compare(line, other.line)
          : Integer.compare(col, other.col);
    }
  }

  /**
   * A row of the view {@code declarations}.
   *
   * @param shown where its name is
   */
  public record Declaration(
      @Nullable Integer parent,
      Point start,
      Point shown,
      Point end,
      @Nullable String name,
      String symbol,
      @Nullable String scope,
      String kind,
      boolean isPublic,
      Traits traits,
      @Nullable String type,
      @Nullable Integer overload,
      @Nullable String keyword) {}

  /**
   * How a declaration is written.
   *
   * @param modifiers with a space between them
   */
  public record Traits(
      boolean isOptional,
      boolean isReadonly,
      boolean isDeprecated,
      @Nullable String modifiers,
      boolean isInLiteral) {}

  /** A row of the view {@code parameters}. */
  public record Parameter(
      int declaration,
      int position,
      String name,
      boolean isOptional,
      boolean isRest,
      @Nullable String type) {}

  /** A row of the view {@code type_parameters}. */
  public record TypeParameter(
      int declaration,
      int position,
      String name,
      @Nullable String constraint,
      @Nullable String preset,
      String modifiers) {}

  /** A row of the view {@code directives}. */
  public record Directive(int line, String kind, @Nullable String value, String text) {}

  /** A row of the view {@code type_nodes}. */
  public record TypeNode(
      @Nullable Integer parent,
      int declaration,
      int line,
      String kind,
      String role,
      String text,
      boolean isInput) {}

  /** A row of the view {@code type_references}; its target is null if the name does not resolve. */
  public record Reference(
      int declaration, int typeNode, int line, String name, String role, @Nullable Target target) {}

  /** The declaration that a name leads to. */
  public record Target(
      String packageName, String file, @Nullable String scope, String symbol, String kind) {}

  /**
   * What the package's tests and examples use.
   *
   * @param unresolved the names in them that lead to no declaration, and so may mean any
   * @param isWhole false if a limit left some examples out
   */
  public record Usages(List<WrittenCode> files, Set<String> unresolved, boolean isWhole) {}

  /** A row of the view {@code written_code}. */
  public record WrittenCode(Evidence evidence, SourceSet.Source source, List<Usage> usages) {}

  /**
   * A row of the view {@code usages}.
   *
   * @param declared where the target's name is
   */
  public record Usage(int line, String name, String role, Target target, Point declared) {}

  /** A row of the view {@code diagnostics}. */
  public record CompilerError(
      String file, Point at, String code, String message, @Nullable Flip flip) {}

  /** The number of the innermost declaration around a place. */
  public @Nullable Integer declarationAt(Location place) {
    Point at = new Point(place.line(), place.col());
    List<Declaration> all =
        files.stream()
            .filter(file -> file.path().equals(place.file()))
            .findFirst()
            .map(file -> file.rows().declarations())
            .orElse(List.of());
    int low = 0;
    for (int high = all.size(); low < high; ) {
      int middle = (low + high) / 2;
      if (all.get(middle).start().compareTo(at) <= 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Integer around = low == 0 ? null : low - 1;
    while (around != null && all.get(around).end().compareTo(at) <= 0) {
      around = all.get(around).parent();
    }
    return around;
  }
}
