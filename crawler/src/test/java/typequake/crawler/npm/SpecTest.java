package typequake.crawler.npm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecTest {
  @ParameterizedTest
  @CsvSource({
    "zod, zod, *",
    "zod@, zod, *",
    "react@18, react, 18",
    "@types/node@ts5.0, @types/node, ts5.0",
    "old@npm:@scope/real@^1, @scope/real, ^1",
    "old@npm:real, real, *",
    "npm:real@next, real, next",
    "JSONStream@>=1 <2, JSONStream, >=1 <2"
  })
  void readsNamesRangesTagsAndAliases(String text, String name, String wanted) throws IOException {
    assertThat(Spec.parse(text)).isEqualTo(new Spec(name, wanted));
  }

  @ParameterizedTest
  @CsvSource({
    "a b, not a package name",
    "@scope, not a package name",
    "@scope/.., not a package name",
    "a@user/repo, not a package of a registry",
    "a@workspace:*, not a package of a registry",
    "a@npm:b@npm:c, not a package of a registry",
    "a@^^1, not a version"
  })
  void saysWhatIsWrong(String text, String cause) {
    assertThatThrownBy(() -> Spec.parse(text)).hasMessageContaining(cause);
  }

  @Test
  void keepsThePasswordOfAUrlOutOfItsMessage() {
    assertThatThrownBy(() -> Spec.of("a", "git+https://me:secret@git.example/a.git?key=secret"))
        .hasMessage("git+https://git.example/a.git is not a package of a registry");
  }
}
