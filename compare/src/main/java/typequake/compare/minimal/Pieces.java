package typequake.compare.minimal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/** One file as its pieces, and its text with some of them. */
final class Pieces {
  private static final Pattern DIRECTIVE = Pattern.compile("(?m)^[ \\t]*///[ \\t]*<reference.*$");

  final List<Piece> top = new ArrayList<>();
  private final SourceFile file;
  private final Map<Piece, Integer> leads = new HashMap<>();

  Pieces(SourceFile file) {
    this.file = file;
    int header =
        file.statements().isEmpty() ? file.text().length() : file.statements().get(0).start();
    DIRECTIVE
        .matcher(file.text().substring(0, header))
        .results()
        .forEach(
            line ->
                top.add(new Piece(line.start(), line.end(), Set.of(), Set.of(), false, List.of())));
    file.statements().forEach(statement -> top.add(pieceOf(statement)));
  }

  int offset(int line, int column) {
    return file.offset(line, column);
  }

  /**
   * The kept pieces without their comments.
   *
   * @param anchor an offset whose line in the result is wanted
   */
  Rendered render(Predicate<Piece> kept, int anchor) {
    StringBuilder text = new StringBuilder();
    int[] line = {0};
    for (Piece piece : top.stream().filter(kept).toList()) {
      text.append(suppressionOf(piece));
      write(piece, kept, anchor, line, text);
      text.append('\n');
    }
    // Without it, a module that has lost its imports and exports would declare globals.
    if (file.isModule()
        && top.stream()
            .filter(kept)
            .noneMatch(
                piece ->
                    file.text().startsWith("export", piece.start())
                        || file.text().startsWith("import", piece.start()))) {
      text.append("export {};\n");
    }
    return new Rendered(text.toString(), line[0]);
  }

  record Rendered(String text, int anchorLine) {}

  private void write(
      Piece piece, Predicate<Piece> kept, int anchor, int[] line, StringBuilder text) {
    int at = piece.start();
    for (Piece inner : piece.inner()) {
      int lead = Math.max(at, leadOf(inner));
      copy(at, lead, anchor, line, text);
      at = inner.end();
      if (kept.test(inner)) {
        String space = file.text().substring(lead, inner.start());
        text.append(
            space.contains("\n")
                ? "\n"
                    + suppressionOf(inner)
                    + space.substring(space.lastIndexOf('\n') + 1).replaceAll("\\S.*", "")
                : " ");
        write(inner, kept, anchor, line, text);
      } else if (file.text().startsWith(",", at)) {
        at++;
      }
    }
    copy(at, piece.end(), anchor, line, text);
  }

  private void copy(int from, int to, int anchor, int[] line, StringBuilder text) {
    if (from <= anchor && anchor < to) {
      line[0] =
          1
              + (int)
                  (text + file.text().substring(from, anchor))
                      .chars()
                      .filter(unit -> unit == '\n')
                      .count();
    }
    text.append(file.text().substring(from, Math.max(from, to)).replace("\r\n", "\n"));
  }

  /** Where the comments before it begin. */
  private int leadOf(Piece piece) {
    return leads.getOrDefault(piece, piece.start());
  }

  private String suppressionOf(Piece piece) {
    return file.text().substring(leadOf(piece), piece.start()).contains("@ts-expect-error")
        ? "// @ts-expect-error\n"
        : file.text().substring(leadOf(piece), piece.start()).contains("@ts-ignore")
            ? "// @ts-ignore\n"
            : "";
  }

  private Piece pieceOf(Node node) {
    Set<String> declares = new HashSet<>();
    Set<String> mentions = new HashSet<>();
    List<Piece> inner = new ArrayList<>();
    List<Node> names = namesOf(node);
    names.forEach(name -> declares.add(name.value()));
    collect(node, names, mentions, inner);
    Piece piece = new Piece(node.start(), node.end(), declares, mentions, isMember(node), inner);
    leads.put(piece, node.fullStart());
    return piece;
  }

  private void collect(Node node, List<Node> own, Set<String> mentions, List<Piece> inner) {
    for (Node child : node.children()) {
      if (isMember(child)
          || node.is(Kind.MODULE_BLOCK)
          || node.is(Kind.BLOCK)
          || child.is(Kind.IMPORT_SPECIFIER)
          || child.is(Kind.EXPORT_SPECIFIER)) {
        inner.add(pieceOf(child));
      } else if (child.is(Kind.IDENTIFIER) || child.is(Kind.STRING_LITERAL)) {
        // A specifier passes its name on, and a parameter's name calls for nothing.
        if ((!own.contains(child)
                && !(node.is(Kind.PARAMETER) && child.equals(node.child(Slot.NAME))))
            || node.is(Kind.IMPORT_SPECIFIER)
            || node.is(Kind.EXPORT_SPECIFIER)) {
          mentions.add(child.value());
        }
      } else {
        collect(child, own, mentions, inner);
      }
    }
  }

  private static List<Node> namesOf(Node node) {
    if (node.is(Kind.IMPORT_DECLARATION)) {
      return Stream.ofNullable(node.child(Slot.IMPORT_CLAUSE))
          .flatMap(clause -> clause.descendants().stream())
          .filter(each -> each.is(Kind.IDENTIFIER))
          .toList();
    }
    if (node.is(Kind.EXPORT_DECLARATION)) {
      return Stream.ofNullable(node.child(Slot.EXPORT_CLAUSE))
          .flatMap(clause -> clause.descendants().stream())
          .filter(each -> each.is(Kind.IDENTIFIER))
          .toList();
    }
    boolean isAlwaysNeeded =
        node.hasModifier(Kind.DEFAULT_KEYWORD)
            || Syntax.isGlobalBlock(node)
            || (node.is(Kind.MODULE_DECLARATION)
                && node.required(Slot.NAME).is(Kind.STRING_LITERAL)
                && node.file().isModule());
    return isAlwaysNeeded
        ? List.of()
        : node.is(Kind.VARIABLE_STATEMENT)
            ? Syntax.declaredNames(node)
            : Stream.ofNullable(node.child(Slot.NAME)).toList();
  }

  private static boolean isMember(Node node) {
    Node parent = node.parent();
    return parent != null
        && !parent.is(Kind.MAPPED_TYPE)
        && (Syntax.isDeclaration(node)
            || node.kind().isSignature()
            || node.is(Kind.INDEX_SIGNATURE)
            || node.is(Kind.ENUM_MEMBER))
        && parent.has(Slot.MEMBERS);
  }
}
