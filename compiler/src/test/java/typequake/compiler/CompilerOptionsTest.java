package typequake.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompilerOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "strictNullChecks, true",
    "noImplicitAny, true",
    "exactOptionalPropertyTypes, false",
    "noUncheckedIndexedAccess, false"
  })
  void strictTurnsOnOnlyItsOwnOptions(String option, boolean isOn) {
    CompilerOptions strict = CompilerOptions.NONE.with("strict", true);

    assertThat(strict.isOn(option)).isEqualTo(isOn);
    assertThat(strict.flipped(option).isOn(option)).isEqualTo(!isOn);
    assertThat(CompilerOptions.NONE.isOn(option)).isFalse();
  }

  @Test
  void exactOptionalsNeverStandWithoutNullChecks() {
    CompilerOptions exact = CompilerOptions.NONE.with(CompilerOptions.EXACT_OPTIONALS, true);
    CompilerOptions loose = exact.with(CompilerOptions.NULL_CHECKS, false);

    assertThat(exact.isOn(CompilerOptions.NULL_CHECKS)).isTrue();
    assertThat(loose.isOn(CompilerOptions.EXACT_OPTIONALS)).isFalse();
  }

  @Test
  void theEngineGetsNoTypesAndTheOptionsKeepThem() {
    CompilerOptions options = CompilerOptions.standard().with("types", List.of("node"));
    options.json().remove("types");

    assertThat(options.forEngine().path("types").toString()).isEqualTo("[]");
    assertThat(options.types()).containsExactly("node");
  }
}
