/** Formats text for terminals, Markdown and JSON, so that what comes from a package stays text. */
package typequake.queries.text;
