package typequake.report;

import java.util.List;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import typequake.model.RuleInfo;
import typequake.queries.text.Plain;
import typequake.queries.text.Style;

/** Lays out a rule's manual for a terminal or a browser. */
public final class RulePage {
  private static final String CODE_INDENT = "    ";

  private RulePage() {}

  /** One line for each rule. */
  public static String listing(List<RuleInfo> rules, Style style) {
    int width = rules.stream().mapToInt(rule -> rule.id().length()).max().orElse(1);
    StringBuilder listing = new StringBuilder();
    for (RuleInfo rule : rules) {
      listing.append(
          "%s  %s  %s\n"
              .formatted(
                  style.bold(rule.id() + " ".repeat(width - rule.id().length())),
                  style.severity(rule.severity(), "%-7s".formatted(rule.severity().label())),
                  rule.summary()));
    }
    return listing.toString();
  }

  public static String text(RuleInfo rule, Style style) {
    StringBuilder page = new StringBuilder();
    page.append(style.bold(rule.id()))
        .append(" (")
        .append(style.severity(rule.severity(), rule.severity().label()))
        .append(", ")
        .append(rule.family())
        .append(")\n")
        .append(paragraph(rule.summary(), "", ""));
    for (Node block = parse(rule).getFirstChild(); block != null; block = block.getNext()) {
      page.append(block.getPrevious() instanceof Heading ? "" : "\n").append(block(block, style));
    }
    return page.toString();
  }

  /** A database may come from anyone, so HTML in a page is shown as text. */
  public static String html(RuleInfo rule) {
    return HtmlRenderer.builder().escapeHtml(true).sanitizeUrls(true).build().render(parse(rule));
  }

  /** Without the title, which the caller has. */
  private static Node parse(RuleInfo rule) {
    Node page = Parser.builder().build().parse(Plain.block(rule.page()));
    if (page.getFirstChild() instanceof Heading title && title.getLevel() == 1) {
      title.unlink();
    }
    return page;
  }

  private static String block(Node block, Style style) {
    if (block instanceof Heading) {
      return style.bold(inline(block)) + "\n";
    }
    if (block instanceof FencedCodeBlock code) {
      return code(code.getLiteral(), style);
    }
    if (block instanceof IndentedCodeBlock code) {
      return code(code.getLiteral(), style);
    }
    if (block instanceof ListBlock) {
      StringBuilder items = new StringBuilder();
      for (Node item = block.getFirstChild(); item != null; item = item.getNext()) {
        items.append(paragraph(inline(item), "  - ", "    "));
      }
      return items.toString();
    }
    return paragraph(inline(block), "  ", "  ");
  }

  private static String code(String literal, Style style) {
    StringBuilder lines = new StringBuilder();
    literal
        .lines()
        .forEach(
            line -> lines.append((CODE_INDENT + style.code(line)).stripTrailing()).append('\n'));
    return lines.toString();
  }

  private static String paragraph(String text, String first, String rest) {
    return first + String.join("\n" + rest, Plain.wrap(text, Style.WIDTH - rest.length())) + "\n";
  }

  private static String inline(Node node) {
    if (node instanceof Text text) {
      return text.getLiteral();
    }
    if (node instanceof HtmlInline html) {
      return html.getLiteral();
    }
    if (node instanceof Code code) {
      return "`" + code.getLiteral() + "`";
    }
    if (node.getFirstChild() == null) {
      return " ";
    }
    StringBuilder text = new StringBuilder();
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      text.append(inline(child));
    }
    if (node instanceof Link link && !link.getDestination().contentEquals(text)) {
      text.append(" <").append(link.getDestination()).append('>');
    }
    return text.toString();
  }
}
