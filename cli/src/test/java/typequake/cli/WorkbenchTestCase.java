package typequake.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty registry and a workbench that is aimed at it. */
abstract class WorkbenchTestCase {
  @TempDir Path root;
  TestRegistry registry;
  Workbench bench;

  @BeforeEach
  void startRegistry() throws IOException {
    registry = new TestRegistry();
    bench = new Workbench(root, registry.url());
  }

  @AfterEach
  void stopRegistry() {
    registry.close();
  }
}
