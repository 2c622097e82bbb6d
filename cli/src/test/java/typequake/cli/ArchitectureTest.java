package typequake.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the arrows between the modules, also where Maven would let one through by way of another.
 */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/typequake/bench/"))
          .importPackages("typequake");

  /** What a rule may use of the analyzer. */
  private static final List<String> RULE_API =
      List.of("rules", "surface", "witness", "load", "examples", "script", "Budget");

  @ParameterizedTest
  @CsvSource({
    "model, ''",
    "crawler, model",
    "compiler, ''",
    "analyzer, model compiler",
    "rules, analyzer",
    "compare, analyzer",
    "fix, compare",
    "results, model",
    "queries, results",
    "report, queries",
    "runner, crawler rules fix report",
    "cli, runner",
  })
  void aModuleUsesOnlyItsArrowsAndWhatTheyLeadTo(String module, String arrows) throws IOException {
    assertThat(String.join(" ", arrowsOf(module))).isEqualTo(arrows);

    Set<String> allowed = new HashSet<>(List.of(module));
    addReached(module, allowed);
    assertThat(usedBy(module).map(ArchitectureTest::moduleOf).distinct()).isSubsetOf(allowed);
  }

  /** The manual shows {@code Severity} where it is. */
  @Test
  void aPackageIsNamedAfterItsModule() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    each ->
                        !(each.getPackageName() + ".")
                            .startsWith("typequake." + moduleOf(each) + "."))
                .map(JavaClass::getName)
                .filter(name -> !name.endsWith("package-info")))
        .containsExactly("typequake.results.Severity");
  }

  @Test
  void noModuleUsesAnothersInternalPackage() {
    assertThat(
            PRODUCT.stream()
                .flatMap(each -> each.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass()
                            .getPackageName()
                            .matches("typequake\\..*\\binternal\\b.*")))
        .isNotEmpty()
        .allMatch(
            use ->
                moduleOf(use.getOriginClass())
                    .equals(moduleOf(use.getTargetClass().getBaseComponentType())));
  }

  @Test
  void rulesUseOnlyTheRuleApi() {
    assertThat(usedBy("rules").filter(used -> moduleOf(used).equals("analyzer")))
        .isNotEmpty()
        .allMatch(
            used ->
                RULE_API.stream()
                    .anyMatch(part -> used.getName().startsWith("typequake.analyzer." + part)));
  }

  @Test
  void onlyTheRegistryClientSpeaksHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackage("typequake.crawler.registry")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("okhttp3..", "java.net.http..")
        .check(PRODUCT);
  }

  @Test
  void theCrawlerAndTheRunnerTakeTheirEnvironmentFromTheCaller() {
    noClasses()
        .that()
        .resideInAnyPackage("typequake.crawler..", "typequake.runner..")
        .and()
        .doNotHaveSimpleName("Typequake")
        .should()
        .callMethod(System.class, "getenv")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .check(PRODUCT);
  }

  private static List<String> arrowsOf(String module) throws IOException {
    String pom = Files.readString(Workbench.CHECKOUT.resolve(module + "/pom.xml"));
    return Pattern.compile(
            "<dependency>\\s*<groupId>typequake</groupId>\\s*<artifactId>typequake-(\\w+)</artifactId>\\s*<version>[^<]*</version>\\s*</dependency>")
        .matcher(pom)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  private static void addReached(String module, Set<String> reached) throws IOException {
    for (String next : arrowsOf(module)) {
      reached.add(next);
      addReached(next, reached);
    }
  }

  private static Stream<JavaClass> usedBy(String module) {
    return PRODUCT.stream()
        .filter(each -> moduleOf(each).equals(module))
        .flatMap(each -> each.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
        .filter(used -> used.getPackageName().startsWith("typequake."))
        .distinct();
  }

  private static String moduleOf(JavaClass member) {
    String place = member.getSource().orElseThrow().getUri().toString();
    String folder = place.substring(0, place.lastIndexOf("/target/"));
    return folder.substring(folder.lastIndexOf('/') + 1);
  }
}
