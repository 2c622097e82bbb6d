package typequake.compare.minimal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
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
  private final boolean isFine;

  /** Those that no compiler reads, by their offsets. */
  private final NavigableMap<Integer, String> comments;

  /** With {@code isFine}, the parts of declarations and of expressions are pieces too. */
  Pieces(SourceFile file, boolean isFine) {
    this.file = file;
    this.isFine = isFine;
    int header =
        file.statements().isEmpty() ? file.text().length() : file.statements().get(0).start();
    for (Matcher line = DIRECTIVE.matcher(file.text().substring(0, header)); line.find(); ) {
      top.add(
          new Piece(
              line.start(), line.start(), line.end(), Set.of(), Set.of(), false, List.of(), ""));
    }
    comments = new TreeMap<>(file.comments());
    comments.headMap(header).clear();
    comments.values().removeIf(comment -> comment.contains("@ts-"));
    file.statements().forEach(statement -> top.add(pieceOf(statement)));
  }

  int offset(int line, int column) {
    return file.offset(line, column);
  }

  /** The offset of the first thing on a line. */
  int startOf(int line) {
    String text = file.text().substring(offset(line, 1)).lines().findFirst().orElse("");
    return offset(line, 1 + text.length() - text.stripLeading().length());
  }

  /** The kept pieces without their comments. */
  Rendered render(Predicate<Piece> kept) {
    Rendered out = new Rendered();
    boolean isModule = false;
    for (Piece piece : top.stream().filter(kept).toList()) {
      out.text.append(suppressionOf(piece));
      write(piece, kept, out);
      out.text.append('\n');
      isModule |=
          Stream.of("export", "import")
              .anyMatch(word -> file.text().startsWith(word, piece.start()));
    }
    // Without it, a module that has lost its imports and exports would declare globals.
    if (file.isModule() && !isModule) {
      out.text.append("export {};\n");
    }
    return out;
  }

  /** A cut text. */
  final class Rendered {
    private final StringBuilder text = new StringBuilder();

    /** For each copied stretch, its offset here by its offset in the file. */
    private final NavigableMap<Integer, Integer> stretches = new TreeMap<>();

    /** Where the piece starts that was begun last. */
    private int opened = -1;

    /** Where each piece starts and ends here, the inner ones first. */
    private final Map<Piece, List<Integer>> spans = new LinkedHashMap<>();

    /** The innermost piece at a place of this text. */
    Optional<Piece> pieceAt(int line, int column) {
      int start = 0;
      for (int above = 1; above < line; above++) {
        start = text.indexOf("\n", start) + 1;
      }
      int offset = start + column - 1;
      return spans.entrySet().stream()
          .filter(span -> span.getValue().get(0) <= offset && offset < span.getValue().get(1))
          .map(Map.Entry::getKey)
          .findFirst();
    }

    String text() {
      return text.toString();
    }

    /** The line that an offset of the file has here. The offset has to lie in a kept piece. */
    int lineOf(int offset) {
      Map.Entry<Integer, Integer> stretch = stretches.floorEntry(offset);
      return stretch == null
          ? 0
          : (text.substring(0, stretch.getValue())
                  + file.text().substring(stretch.getKey(), offset))
              .split("\n", -1)
              .length;
    }

    private boolean endsWith(char last) {
      return !text.isEmpty() && text.charAt(text.length() - 1) == last;
    }

    private void copy(int from, int to) {
      int at = from;
      for (Map.Entry<Integer, String> comment :
          comments.subMap(from, Math.max(from, to)).entrySet()) {
        int end = comment.getKey() + comment.getValue().length();
        String before = file.text().substring(at, comment.getKey());
        boolean isApart = end >= to || Character.isWhitespace(file.text().charAt(end));
        copyAll(at, at + (isApart ? before.stripTrailing() : before).length());
        at = end;
      }
      copyAll(at, to);
    }

    private void copyAll(int from, int to) {
      stretches.put(from, text.length());
      text.append(file.text().substring(from, Math.max(from, to)).replace("\r\n", "\n"));
    }
  }

  private void write(Piece piece, Predicate<Piece> kept, Rendered out) {
    int at = piece.start();
    // The first operand that is left needs no separator.
    if (file.text().startsWith("| ", at) || file.text().startsWith("& ", at)) {
      at += out.text.length() == out.opened ? 2 : 0;
    }
    int start = out.text.length();
    out.opened = start;
    for (Piece inner : piece.inner()) {
      int lead = Math.max(at, inner.lead());
      out.copy(at, lead);
      at = inner.end();
      if (kept.test(inner)) {
        String space = file.text().substring(lead, inner.start());
        String indent = space.substring(space.lastIndexOf('\n') + 1).replaceAll("\\S.*", "");
        String gap = (space.isEmpty() || out.endsWith('(') || out.endsWith(' ')) ? "" : " ";
        out.text.append(space.contains("\n") ? "\n" + suppressionOf(inner) + indent : gap);
        write(inner, kept, out);
      } else if (!inner.instead().isEmpty()) {
        out.text.append(out.endsWith('<') || out.endsWith('(') ? "" : " ").append(inner.instead());
      } else if (file.text().startsWith(",", at)) {
        at++;
      } else if (out.endsWith(',') && file.text().startsWith(")", at)) {
        out.text.setLength(out.text.length() - 1);
      }
    }
    out.copy(at, piece.end());
    out.spans.put(piece, List.of(start, out.text.length()));
  }

  private String suppressionOf(Piece piece) {
    return Stream.of("@ts-expect-error", "@ts-ignore")
        .filter(file.text().substring(piece.lead(), piece.start())::contains)
        .findFirst()
        .map(word -> "// " + word + "\n")
        .orElse("");
  }

  private Piece pieceOf(Node node) {
    Set<String> declares = new HashSet<>();
    Set<String> mentions = new HashSet<>();
    List<Piece> inner = new ArrayList<>();
    List<Node> names = namesOf(node);
    names.forEach(name -> declares.add(name.value()));
    collect(node, names, mentions, inner);
    return new Piece(
        node.fullStart(), node.start(), node.end(), declares, mentions, isMember(node), inner, "");
  }

  /** An item of a list goes with its separator, and {@code any} stands in for a type. */
  private Optional<Piece> partOf(Node parent, Node node) {
    boolean isOperand = parent.is(Kind.UNION_TYPE, Kind.INTERSECTION_TYPE);
    boolean isItem =
        isOperand
            || node.is(Kind.HERITAGE_CLAUSE, Kind.PARAMETER)
            || parent.is(Kind.OBJECT_LITERAL_EXPRESSION, Kind.ARRAY_LITERAL_EXPRESSION);
    boolean isType =
        !node.kind().isTypeKeyword()
            && (Stream.of(Slot.TYPE, Slot.CONSTRAINT, Slot.DEFAULT_TYPE)
                    .anyMatch(slot -> node.equals(parent.child(slot)))
                || parent.children(Slot.TYPE_ARGUMENTS).contains(node));
    if (!isItem && !isType) {
      return Optional.empty();
    }
    Set<String> mentions = new HashSet<>();
    List<Piece> inner = new ArrayList<>();
    collect(node, List.of(), mentions, inner);
    int lead = node.fullStart();
    int start = node.start();
    if (isOperand && lead > parent.start()) {
      start = lead - 1;
      lead = file.text().substring(0, start).stripTrailing().length();
    }
    return Optional.of(
        new Piece(lead, start, node.end(), Set.of(), mentions, false, inner, isItem ? "" : "any"));
  }

  private void collect(Node node, List<Node> own, Set<String> mentions, List<Piece> inner) {
    for (Node child : node.children()) {
      Optional<Piece> part =
          (isFine || child.is(Kind.HERITAGE_CLAUSE)) ? partOf(node, child) : Optional.empty();
      if (part.isPresent()) {
        inner.add(part.get());
      } else if (isMember(child) || isSpecifier(child) || node.is(Kind.MODULE_BLOCK, Kind.BLOCK)) {
        inner.add(pieceOf(child));
      } else if (child.is(Kind.IDENTIFIER, Kind.STRING_LITERAL)) {
        // A specifier passes its name on, and a parameter's name calls for nothing.
        boolean isParameter = node.is(Kind.PARAMETER) && child.equals(node.child(Slot.NAME));
        if (isSpecifier(node) || (!own.contains(child) && !isParameter)) {
          mentions.add(child.value());
        }
      } else {
        collect(child, own, mentions, inner);
      }
    }
  }

  private static List<Node> namesOf(Node node) {
    if (node.is(Kind.IMPORT_DECLARATION, Kind.EXPORT_DECLARATION)) {
      Slot slot = node.is(Kind.IMPORT_DECLARATION) ? Slot.IMPORT_CLAUSE : Slot.EXPORT_CLAUSE;
      return Stream.ofNullable(node.child(slot))
          .flatMap(clause -> clause.find(Kind.IDENTIFIER).stream())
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

  private static boolean isSpecifier(Node node) {
    return node.is(Kind.IMPORT_SPECIFIER, Kind.EXPORT_SPECIFIER);
  }

  private static boolean isMember(Node node) {
    Node parent = node.parent();
    return parent != null
        && !parent.is(Kind.MAPPED_TYPE)
        && (Syntax.isDeclaration(node)
            || node.kind().isSignature()
            || node.is(Kind.INDEX_SIGNATURE, Kind.ENUM_MEMBER))
        && parent.has(Slot.MEMBERS);
  }
}
