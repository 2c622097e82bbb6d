package typequake.report.scan;

import org.jspecify.annotations.Nullable;
import typequake.model.Location;
import typequake.queries.SourceText;

/**
 * Where to send the reader for a finding.
 *
 * @param at its file is a path that the reader can open
 * @param generated the declaration itself, where a declaration map led on to its source
 */
record Place(Location at, SourceText text, @Nullable Location generated) {
  static String label(Location at) {
    return at.file() + ":" + at.line() + ":" + at.col();
  }
}
