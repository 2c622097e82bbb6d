/**
 * Draws a stored run as a static site, {@link HtmlReport}, or as a short summary, {@link
 * MarkdownReport}. The figures come from the named queries.
 */
package typequake.report.site;
