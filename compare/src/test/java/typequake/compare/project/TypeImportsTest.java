package typequake.compare.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Diagnostic;
import typequake.compiler.EnginePool;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;

class TypeImportsTest {
  private static final List<String> MAIN = List.of("/main.tsx");
  private static final String MODULE =
      """
      export default interface D {}
      export interface A {}
      export interface B {}
      export declare class K {}
      export declare const v: any;
      class Hidden {}
      export type { Hidden };
      """;
  private static final String OPTIONS =
      """
      {"module": "preserve", "lib": ["es5"], "strict": false, "jsx": "react", "jsxFactory": "v",
       "experimentalDecorators": true, "emitDecoratorMetadata": true}
      """;
  private static EnginePool pool;

  @BeforeAll
  static void start() throws IOException {
    pool = new EnginePool(Path.of(System.getProperty("typequake.home"), "typescript"), 1);
  }

  @AfterAll
  static void stop() {
    pool.close();
  }

  /** A bar is a line break, and M names the module. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          verbatimModuleSyntax ~ import {|A, // one|B as C, Hidden } from M ~ import type {|A, // one|B as C, Hidden } from M
          verbatimModuleSyntax ~ import{type A,B}from M ~ import type{A,B}from M
          verbatimModuleSyntax ~ import { A, v } from M; v() ~ import { type A, v } from M; v()
          verbatimModuleSyntax ~ import { A, K } from M; let k: K ~ import type { A, K } from M; let k: K
          verbatimModuleSyntax ~ import { A, K } from M; class L implements K {} ~ import type { A, K } from M; class L implements K {}
          verbatimModuleSyntax ~ import { A, K } from M; class L extends K {} ~ import { type A, K } from M; class L extends K {}
          verbatimModuleSyntax ~ import { A, K } from M; class L { @(Object as any) k: K } ~ import { type A, K } from M; class L { @(Object as any) k: K }
          verbatimModuleSyntax ~ import { A, v } from M; <p /> ~ import { type A, v } from M; <p />
          verbatimModuleSyntax ~ import D from M ~ import type D from M
          verbatimModuleSyntax ~ import D, { A } from M ~ import type D from M; import type { A } from M
          verbatimModuleSyntax ~ import D, { A, v } from M; v() ~ import type D from M; import { type A, v } from M; v()
          verbatimModuleSyntax ~ import D, * as all from M; all.v() ~ import type D from M; import * as all from M; all.v()
          verbatimModuleSyntax ~ import { A } from M; export { A }; export default A; ~ import type { A } from M; export type { A }; export type { A as default };
          verbatimModuleSyntax ~ interface L {} export default L; ~ interface L {} export type { L as default };
          isolatedModules ~ export { A, type B, Hidden } from M ~ export type { A, B, Hidden } from M
          isolatedModules ~ export { A as Z, K } from M ~ export { type A as Z, K } from M
          isolatedModules ~ import { A, v } from M; class L { @v a: A } ~ import { type A, v } from M; class L { @v a: A }
          """)
  void whatWasDroppedStillIs(String option, String before, String after) {
    ObjectNode options = ((ObjectNode) Redaction.parse(OPTIONS)).put(option, true);
    pool.with(
        Duration.ofMinutes(1),
        engine -> {
          try (Snapshot files = engine.open(Map.of("/m.ts", MODULE, MAIN.get(0), code(before)))) {
            Program program = files.program(MAIN, options);
            List<Diagnostic> errors = program.typeErrors(MAIN);
            List<Edit> edits =
                errors.stream()
                    .flatMap(
                        error ->
                            TypeImports.editsFor(program.file(error.file()), error, errors)
                                .stream())
                    .toList();
            Map<String, String> edited = Edit.apply(edits, file -> code(before));

            assertThat(edited.values()).as("%s", errors).containsExactly(code(after));
            assertThat(files.program(MAIN, options, edited).typeErrors(MAIN)).isEmpty();
          }
          return engine;
        });
  }

  private static String code(String row) {
    return row.replace("|", "\n").replace("M", "\"./m\"");
  }
}
