package typequake.report.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import typequake.model.Change;
import typequake.model.RuleInfo;
import typequake.model.Status;
import typequake.queries.Run;
import typequake.report.PackageSketch;
import typequake.report.Stores;
import typequake.report.compare.TopicReproduction;
import typequake.results.Severity;
import typequake.results.store.Database;

class HtmlReportTest {
  @TempDir static Path folder;
  private static Browser browser;
  private static Path ecosystem;
  private static Path scan;
  private static Path comparison;

  @BeforeAll
  static void start() throws IOException {
    ecosystem = Stores.ecosystem(folder.resolve("ecosystem.duckdb"));
    scan = report(ecosystem, 2, "scan");
    comparison = report(ecosystem, 4, "comparison");
    browser = new Browser();
    browser.driver.get("about:blank");
    browser.requests();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void nothingWentWrongOrOutside() throws IOException {
    assertThat(browser.consoleMessages()).isEmpty();
    assertThat(browser.requests())
        .isNotEmpty()
        .allMatch(url -> url.startsWith(folder.toUri().toString()) || url.equals("data:,"));
  }

  @Test
  void theFirstPageSaysHowMuchIsAffectedAndWhatWasNotChecked() {
    browser.open(scan.resolve("index.html"), "");

    assertThat(browser.texts("h1"))
        .containsExactly("2 of 4 checked packages have a proven error or warning");
    assertThat(browser.find(".lead").getText())
        .contains("2 errors, 1 warning and 1 note", "1 more finding undecided", "50% of the 400");
    assertThat(browser.texts(".legend b")).containsExactly("1", "1", "1", "1", "1");
    assertThat(browser.texts("#fixes li").get(0)).contains("@types/base", "reaches 3");
    assertThat(browser.find("#unchecked").getText())
        .contains("Checked only in part: 1 of 5", "it ran past 120 s", "wobbles did not finish");
  }

  @Test
  void theFirstPageOfOnePackageSaysWhatToMend() {
    PackageSketch one =
        new PackageSketch("one", "1.0.0").proven("o1", Stores.BREAKS).proven("o2", Stores.HINTS);
    browser.open(
        report(Stores.scan(folder.resolve("one.duckdb"), one), 1, "one").resolve("index.html"), "");

    assertThat(browser.texts("h1")).containsExactly("one@1.0.0 has 1 proven error");
    assertThat(browser.texts(".ranking li")).singleElement().asString().contains("takes no number");
    browser.find(".ranking a").click();
    assertThat(browser.find(":target").getDomAttribute("id")).isEqualTo("o1");
  }

  @Test
  void aPackageSaysHowFarItWasCheckedAndWhatItLoads() throws IOException {
    Path site = report(Stores.uneven(folder.resolve("uneven.duckdb")), 1, "uneven");
    browser.open(site.resolve("index.html"), "");
    assertThat(browser.texts("h1").get(0)).startsWith("4 of 8 checked");
    assertThat(browser.texts(".legend li"))
        .contains("1 clean", "1 unaffected, but a search was cut");
    assertThat(browser.texts("#unchecked tbody tr")).hasSize(4);

    browser.open(pageOf(site, "late"), "");
    assertThat(browser.texts(".lead"))
        .containsExactly("It has 1 proven warning in the part that was checked.");
    browser.open(pageOf(site, "user"), "");
    assertThat(browser.texts(".exposure li")).containsExactly("ky 1.0.0 has 1 proven error");
  }

  @Test
  void rulesAreOrderedByThePackagesThatTheyAffectAndCanBeSorted() {
    browser.open(scan.resolve("rules.html"), "");
    assertThat(browser.texts("td:first-child a")).containsExactly("breaks", "wobbles", "hints");
    browser.find("th:nth-child(5) button").click();
    assertThat(browser.texts("td:first-child a")).startsWith("hints");
  }

  @Test
  void everyBadgeCanBeReadInBothThemes() {
    browser.open(scan.resolve("index.html"), "");
    String contrast =
        """
        const [theme, tone] = arguments;
        document.documentElement.dataset.theme = theme;
        const badge = Object.assign(document.createElement("span"), { className: `badge ${tone}` });
        document.body.append(badge);
        const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
        const paint = (colour) => {
          canvas.fillStyle = colour;
          canvas.fillRect(0, 0, 1, 1);
          const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
          return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
        };
        paint(getComputedStyle(document.body).backgroundColor);
        const ratio = paint(getComputedStyle(badge).backgroundColor) / paint(getComputedStyle(badge).color);
        return Math.max(ratio, 1 / ratio);
        """;
    for (String theme : List.of("light", "dark")) {
      for (String tone :
          List.of("error", "warning", "note", "calm", "broken", "changed", "fixed")) {
        Number ratio = (Number) browser.driver.executeScript(contrast, theme, tone);
        assertThat(ratio.doubleValue()).as("%s in %s", tone, theme).isGreaterThan(4.5);
      }
    }
  }

  @Test
  void searchAndFiltersAreKeptInTheAddress() throws InterruptedException {
    browser.open(scan.resolve("findings.html"), "");
    browser.awaitCount("5 of 5 findings");
    browser.find("body").sendKeys("/");
    browser.driver.switchTo().activeElement().sendKeys("MIDDLE pad");
    browser.awaitCount("2 of 5 findings");
    browser.find("[name=proof]").sendKeys("proven");
    browser.awaitCount("1 of 5 findings");

    browser.driver.navigate().refresh();
    browser.awaitCount("1 of 5 findings");
    assertThat(browser.texts("tbody .badge")).containsExactly("warning");

    browser.open(scan.resolve("findings.html"), "?rule=unknown");
    browser.awaitCount("0 of 5 findings");
  }

  @Test
  void packagesSortByKeyboardAndAnUncheckedOneHasNoCounts() throws InterruptedException {
    browser.open(scan.resolve("packages.html"), "?sort=package");
    browser.awaitCount("5 of 5 packages");
    browser.find("button[value=package]").sendKeys(Keys.ENTER);

    assertThat(browser.driver.getCurrentUrl()).endsWith("?sort=-package");
    assertThat(browser.texts("td:first-child a"))
        .containsExactly("top", "slow", "quiet", "middle", "@types/base");
    assertThat(browser.texts("tbody tr:nth-child(2) .number:not(.measure)")).containsOnly("–");
  }

  @Test
  void aFindingIsFoundAndFollowedAmongManyPages() throws InterruptedException {
    PackageSketch large = new PackageSketch("large", "1.0.0");
    IntStream.range(1000, 1000 + 2 * Slice.SIZE + 50)
        .forEach(number -> large.proven("f" + number, Stores.WOBBLES));
    Path site = report(Stores.scan(folder.resolve("large.duckdb"), large), 1, "large");

    browser.open(site.resolve("findings.html"), "");
    browser.awaitCount("450 of 450 findings");
    browser.find("#more").click();
    assertThat(browser.texts("tbody tr")).hasSize(200);
    assertThat(browser.texts("tbody tr:nth-child(101) a:focus")).hasSize(1);
    browser.find("[name=q]").sendKeys("f1444");
    browser.awaitCount("1 of 450 findings");
    browser.find("tbody a").click();

    assertThat(browser.driver.getCurrentUrl()).endsWith("-3.html#f1444");
    assertThat(browser.find("#f1444 mark").getText()).isEqualTo("pad");
    assertThat(browser.texts("#f1444 .source .keyword")).contains("function");
    assertThat(browser.find("#f1444").getText())
        .contains("pad(1);", "Refused:", "Mend it:", "Replay it with npm");
  }

  @Test
  void aListFollowsItsAddressThroughReloadAndBack() throws InterruptedException {
    PackageSketch large = new PackageSketch("@scope/large", "1.0.0");
    IntStream.range(1000, 1250).forEach(number -> large.proven("f" + number, Stores.WOBBLES));
    browser.open(
        report(Stores.scan(folder.resolve("long.duckdb"), large), 1, "long")
            .resolve("findings.html"),
        "");
    browser.awaitCount("250 of 250 findings");
    browser.find("#more").click();
    browser.driver.navigate().refresh();
    browser.awaitCount("250 of 250 findings");
    assertThat(browser.texts("tbody tr")).hasSize(200);

    browser.find(".skip").sendKeys(Keys.ENTER);
    browser.find("[name=q]").sendKeys("f1111");
    browser.awaitCount("1 of 250 findings");
    browser.driver.navigate().back();
    browser.awaitCount("250 of 250 findings");
    assertThat(browser.find("[name=q]").getDomProperty("value")).isEmpty();
  }

  @Test
  void searchKnowsOptionsCodesAndPartsOfNamesAndAnEmptyListHasAWayOut()
      throws InterruptedException {
    browser.open(scan.resolve("findings.html"), "?q=ts2345+strictnull+index.d.ts:2&package=BAS");
    browser.awaitCount("2 of 5 findings");
    browser.find("[name=q]").sendKeys(" nowhere");
    browser.awaitCount("0 of 5 findings");
    browser.find("#clear").click();
    browser.awaitCount("5 of 5 findings");
  }

  @Test
  void everyPageCountsARulesPackagesAlike() {
    RuleInfo mild = new RuleInfo("wobbles", "calls", Severity.NOTE, "", "1", "");
    Path site =
        report(
            Stores.scan(
                folder.resolve("mixed.duckdb"),
                new PackageSketch("a", "1.0.0").proven("a1", Stores.WOBBLES),
                new PackageSketch("b", "1.0.0").proven("b1", mild),
                new PackageSketch("c", "1.0.0").status(Status.FAILED, "broken")),
            1,
            "mixed");

    browser.open(site.resolve("index.html"), "");
    assertThat(browser.texts(".chart tr"))
        .anyMatch(row -> row.matches("(?s)wobbles.*A call that wobbles.*1 of 2.*"))
        .anyMatch(row -> row.matches("(?s)strictNullChecks.*1 of 2.*"));
    browser.open(site.resolve("rules.html"), "");
    assertThat(browser.texts(".affected").get(0)).startsWith("1 of 2");
    browser.open(site.resolve("rules/wobbles.html"), "");
    assertThat(browser.find("#spread").getText())
        .matches(".*warning in 1 of 2.*2 of 2.*with notes included.");
  }

  @Test
  void aScriptThatNeedsFilesOfTheSiteLearnsWhereThatIs() throws IOException {
    browser.open(pageOf(scan, "middle"), "");
    browser.find("#m1 .replay > summary").click();

    assertThat(browser.find("#m1 .script").getText())
        .startsWith("(\nset -e\nSITE='" + scan + "'\n")
        .contains("unpack \"$SITE/files/", browser.find("#m1 .witness").getText());
    assertThat(browser.texts("#m1 .copy")).hasSize(3);
  }

  @Test
  void aCauseShowsBeforeAndAfter() {
    browser.open(comparison.resolve("index.html"), "");
    assertThat(browser.texts("h1")).containsExactly("2 of 3 packages that passed before fail now");
    browser.driver.findElement(By.linkText("Base.pad")).click();

    assertThat(browser.texts(".card[open] .sides pre")).containsExactly("No <b>number</b>.");
    assertThat(browser.texts(".repeats > summary")).singleElement().asString().contains("1 more");
  }

  @Test
  void aBreakShowsItsDeclarationCodeAndCommandBesideAFailedPackage() throws IOException {
    Path site =
        report(
            Stores.compare(
                folder.resolve("breaks.duckdb"),
                new PackageSketch("used", "1.0.0").brokenInUse("u1", Stores.MARKUP),
                new PackageSketch("shifted", "1.0.0")
                    .changed(Change.Verdict.CHANGED, "Top<T>", "shifted"),
                new PackageSketch("lost", "1.0.0")
                    .status(Status.FAILED, "its tarball is cut short")),
            1,
            "breaks");

    browser.open(site.resolve("index.html"), "");
    assertThat(browser.texts("h1")).containsExactly("1 of 2 packages that passed before fails now");
    assertThat(browser.texts(".legend li")).anyMatch(part -> part.matches("1 .*meaning.*"));
    assertThat(browser.find("#unchecked").getText()).contains("its tarball is cut short");

    browser.open(pageOf(site, "used"), "");
    assertThat(browser.texts("#u1 .outcome").get(0)).isEqualTo("tsc reports no error.");
    assertThat(browser.find("#u1 .failing").getText()).contains("pad(1); // </script><img src=x");
    browser.find("#u1 .replay > summary").click();
    assertThat(browser.find("#u1 .command").getText()).startsWith("typequake repro u1 ");
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void copyPutsTheWitnessOnTheClipboard() throws Exception {
    browser.open(pageOf(scan, "middle"), "");
    String witness = browser.find("#m1 .witness").getText();

    browser.find("#m1 .witness + .copy").click();
    browser.await("#m1 .witness + .copy", "Copied");

    browser.open(scan.resolve("findings.html"), "");
    browser.find("[name=q]").sendKeys(Keys.chord(Keys.CONTROL, "v"));
    assertThat(browser.find("[name=q]").getDomProperty("value"))
        .isEqualToIgnoringWhitespace(witness);
  }

  @Test
  void onAPhoneAWitnessWrapsAndAShadowMarksWhatIsClipped() throws IOException {
    browser.onAPhone(
        () -> {
          browser.open(pageOf(scan, "middle"), "");
          WebElement witness = browser.find("#m1 .witness");
          assertThat(witness.getDomProperty("scrollWidth"))
              .isEqualTo(witness.getDomProperty("clientWidth"));

          WebElement code = browser.find("#m1 .source");
          assertThat(shadedEdges(code)).containsExactly("right");

          browser.driver.executeScript("arguments[0].scrollLeft = 10000", code);
          assertThat(shadedEdges(code)).containsExactly("left");
        });
    assertThat(shadedEdges(browser.find("#m1 .source"))).isEmpty();
  }

  /** Reads the pixels of the padding above the text. */
  private static List<String> shadedEdges(WebElement block) throws IOException {
    BufferedImage picture =
        ImageIO.read(new ByteArrayInputStream(block.getScreenshotAs(OutputType.BYTES)));
    int ground = picture.getRGB(picture.getWidth() / 2, 8);
    return Map.of("left", 2, "right", picture.getWidth() - 3).entrySet().stream()
        .filter(edge -> picture.getRGB(edge.getValue(), 8) != ground)
        .map(Map.Entry::getKey)
        .toList();
  }

  @Test
  void noTinyPackageLeadsTheRankingAndNoneFillsTheListOfFixes() throws IOException {
    Path database =
        Stores.scan(
            folder.resolve("ranked.duckdb"),
            new PackageSketch("tiny", "1.0.0").sized(1).proven("t1", Stores.BREAKS),
            new PackageSketch("large", "1.0.0")
                .sized(500)
                .proven("l1", Stores.BREAKS)
                .proven("l2", Stores.WOBBLES),
            new PackageSketch("large", "2.0.0").sized(900).proven("l1", Stores.BREAKS),
            new PackageSketch("partly", "1.0.0").status(Status.INCOMPLETE, "an import is missing"));
    browser.open(report(database, 1, "ranked").resolve("index.html"), "");

    assertThat(browser.find("#fixes").getText()).containsOnlyOnce("large").contains("tiny");
    assertThat(browser.texts("#fragile li").get(0)).startsWith("large 1.0.0");
    assertThat(browser.texts(".legend li")).contains("1 unaffected in the part that was checked");
  }

  @Test
  void markupInAPackageIsShownAsText() throws Exception {
    Path site =
        report(Stores.scan(folder.resolve("hostile.duckdb"), Stores.hostile()), 1, "hostile");
    for (Path page : pages(site)) {
      browser.open(page, "");
      if (page.endsWith("findings.html") || page.endsWith("packages.html")) {
        browser.awaitCount("1 of 1 " + page.getFileName().toString().replace(".html", ""));
      }
      assertThat(browser.texts("img, .manual b, a[href=b]")).as("%s", page).isEmpty();
      if (!site.relativize(page).toString().startsWith("rules")) {
        assertThat(browser.texts("main").get(0)).contains("</script><img src=x onerror=alert(1)>");
      }
    }
    assertThat(site.resolve("packages").toFile().list())
        .singleElement()
        .asString()
        .matches("[\\w-]+\\.html");
  }

  @Test
  void theThemeLastsFromPageToPage() {
    browser.open(scan.resolve("index.html"), "");
    String before = browser.find("body").getCssValue("background-color");
    browser.find("#theme").click();
    browser.driver.findElement(By.linkText("Rules")).click();

    assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(before);
  }

  @Test
  void aNewReportReplacesOnlyTheOldOnesFiles() throws IOException {
    Path site = report(ecosystem, 2, "reused");
    Path mine = Files.writeString(site.resolve("packages/mine.html"), "mine");
    report(ecosystem, 1, "reused");

    assertThat(mine).hasContent("mine");
    assertThat(site.resolve("packages").toFile().list()).hasSize(3);
    browser.open(site.resolve("index.html"), "");
    assertThat(browser.texts("h1").get(0)).startsWith("2 of 2");

    Path foreign =
        Files.writeString(
            Files.createDirectory(folder.resolve("home")).resolve("index.html"), "mine");
    assertThatThrownBy(() -> report(ecosystem, 1, "home")).hasMessageContaining("did not write it");
    assertThat(foreign).hasContent("mine");
  }

  @Test
  void aRunThatCheckedNothingDoesNotLookClean() {
    Path file =
        Stores.scan(
            folder.resolve("none.duckdb"),
            new PackageSketch("a", "1.0.0").status(Status.FAILED, "broken"));
    browser.open(report(file, 1, "none").resolve("index.html"), "");

    assertThat(browser.texts("h1")).containsExactly("No package could be checked");
  }

  private static Path pageOf(Path site, String name) throws IOException {
    return pages(site.resolve("packages")).stream()
        .filter(page -> page.getFileName().toString().startsWith(name))
        .findFirst()
        .orElseThrow();
  }

  private static List<Path> pages(Path site) throws IOException {
    try (Stream<Path> files = Files.walk(site)) {
      return files.filter(file -> file.toString().endsWith(".html")).toList();
    }
  }

  /** Writes the site beside the database. */
  static Path report(Path file, int run, String name) {
    try (Database database = Database.openForReading(file)) {
      return HtmlReport.write(
              database,
              Run.find(database, run),
              file.resolveSibling(name),
              Map.of(),
              TopicReproduction.Source.NONE)
          .getParent();
    }
  }
}
