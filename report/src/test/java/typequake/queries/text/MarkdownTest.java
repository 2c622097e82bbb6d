package typequake.queries.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

class MarkdownTest {
  @Property(seed = "7", tries = 2000)
  void anyTextStaysTextInItsOwnCell(
      @ForAll
          @StringLength(min = 1, max = 12)
          @Chars({
            'a', '1', '|', '\\', '`', '*', '_', '[', ']', '(', ')', '<', '>', '&', '#', '-', '.',
            ' ', '\n'
          })
          String text) {
    var tables = List.of(TablesExtension.create());
    String table =
        Markdown.header(List.of("x", "y")) + Markdown.row(List.of(Markdown.text(text), "end"));
    String html =
        HtmlRenderer.builder()
            .extensions(tables)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(table));

    String cell = html.substring(html.indexOf("<td>") + 4, html.indexOf("</td>\n<td>end</td>"));
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    assertThat(cell.replaceAll("^<code>|</code>$", "")).isEqualToIgnoringWhitespace(escaped);
  }
}
