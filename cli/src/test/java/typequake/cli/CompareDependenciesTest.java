package typequake.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static typequake.cli.TestPackage.typed;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CompareDependenciesTest extends ComparisonTestCase {
  @Test
  void aReplacedDependencyIsTheCauseOfItsDependentsChanges() throws Exception {
    registry.publish(
        typed(
            "base@1.0.0",
            "export interface Shape { size: string }\nexport type Id = string;\nexport type Kept = 1;"),
        typed(
                "base@2.0.0",
                "export interface Shape { size: number }\nexport { Id } from 'ids';\n/** New. */ export type Kept = 1;")
            .needing("ids", "1"),
        typed("ids@1.0.0", "export type Id = number;"),
        typed(
                "boxes@1.0.0",
                "import { Shape, Kept } from 'base';\nexport interface Box extends Shape { k: Kept; size: 'big' }")
            .needing("base", "^1"),
        typed("keys@1.0.0", "import { Id } from 'base';\nexport declare function key(): Id;")
            .needing("base", "^1"),
        typed("apart@1.0.0"));

    compare("boxes", "keys", "apart", "--with", "base@2").succeeded();

    assertThat(changes())
        .containsExactly(
            "boxes broken declaration index.d.ts:2 Box TS2430 <- Shape in base/index.d.ts",
            "keys changed meaning index.d.ts:2 key <- Id in base/index.d.ts");
    assertThat(bench.latest("packages", "status")).containsOnly("analysed");
    Workbench.delete(bench.cache());
    Path folder = repro("keys meaning key");
    tsc("7.1", folder.resolve("before")).succeeded();
    assertThat(tsc("7.1", folder).out()).contains("TS2322");
  }

  @Test
  void aNewReleaseOfThePackageItselfLosesAnExport() throws IOException {
    bench.write("old", typed("lib@1.0.0", "export type Kept = 1;\nexport declare const gone: 1;"));
    bench.write("new", typed("lib@2.0.0", "export type Kept = 1;"));

    compare("old", "--with", "new").succeeded();

    assertThat(changes())
        .containsExactly("lib broken consumer index.d.ts:2 gone TS2305 <- gone in lib/index.d.ts");
  }

  @Test
  void theTestsOfDefinitelyTypedAreConsumers() throws IOException {
    String tests =
        """
        import { first, last, total } from 'lists';
        function inside() {
          first(); // $ExpectType Holder<string>
        }
        // @ts-expect-error
        last(1);
        // $ExpectType number || bigint
        const sum = total();
        """;
    bench.write(
        "dt/types/lists",
        typed(
                "@types/lists@1.0.9999",
                """
                import { Item } from 'items';
                export interface Holder<T> { held: T }
                export function first(): Holder<Item>;
                export function last(item: Item): void;
                export function total(): number;
                """)
            .needing("@types/items", "*")
            .with("lists-tests.ts", tests));
    bench.write("dt/types/items", typed("@types/items@1.0.9999", "export type Item = string;"));
    bench.write("next", typed("@types/items@2.0.0", "export type Item = string | number;"));

    compare("--definitely-typed", "dt", "--only", "lists", "--with", "next").succeeded();

    assertThat(changes())
        .filteredOn(change -> change.contains("consumer"))
        .containsExactly(
            "@types/lists broken consumer index.d.ts:3 first TS2322 <- Item in @types/items/index.d.ts",
            "@types/lists broken consumer index.d.ts:4 last TS2578 <- Item in @types/items/index.d.ts");
  }
}
