package typequake.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that names users' projects. */
final class ProjectOption {
  @Option(
      names = "--project",
      paramLabel = "TSCONFIG",
      description =
          "An application or a library, by its tsconfig file or its folder. It can be repeated.")
  List<Path> configs = new ArrayList<>();
}
