package typequake.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.compiler.CompilerOptions;
import typequake.model.Side;

class CompilationTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          DECLARATIONS, skipLibCheck,         false
          DECLARATIONS, skipDefaultLibCheck,  true
          GLOBALS,      skipDefaultLibCheck,  false
          WRITTEN,      skipLibCheck,         true
          WRITTEN,      verbatimModuleSyntax, true
          GENERATED,    verbatimModuleSyntax, false
          GENERATED,    isolatedModules,      true
          GENERATED,    emitDeclarationOnly,  false
          PRINTING,     emitDeclarationOnly,  true
          """)
  void thePurposeDecidesSomeOptions(Compilation.Purpose purpose, String option, boolean isOn) {
    CompilerOptions users = CompilerOptions.standard().with("verbatimModuleSyntax", true);

    assertThat(
            new CompilerOptions(Compilation.of(purpose, Map.of()).options(users, Side.BEFORE))
                .isOn(option))
        .isEqualTo(isOn);
  }

  @Test
  void aManifestIsNoRoot() {
    Map<String, String> files = Map.of("b.ts", "", "package.json", "{}", "a.mts", "");

    assertThat(Compilation.of(Compilation.Purpose.WRITTEN, files).roots())
        .containsExactly("a.mts", "b.ts");
  }
}
