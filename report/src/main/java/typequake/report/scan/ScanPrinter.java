package typequake.report.scan;

import java.io.IOException;
import typequake.queries.StoredFinding;

/** One format of a scan's output. Findings stream through it. */
interface ScanPrinter {

  void print(StoredFinding finding, Place place) throws IOException;

  void end() throws IOException;
}
