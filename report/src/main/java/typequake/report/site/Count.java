package typequake.report.site;

import gg.jte.Content;
import gg.jte.TemplateOutput;
import gg.jte.html.escape.Escape;
import typequake.queries.text.Words;

/**
 * A figure, with the address of exactly the rows that it counts. A template shows it as a link.
 *
 * @param link from the page that shows it
 * @param text the figure as it is read, with its noun if it has one
 */
public record Count(long value, String link, String text) implements Content {
  Count(long value, String link) {
    this(value, link, Words.number(value));
  }

  /** "3 packages". */
  public Count noun(String singular) {
    return new Count(value, link, Words.count(value, singular));
  }

  /** "3 of 30 (10%)", with two links. */
  public Content of(Count whole) {
    return out -> {
      outOf(whole).writeTo(out);
      if (whole.value > 0) {
        out.writeContent(" <span class=\"percent\">(");
        Escape.htmlContent(Words.percent(value, whole.value), out);
        out.writeContent(")</span>");
      }
    };
  }

  /** "3 of 30", for a sentence. */
  public Content outOf(Count whole) {
    return out -> {
      writeTo(out);
      out.writeContent(" of ");
      whole.writeTo(out);
    };
  }

  /** "3 of 30 (10%)" as plain text. */
  public String share(Count whole) {
    return Words.share(value, whole.value);
  }

  @Override
  public void writeTo(TemplateOutput out) {
    if (value > 0) {
      out.writeContent("<a class=\"figure\" href=\"");
      Escape.htmlAttribute(link, out);
      out.writeContent("\">");
    }
    Escape.htmlContent(text, out);
    out.writeContent(value > 0 ? "</a>" : "");
  }

  @Override
  public String toString() {
    return text;
  }
}
