package typequake.compiler.external;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InPlaceTest {
  @Test
  void aSecondRunGetsOnlyTheTimeThatIsLeft(@TempDir Path home) throws IOException {
    // A second run has to find out whether this error stopped the compiler.
    Path root = Files.writeString(home.resolve("main.ts"), "const = ;");
    ObjectNode options = JsonNodeFactory.instance.objectNode().put("declaration", true);
    options.putArray("lib").add("es5");
    Project project =
        new Project(
            home.resolve("tsconfig.json"), options, List.of(root.toString()), List.of(), List.of());
    AtomicInteger asked = new AtomicInteger();
    Supplier<Duration> timeLeft = () -> Duration.ofMinutes(asked.incrementAndGet());

    Path pinned = Path.of(System.getProperty("typequake.home"), "typescript");
    try (ExternalCompiler compiler = ExternalCompiler.open(pinned, "", System.getenv());
        Overlay disk = new Overlay()) {
      Answer answer =
          compiler.inPlace().build(disk, List.of(project), timeLeft).get(project.file());

      assertThat(answer.typeChecked()).isFalse();
      assertThat(asked).hasValue(2);
    }
  }
}
