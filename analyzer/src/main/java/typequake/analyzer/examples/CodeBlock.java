package typequake.analyzer.examples;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;

/**
 * Text that a README or an {@code @example} shows as code, and that may be a script.
 *
 * @param line of the file, where the code starts
 * @param documented the declaration that it is an example of; null in a README
 */
record CodeBlock(String file, int line, String language, String code, @Nullable Node documented) {
  private static final Set<String> LANGUAGES =
      Set.of("", "js", "jsx", "mjs", "cjs", "javascript", "ts", "tsx", "mts", "cts", "typescript");

  /** Words that announce what no longer works, or never did. */
  private static final Pattern OUTDATED =
      Pattern.compile(
          "(?i)\\b(migrat|upgrad|deprecat|legacy|breaking|change ?log|previous(ly| version)|no longer"
              + "|instead of|incorrect|wrong|bad\\b|(not|n't) (do|work|compile|possible))|\\b(before|old)\\W*$|❌");

  private static final Pattern ELLIPSIS =
      Pattern.compile("(?m)(\\.{3}|…)(?= *([,;)}\\]]|/[>/*]|$))");

  private static final Parser MARKDOWN =
      Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();

  /** The code, and then the same with a name for each ellipsis, if it has one. */
  List<String> readings() {
    return Stream.of(code, ELLIPSIS.matcher(code).replaceAll(Example.ELLIPSIS)).distinct().toList();
  }

  /** Those that the headings above, and the last line of prose, present as working. */
  static List<CodeBlock> inMarkdown(String file, int first, String text, @Nullable Node owner) {
    List<String> lines = text.lines().toList();
    List<CodeBlock> blocks = new ArrayList<>();
    TreeMap<Integer, String> headings = new TreeMap<>();
    MARKDOWN
        .parse(text.replace("\uFEFF", ""))
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(Heading heading) {
                headings.tailMap(heading.getLevel()).clear();
                headings.put(heading.getLevel(), lines.get(indexOf(heading)));
              }

              @Override
              public void visit(FencedCodeBlock block) {
                String language = block.getInfo().toLowerCase(Locale.ROOT).split("[ :{]", 2)[0];
                add(indexOf(block), 1, language, block.getLiteral());
              }

              @Override
              public void visit(IndentedCodeBlock block) {
                add(indexOf(block), 0, "", block.getLiteral());
              }

              private void add(int at, int fence, String language, String code) {
                List<String> above = lines.subList(Math.max(at - 2, 0), at);
                if (LANGUAGES.contains(language)
                    && Stream.concat(headings.values().stream(), above.stream())
                        .noneMatch(OUTDATED.asPredicate())) {
                  blocks.add(new CodeBlock(file, first + at + fence, language, code, owner));
                }
              }
            });
    return blocks;
  }

  /** Those of the {@code @example} tags in a file, but not of what is deprecated. */
  static Stream<CodeBlock> inComments(SourceFile file) {
    return !file.text().contains("@example")
        ? Stream.empty()
        : file.root().descendants().stream()
            .flatMap(
                node ->
                    node.docComments().stream()
                        .flatMap(comment -> comment.children(Slot.TAGS).stream())
                        .filter(tag -> tag.children().get(0).value().equals("example"))
                        .filter(tag -> node.outwards().noneMatch(Syntax::isDeprecated))
                        .flatMap(tag -> inTag(tag, node).stream()));
  }

  private static List<CodeBlock> inTag(Node tag, Node owner) {
    SourceFile file = tag.file();
    int start = tag.children().get(0).end();
    String text =
        file.text()
            .substring(start, tag.end())
            .lines()
            .map(line -> line.replaceFirst("^\\s*\\* ?", ""))
            .collect(joining("\n"))
            .stripTrailing();
    // What stands beside the tag is a caption, if more follows.
    int caption = text.stripLeading().startsWith("```") ? 0 : text.indexOf('\n') + 1;
    int line = file.line(start) + Math.min(caption, 1);
    String code = text.substring(caption);
    if (OUTDATED.matcher(text.substring(0, caption)).find()) {
      return List.of();
    }
    return code.contains("```")
        ? inMarkdown(file.path(), line, code, owner)
        : List.of(new CodeBlock(file.path(), line, "", code, owner));
  }

  private static int indexOf(org.commonmark.node.Node block) {
    return block.getSourceSpans().get(0).getLineIndex();
  }
}
