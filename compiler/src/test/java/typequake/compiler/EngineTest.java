package typequake.compiler;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;

class EngineTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final Path INSTALLATION =
      Path.of(System.getProperty("typequake.home"), "typescript");
  private static EnginePool pool;

  @BeforeAll
  static void start() throws IOException {
    pool = new EnginePool(INSTALLATION, 1);
  }

  @AfterAll
  static void stop() {
    pool.close();
  }

  private static <T> T inProgram(Duration limit, String text, Function<Program, T> question) {
    return pool.with(
        limit,
        engine -> {
          try (Snapshot files = engine.open(Map.of("/w/a.d.ts", text))) {
            return question.apply(
                files.program(
                    List.of("/w/a.d.ts"), Wire.object().put("skipDefaultLibCheck", true)));
          }
        });
  }

  @Test
  void manyNamesResolveAsEachDoesAlone() {
    Map<String, String> files = new HashMap<>();
    files.put(
        "/w/node_modules/p/package.json",
        """
        {"name": "p", "exports": {"./*": {"import": "./*.mjs", "require": "./*.js"}}}""");
    List<String> names = new ArrayList<>(List.of("missing", "./own.js", "p/\"quoted"));
    files.put("/w/own.js", "");
    for (int i = 0; i < 60; i++) {
      names.add("p/f" + i);
      for (String ending : List.of(".js", ".mjs", ".d.ts", ".d.mts").subList(0, i % 5)) {
        files.put("/w/node_modules/p/f" + i + ending, "");
      }
    }
    ObjectNode options = Wire.object().put("module", "nodenext");
    pool.with(
        LIMIT,
        engine -> {
          try (Snapshot snapshot = engine.open(files)) {
            for (Snapshot.Mode mode : Snapshot.Mode.values()) {
              for (Function<List<String>, Map<String, String>> resolve :
                  List.<Function<List<String>, Map<String, String>>>of(
                      some -> snapshot.resolveModules(some, "/w", mode, options),
                      some -> snapshot.resolveScripts(some, "/w", mode, options))) {
                Map<String, String> alone = new HashMap<>();
                names.forEach(name -> alone.putAll(resolve.apply(List.of(name))));
                assertThat(resolve.apply(names)).hasSizeGreaterThan(30).isEqualTo(alone);
              }
            }
          }
          return true;
        });
  }

  private static long pid(Engine engine) {
    return engine.connection().pid();
  }

  private static List<Diagnostic> errors(Duration limit, String text) {
    return inProgram(limit, text, program -> program.typeErrors(List.of("/w/a.d.ts")));
  }

  @Test
  void reportsErrorsWhereJavaCountsThem() {
    assertThat(errors(LIMIT, "// 😀\r\n/* 😀 */ declare const a: Gone;"))
        .extracting(Diagnostic::line, Diagnostic::column, Diagnostic::label)
        .containsExactly(tuple(2, 27, "TS2304"));
  }

  @Test
  void halfOfASurrogatePairKeepsItsPlace() {
    assertThat(errors(LIMIT, "/* \uD83D */ declare const a: Gone;"))
        .extracting(Diagnostic::column, Diagnostic::label)
        .containsExactly(tuple(26, "TS2304"));
  }

  @Test
  void findsNodesAroundAndBelow() {
    Node root =
        pool.with(LIMIT, engine -> engine.parse("a.d.ts", "/** A */ type A = [{ b: [1] }];"))
            .root();
    List<Node> tuples = root.find(Kind.TUPLE_TYPE);

    assertThat(tuples).extracting(Node::text).containsExactly("[{ b: [1] }]", "[1]");
    assertThat(tuples.get(0).find(Kind.TUPLE_TYPE)).isEqualTo(tuples);
    assertThat(tuples.get(1).enclosing(Kind.TUPLE_TYPE)).isEqualTo(tuples.get(0));
    assertThat(tuples.get(0).enclosing(Kind.TUPLE_TYPE)).isNull();
    assertThat(root.find(Kind.JSDOC)).isEmpty();
    assertThat(root.file().statements().get(0).docComments()).hasSize(1);
  }

  @Test
  void answersQuestionsAboutSignaturesAndLiterals() {
    List<String> answers =
        inProgram(
            LIMIT,
            "export declare function f<T>(a: 0, b?: T): T extends string ? 1 : 2;",
            program -> {
              Signature signature =
                  program
                      .checker()
                      .moduleOf("/w/a.d.ts")
                      .exports()
                      .get(0)
                      .type()
                      .signatures(Signature.Sort.CALL)
                      .get(0);
              assertThat(signature.result().checkType())
                  .isEqualTo(signature.typeParameters().get(0));
              return List.of(
                  signature.parameters().get(0).type().value(),
                  signature.parameters().get(1).name(),
                  signature.result().extendsType().toString());
            });

    assertThat(answers).containsExactly("0", "b", "string");
  }

  @Test
  void seesNoFileThatItWasNotHanded(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.d.ts"), "declare const secret: 1;");

    assertThat(errors(LIMIT, "/// <reference path='" + outside + "' />\ntype A = typeof secret;"))
        .extracting(Diagnostic::code)
        .contains(2304);
  }

  @Test
  void programsOfOneAnchorSeeOnlyTheirOwnFiles() {
    String user = "/w/user.d.ts";
    String other = "/w/other.d.ts";
    String importer = "import { A } from './other'; export type B = A['length'];";
    ObjectNode options = Wire.object().put("skipDefaultLibCheck", true);
    List<List<String>> errors =
        pool.with(
            LIMIT,
            engine -> {
              Snapshot anchor =
                  engine.keepParsed("user", () -> Map.of(user, importer), List.of(user), options);
              return Stream.of(
                      Map.of(other, "export type A = string;"),
                      Map.of(other, "export type A = number;"),
                      Map.<String, String>of(),
                      Map.of(user, "export type B = Gone;"))
                  .map(
                      files -> {
                        try (Snapshot snapshot = anchor.with(files)) {
                          return snapshot
                              .program(List.of(user), options)
                              .typeErrors(List.of(user))
                              .stream()
                              .map(Diagnostic::label)
                              .toList();
                        }
                      })
                  .toList();
            });

    assertThat(errors)
        .containsExactly(List.of(), List.of("TS2339"), List.of("TS2307"), List.of("TS2304"));
  }

  @Test
  void anOfferedChoreRunsOnceAndThrowsWhereItsResultIsRead() {
    List<String> runs = new ArrayList<>();
    pool.with(
        LIMIT,
        engine -> {
          Supplier<Boolean> done = engine.offer(any -> runs.add("run"));
          Supplier<Object> failed =
              engine.offer(
                  any -> {
                    throw new StackOverflowError();
                  });
          assertThatThrownBy(failed::get).isInstanceOf(StackOverflowError.class);
          assertThat(done.get()).isTrue();
          return done.get();
        });

    assertThat(runs).containsExactly("run");
  }

  @Test
  void reusesAWarmProcess() {
    long first = pool.with(LIMIT, EngineTest::pid);
    long second = pool.with(LIMIT, EngineTest::pid);

    assertThat(second).isEqualTo(first);
  }

  @Test
  void killsAndReplacesAProcessThatRunsPastItsLimit() {
    long before = pool.with(LIMIT, EngineTest::pid);
    String slow =
        "type D = 0|1|2|3|4|5|6|7|8|9; type U = `${D}${D}${D}${D}`;\n"
            + IntStream.range(0, 400)
                .mapToObj(i -> "type T" + i + " = Extract<`" + i + "${U}`, `${U}" + i + "`>;")
                .collect(joining("\n"));

    assertThatThrownBy(() -> errors(Duration.ofMillis(500), slow))
        .isInstanceOfSatisfying(
            CompilerFailure.class, failure -> assertThat(failure.timedOut()).isTrue());
    assertThat(ProcessHandle.of(before).filter(ProcessHandle::isAlive)).isEmpty();
    assertThat(errors(LIMIT, "export {};")).isEmpty();
  }

  @Test
  void aProcessThatDiesFailsOnlyItsOwnWork() {
    assertThatThrownBy(
            () ->
                pool.with(
                    LIMIT,
                    engine -> {
                      ProcessHandle.of(pid(engine)).orElseThrow().destroyForcibly();
                      return engine.parse("a.d.ts", "export {};");
                    }))
        .isInstanceOfSatisfying(
            CompilerFailure.class, failure -> assertThat(failure.timedOut()).isFalse());
    assertThat(errors(LIMIT, "export {};")).isEmpty();
  }

  @Test
  void leavesNoProcessBehind() throws IOException {
    long pid;
    try (EnginePool own = new EnginePool(INSTALLATION, 1)) {
      pid = own.with(LIMIT, EngineTest::pid);
    }

    assertThat(ProcessHandle.of(pid).filter(ProcessHandle::isAlive)).isEmpty();
  }

  @Test
  void namesAnUnknownOption() {
    List<String> problems =
        pool.with(LIMIT, engine -> engine.problems(Wire.object().put("strictest", true)));

    assertThat(problems).singleElement().asString().contains("strictest");
  }

  @Test
  void aWornCompilerFinishesItsWorkAndIsReplaced() throws IOException {
    try (EnginePool own = new EnginePool(INSTALLATION, 1)) {
      long first = own.with(LIMIT, EngineTest::pid);

      long worn =
          own.with(
              LIMIT,
              engine -> {
                for (int request = 0; request < Engine.REQUESTS_IN_A_LIFE; request += 2) {
                  engine.parse("a.ts", "");
                }
                return pid(engine);
              });

      assertThat(worn).isEqualTo(first);
      assertThat(own.with(LIMIT, EngineTest::pid)).isNotEqualTo(first);
      assertThat(ProcessHandle.of(first).filter(ProcessHandle::isAlive)).isEmpty();
    }
  }
}
