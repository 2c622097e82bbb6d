package typequake.compiler.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file as the compiler parsed it. Offsets count UTF-16 units, as Java strings do. */
public final class SourceFile {
  private static final int TEXT = 0;
  private static final int FILE_NAME = 4;
  private static final int PATH_REFERENCES = 20;
  private static final int LIBRARY_REFERENCES = 28;
  private static final int TYPE_REFERENCES = 24;
  private static final int IMPORTS = 32;
  private static final int MODULE_AUGMENTATIONS = 36;
  private static final int MODULE_INDICATOR = 44;
  private static final int REFERENCE_NAME = 2;

  /**
   * A comment at the top of a file that opens with three slashes and a tag.
   *
   * @param kind {@code path}, {@code types} or {@code lib}; {@code ignored} if the compiler reads
   *     no reference in it
   */
  public record Directive(int line, String kind, @Nullable String value, String text) {}

  private final NodeTable tree;
  private final long id;
  private final String path;
  private @Nullable String text;
  private @Nullable BitSet quoted;
  private int @Nullable [] lineStarts;

  public SourceFile(byte[] encoded) {
    tree = new NodeTable(encoded);
    id = tree.fileId();
    path = tree.string(tree.extendedField(NodeTable.ROOT, FILE_NAME)).intern();
  }

  public String path() {
    return path;
  }

  public long id() {
    return id;
  }

  /** What the compiler wants back to forget a file that belongs to no program. */
  public long lease() {
    return tree.lease();
  }

  public String text() {
    if (text == null) {
      text = tree.string(tree.extendedField(NodeTable.ROOT, TEXT));
    }
    return text;
  }

  public Node root() {
    return node(NodeTable.ROOT);
  }

  public Node node(int index) {
    return new Node(this, index);
  }

  public List<Node> statements() {
    return node(NodeTable.ROOT + 1).below();
  }

  /** Whether the file has its own scope; the declarations of any other file are global. */
  public boolean isModule() {
    return tree.extendedField(NodeTable.ROOT, MODULE_INDICATOR) != 0;
  }

  /** The string literals that name an imported module. */
  public List<Node> imports() {
    return nodes(IMPORTS);
  }

  /** The names in {@code declare module "x"} and {@code declare global} that extend something. */
  public List<Node> augmentations() {
    return nodes(MODULE_AUGMENTATIONS);
  }

  /** Whether it can matter to a file that does not import it. */
  public boolean isAmbient() {
    return !isModule() || !augmentations().isEmpty();
  }

  /** Every module that the file imports or augments. */
  public List<String> moduleSpecifiers() {
    return Stream.concat(imports().stream(), augmentations().stream())
        .filter(name -> !name.is(Kind.IDENTIFIER))
        .map(Node::value)
        .distinct()
        .toList();
  }

  public List<String> typeReferences() {
    return references(TYPE_REFERENCES);
  }

  public List<String> pathReferences() {
    return references(PATH_REFERENCES);
  }

  public List<String> libraryReferences() {
    return references(LIBRARY_REFERENCES);
  }

  public List<Directive> directives() {
    NavigableMap<Integer, Map.Entry<String, String>> read = new TreeMap<>();
    Map.of("path", PATH_REFERENCES, "types", TYPE_REFERENCES, "lib", LIBRARY_REFERENCES)
        .forEach(
            (kind, field) -> {
              for (Object each : tree.structuredList(field)) {
                List<?> reference = (List<?>) each;
                read.put(
                    (Integer) reference.get(0),
                    Map.entry(kind, (String) reference.get(REFERENCE_NAME)));
              }
            });
    List<Directive> found = new ArrayList<>();
    for (int at = text().indexOf('/'), top = skipTrivia(0); at >= 0 && at < top; ) {
      int end = Math.max(endOfComment(at), at + 1);
      String comment = text().substring(at, end).strip();
      if (comment.startsWith("///") && comment.substring(3).strip().startsWith("<")) {
        var reference = read.subMap(at, true, end, false).firstEntry();
        found.add(
            reference == null
                ? new Directive(line(at), "ignored", null, comment)
                : new Directive(
                    line(at),
                    reference.getValue().getKey(),
                    reference.getValue().getValue(),
                    comment));
      }
      at = text().indexOf('/', end);
    }
    return found;
  }

  public boolean has(Kind kind) {
    return count(kind::equals) > 0;
  }

  /** How many of its nodes are of such a kind, those in comments left out. */
  public int count(Predicate<Kind> test) {
    int count = 0;
    for (int at = NodeTable.ROOT, end = tree.endOfSubtree(at); at < end; ) {
      Kind kind = Kind.of(tree.kind(at));
      count += test.test(kind) ? 1 : 0;
      at = kind == Kind.JSDOC ? tree.endOfSubtree(at) : at + 1;
    }
    return count;
  }

  /** The innermost node whose text holds the offset. */
  public Node nodeAt(int offset) {
    int best = NodeTable.ROOT;
    int at = tree.firstChild(best);
    while (at != 0) {
      boolean holds = tree.position(at) <= offset && offset < tree.end(at);
      if (holds && !tree.isList(at)) {
        best = at;
      }
      at = holds ? tree.firstChild(at) : tree.next(at);
    }
    return node(best);
  }

  public int lineCount() {
    return text().isEmpty() ? 0 : line(text().length() - 1);
  }

  /** Counted from 1. */
  public int line(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Counted from 1. */
  public int column(int offset) {
    return offset - lineStarts()[line(offset) - 1] + 1;
  }

  /** The offset of a line and a column, both from 1, kept inside the text. */
  public int offset(int line, int column) {
    int start = lineStarts()[Math.max(Math.min(line, lineStarts().length), 1) - 1];
    return Math.max(Math.min(start + column - 1, text().length() - 1), 0);
  }

  /** The text of each comment, by its offset and in source order. */
  public Map<Integer, String> comments() {
    String source = text();
    Map<Integer, String> comments = new LinkedHashMap<>();
    for (int at = source.indexOf('/'); at >= 0; ) {
      int end = quoted().get(at) ? at : endOfComment(at);
      if (end > at) {
        comments.put(at, source.substring(at, end));
      }
      at = source.indexOf('/', Math.max(end, at + 1));
    }
    return comments;
  }

  /** The tree gives where the previous token ended; blanks and comments lie between. */
  public int skipTrivia(int offset) {
    String source = text();
    int at = offset;
    while (at < source.length()) {
      char c = source.charAt(at);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF') {
        at++;
      } else {
        int end = endOfComment(at);
        if (end == at) {
          break;
        }
        at = end;
      }
    }
    return at;
  }

  /** The offset itself, where no comment starts. */
  private int endOfComment(int offset) {
    String source = text();
    if (source.startsWith("/*", offset)) {
      int close = source.indexOf("*/", offset + 2);
      return close < 0 ? source.length() : close + 2;
    }
    int at = offset;
    if (source.startsWith("//", at) || (at == 0 && source.startsWith("#!"))) {
      while (at < source.length() && !isLineBreak(source.charAt(at))) {
        at++;
      }
    }
    return at;
  }

  String flat(int start, int end, int limit) {
    String source = text();
    StringBuilder flat = new StringBuilder();
    int at = start;
    while (at < end && (flat.length() < limit || Character.isLowSurrogate(source.charAt(at)))) {
      char c = source.charAt(at);
      int next = (c > ' ' && c < 0x80 && c != '/') || quoted().get(at) ? at : skipTrivia(at);
      flat.append(next > at || isLineBreak(c) ? ' ' : c);
      at = Math.max(next, at + 1);
    }
    return at < end ? flat + "…" : flat.toString();
  }

  /** The offsets inside strings and templates, where a slash starts no comment. */
  private BitSet quoted() {
    if (quoted == null) {
      quoted = new BitSet();
      for (int at = NodeTable.ROOT, end = tree.endOfSubtree(at); at < end; at++) {
        if (Kind.isQuoted(tree.kind(at))) {
          quoted.set(node(at).start(), tree.end(at));
        }
      }
    }
    return quoted;
  }

  NodeTable tree() {
    return tree;
  }

  private int[] lineStarts() {
    if (lineStarts == null) {
      String source = text();
      IntStream.Builder starts = IntStream.builder().add(0);
      for (int at = 0; at < source.length(); at++) {
        if (isLineBreak(source.charAt(at)) && !source.startsWith("\r\n", at)) {
          starts.add(at + 1);
        }
      }
      lineStarts = starts.build().toArray();
    }
    return lineStarts;
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029';
  }

  private List<Node> nodes(int field) {
    return tree.structuredList(field).stream().map(index -> node((Integer) index)).toList();
  }

  private List<String> references(int field) {
    return tree.structuredList(field).stream()
        .map(reference -> (String) ((List<?>) reference).get(REFERENCE_NAME))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceFile file && id() == file.id();
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id());
  }
}
