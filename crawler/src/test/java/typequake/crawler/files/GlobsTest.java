package typequake.crawler.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.model.RunFailure;

class GlobsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "packages/* packages/a true",
        "packages/* packages/a/b false",
        "./packages/*/ packages/a true",
        "**/a a true",
        "**/a x/y/a true",
        "a?c abc true",
        "a?c a/c false",
        "{a,b{c,d}}/x bd/x true",
        "{a,b}/x c/x false",
        "[a-c]x bx true",
        "[!a-c]x bx false",
        "p/!(a|b) p/a false",
        "p/!(a|b) p/ab true",
        "+(ab) abab true",
        "@(a|b) ab false",
        "a.b axb false",
        "a\\* a* true",
        "@types/* @types/node true"
      })
  void matchesAsNpmDoes(String glob, String path, boolean matches) {
    assertThat(Globs.matching(glob).test(path)).isEqualTo(matches);
  }

  @Test
  void anUnclosedClassIsAWrongCall() {
    assertThatThrownBy(() -> Globs.matching("a[b"))
        .isInstanceOf(RunFailure.class)
        .hasMessage("the pattern 'a[b' is wrong: its [ is not closed");
  }
}
