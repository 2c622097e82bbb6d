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
    ObjectNode options = JsonNodeFactory.instance.objectNode();
    options.putArray("lib").add("es5");
    AtomicInteger asked = new AtomicInteger();
    Supplier<Duration> timeLeft = () -> Duration.ofMinutes(asked.incrementAndGet());

    Path pinned = Path.of(System.getProperty("typequake.home"), "typescript");
    try (ExternalCompiler compiler = ExternalCompiler.open(pinned, "", System.getenv())) {
      Answer answer = compiler.inPlace().check(home, options, List.of(root.toString()), timeLeft);

      assertThat(answer.typeChecked()).isFalse();
      assertThat(asked).hasValue(2);
    }
  }
}
