package typequake.queries.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import typequake.queries.table.TableFormat;
import typequake.report.Stores;
import typequake.results.store.Database;
import typequake.results.store.StoreException;

class QueryLibraryTest {
  /** What each query gives on {@link Stores#ecosystem}. */
  private static final Map<String, String> EXPECTED =
      Map.ofEntries(
          Map.entry("overview", "5,4,1,2,1,3,1,1,4,1,0,0,200,400"),
          Map.entry(
              "runs",
              "1,scan,true,7.1.2,corpus,2,2,2,2020-07-04\n2,scan,true,7.1.2,corpus,5,4,2,2022-07-04\n3,compare,true,7.1.2,corpus,1,1,0,\n4,compare,true,7.1.2,corpus,4,3,2,"),
          Map.entry("coverage", "analysed,3,4,75.0,3,9,150\ntimeout,1,4,25.0,0,0,0"),
          Map.entry("unchecked", "slow,1.0.0,timeout,it ran past 120 s"),
          Map.entry(
              "findings",
              """
              b1,error,proven,breaks,@types/base,index.d.ts,2,pad
              b2,error,proven,breaks,@types/base,index.d.ts,2,pad
              m2,error,undecided,breaks,middle,index.d.ts,2,pad
              m1,warning,proven,wobbles,middle,index.d.ts,2,pad
              q1,note,proven,hints,quiet,index.d.ts,2,pad
              """),
          Map.entry(
              "package-totals",
              """
              @types/base,1.10.0,analysed,2,0,0,50,@types/base@1.10.0
              middle,2.0.0,analysed,1,1,0,50,middle@2.0.0
              quiet,1.0.0,analysed,0,0,1,50,quiet@1.0.0
              top,3.0.0,analysed,0,0,0,50,top@3.0.0
              slow,1.0.0,timeout,,,,0,slow@1.0.0
              """),
          Map.entry("fragile-packages", "@types/base,1.10.0,2,50,40.0\nmiddle,2.0.0,1,50,20.0"),
          Map.entry(
              "fragile-files", "@types/base,1.10.0,index.d.ts,2,1\nmiddle,2.0.0,index.d.ts,1,1"),
          Map.entry(
              "rule-prevalence",
              "breaks,error,1,4,25.0,2,1\nwobbles,warning,1,3,33.3,1,1\nhints,note,1,4,25.0,1,0"),
          Map.entry("proof-rates", "breaks,7,2,1,4,0,0\nhints,5,1,0,4,0,0\nwobbles,5,1,0,4,0,1"),
          Map.entry("option-readiness", "strictNullChecks,on,4,3,2,0,4,1"),
          Map.entry("error-codes", "TS2345,3,4,\"breaks, hints, wobbles\""),
          Map.entry("blast-radius", "@types/base,1.10.0,2,2,1,200\nmiddle,2.0.0,1,1,1,100"),
          Map.entry(
              "best-fixes",
              "@types/base,1.10.0,breaks,error,2,3,1\nmiddle,2.0.0,wobbles,warning,1,2,0"),
          Map.entry(
              "why-affected",
              """
              direct dependency,middle,2.0.0,warning,wobbles,pad,m1
              through middle,@types/base,1.10.0,error,breaks,pad,b1
              through middle,@types/base,1.10.0,error,breaks,pad,b2
              direct dependency,outside,1.0.0,not checked,,,
              """),
          Map.entry(
              "new-and-gone",
              "new,b2,error,breaks,@types/base,1.10.0,pad\ngone,b0,warning,wobbles,@types/base,1.9.0,pad"),
          Map.entry("package-history", "1.9.0,1,analysed,1,1,0,50\n1.10.0,2,analysed,2,0,0,50"),
          Map.entry("types-vs-bundled", "@types,1,1,2,50,40.0\nbundled,1,3,1,150,6.67"),
          Map.entry(
              "comparison-estimate",
              "4,3,2,1,1,1,0,200,300,2,2,0,0,0,200,0,1,0,0,true,0,3,2,0,0,0,300,200"),
          Map.entry("trend", "2020-07-04,1,scan,2,2,100.0,,\n2022-07-04,2,scan,2,4,50.0,,"),
          Map.entry(
              "comparison-topics",
              "TS2345,2,2,2,0,2,1,2,tests,,No <b>number</b>.,2,0,0,0,\"No <b>number</b>, at Base.pad\"\nTop<T>,0,0,2,0,1,1,1,generated,,No <b>number</b>.,0,0,1,0,Types resolve differently in Top<T>"),
          Map.entry("comparison-owners", "@types/base,2,2,1,2,0"),
          Map.entry("comparison-diff", "new,middle,2.0.0,TS2345,tests,1,true,0"),
          Map.entry("removed-options", "baseUrl,1,TS5102,It has been removed."),
          Map.entry(
              "comparison-causes", "Base.pad,@types/base,2,2,2,2,2,0,,\nTop<T>,top,0,1,1,0,0,0,,"),
          Map.entry(
              "comparison-packages",
              """
              @types/base,1.10.0,analysed,1,0,0,50,@types/base@1.10.0,fails-now,0,1
              middle,2.0.0,analysed,1,0,0,50,middle@2.0.0,fails-now,0,1
              top,3.0.0,analysed,0,1,0,50,top@3.0.0,changed,0,0
              slow,1.0.0,timeout,,,,0,slow@1.0.0,unchecked,,
              """));

  private static final Map<String, Map<String, String>> PARAMETERS =
      Map.of(
          "why-affected",
          Map.of("package", "top"),
          "package-history",
          Map.of("package", "@types/base"));

  private static Path file;

  @BeforeAll
  static void store(@TempDir Path folder) {
    file = Stores.ecosystem(folder.resolve("a.duckdb"));
  }

  /** The questions about facts need a real scan, which the command's tests make. */
  static List<String> aboutResults() {
    return QueryLibrary.NAMES.stream()
        .filter(
            name ->
                !QueryLibrary.named(name)
                    .sql()
                    .matches(
                        "(?s).*(FROM|JOIN) (files|declarations|type_nodes|type_references|usages)\\b.*"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("aboutResults")
  void givesItsRows(String name) {
    assertThat(rows(name, PARAMETERS.getOrDefault(name, Map.of())))
        .isEqualTo(EXPECTED.get(name).strip());
  }

  @Test
  void everyFileIsListedAndDocumented() throws IOException {
    assertThat(new File("../queries/src/main/resources/typequake/queries/sql").list())
        .containsExactlyInAnyOrderElementsOf(
            QueryLibrary.NAMES.stream().map(name -> name + ".sql").toList());
    Path list = Path.of(System.getProperty("typequake.checkout"), "docs/queries.csv");
    assertThat(Files.readAllLines(list).stream().skip(1).map(row -> row.split(",", 2)[0]))
        .containsExactlyInAnyOrderElementsOf(QueryLibrary.NAMES);
  }

  @Test
  void everyFileRunsInAPlainClient() throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + file);
        Statement statement = connection.createStatement()) {
      statement.execute("SET VARIABLE package = '@types/base'");
      for (String name : QueryLibrary.NAMES) {
        try (ResultSet rows = statement.executeQuery(QueryLibrary.named(name).sql())) {
          assertThat(rows.next()).as(name).isEqualTo(aboutResults().contains(name));
        }
      }
    }
  }

  @Test
  void parametersChooseTheRunAndTheRows() {
    assertThat(rows("findings", Map.of("run", "1", "rule", "wobbles", "package", "slow")))
        .startsWith("s1,")
        .hasLineCount(1);
    assertThat(rows("unchecked", Map.of("run", "2")))
        .contains("quiet,1.0.0,analysed,wobbles did not finish: out of memory");
    assertThat(rows("best-fixes", Map.of("limit", "1"))).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          overview     | run=9            | has no run 9
          overview     | run=last         | is the number of a run
          overview     | run=3            | run 3 is not a scan
          overview     | rnu=1            | has no parameter rnu: it takes run
          why-affected | run=2            | needs --param package=VALUE
          why-affected | package=x' OR '1 | has the package x' OR '1
          findings     | severity=grave   | severity is error, warning or note
          best-fixes   | limit=few        | few
          nothing      | run=1            | there is no query named nothing
          """)
  void refusesAWrongCall(String name, String parameter, String message) {
    String[] pair = parameter.split("=", 2);
    assertThatThrownBy(() -> rows(name, Map.of(pair[0], pair[1])))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(message);
  }

  /** As CSV, without the header and without times. */
  private static String rows(String name, Map<String, String> parameters) {
    StringWriter out = new StringWriter();
    try (Database database = Database.openForReading(file)) {
      new QueryRunner(database).print(Query.of(name), parameters, TableFormat.CSV, out);
    }
    return out.toString().split("\n", 2)[1].replaceAll("\\d{4}-[\\d-]+T[\\d:]+,", "").strip();
  }
}
