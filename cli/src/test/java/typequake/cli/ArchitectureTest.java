package typequake.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
          .importPackages("typequake");

  @ParameterizedTest
  @CsvSource({
    "crawler, crawler..",
    "compiler, compiler..",
    "results, results..",
    "analyzer, analyzer.. compiler.. crawler.closure results",
    "runner, runner.. analyzer.. compiler.. crawler.. results..",
    "queries, queries.. results..",
    "cli, cli.. runner.. queries.. results.. crawler crawler.cache crawler.files"
  })
  void aModuleUsesOnlyWhatItMay(String module, String allowed) {
    String[] packages =
        Stream.of(allowed.split(" ", -1)).map("typequake."::concat).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("typequake." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("typequake..")
                .and(DescribedPredicate.not(resideInAnyPackage(packages))))
        .check(PRODUCT);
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
        .should()
        .callMethod(System.class, "getenv")
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .check(PRODUCT);
  }
}
