package typequake.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/**
 * Writes a project with many small packages installed. Each is seeded by its number, so a short
 * tail is the start of a long one. Every third depends on Node's types.
 */
final class LongTail {
  private static final List<String> WORDS =
      List.of(
          "Cache", "Client", "Color", "Entry", "Field", "Filter", "Frame", "Layer", "Limit",
          "Match", "Query", "Queue", "Route", "Rule", "Schema", "Scope", "Shape", "Task", "Theme",
          "Token");
  private static final List<String> TYPES =
      List.of("string", "number", "boolean", "string[]", "string | number", "Date", "RegExp");

  /** Shapes that small packages are made of. Each {@code $} mark is filled at random. */
  private static final List<String> SHAPES =
      List.of(
          """
          /** Settings of {@link create$N}. */
          export interface $NOptions {
            $m?: $T;
            $m?: $T | undefined;
            $m: $T;
            /** Called after each change. */
            on$N?: (value: $T) => void;
          }
          export declare function create$N(options?: $NOptions): Promise<$T>;
          """,
          """
          export declare function parse$N(input: string, $m?: $T): $T;
          export declare function format$N(value: $T, $m?: $T): string;
          """,
          """
          export declare class $N {
            constructor($m: $T);
            readonly $m: $T;
            $m(value: $T): this;
            $m(callback: (error: Error | null, result: $T) => void): void;
            static from(value: $T): $N;
          }
          """,
          """
          export type $NKind = "$m" | "$m" | "$m";
          export interface $NResult<T = $T> {
            kind: $NKind;
            value: T;
            $m: $T;
          }
          export declare function map$N<T, U>(result: $NResult<T>, change: (value: T) => U): $NResult<U>;
          """,
          """
          export declare function read$N(path: string): $T;
          export declare function read$N(path: string, callback: (value: $T) => void): void;
          """,
          """
          export interface $NTable {
            [name: string]: $T;
          }
          export declare const default$N: $NTable;
          """,
          """
          export declare enum $NLevel { Low, Middle, High }
          export declare namespace $NTools {
            const $m: $T;
            function $m(level: $NLevel): $T;
          }
          """);

  private static final String NODE_SHAPE =
      """
      export declare class $NSource extends EventEmitter {
        constructor($m?: $T);
        $m(chunk: Buffer): boolean;
        $m(): Readable;
      }
      """;
  private static final String NODE_IMPORTS =
      """
      /// <reference types="node" />
      import { EventEmitter } from "events";
      import { Readable } from "stream";
      """;

  private final Random random;
  private final int number;
  private int names;

  private LongTail(int number) {
    this.number = number;
    // Neighbouring seeds give Random nearly the same first draw.
    random = new Random(number * 0x9E3779B97F4A7C15L);
  }

  /** Gives the project's folder in {@code corpora}, and writes it unless it is there. */
  static Path in(Path corpora, int count, Path nodeTypes) throws IOException {
    Path project = corpora.resolve("tail-" + count);
    if (Files.exists(project.resolve("package.json"))) {
      return project;
    }
    FileUtils.copyDirectory(nodeTypes.toFile(), project.toFile());
    StringJoiner dependencies = new StringJoiner(",\n", "{\"dependencies\": {\n", "\n}}\n");
    for (int number = 0; number < count; number++) {
      String name = String.format(Locale.ROOT, "tail-%05d", number);
      new LongTail(number).write(name, project.resolve("node_modules").resolve(name));
      dependencies.add("\"" + name + "\": \"1.0.0\"");
    }
    // Last, so that it marks a whole corpus.
    Files.writeString(project.resolve("package.json"), dependencies.toString());
    return project;
  }

  private void write(String name, Path folder) throws IOException {
    boolean usesNode = number % 3 == 0;
    List<String> shapes = new ArrayList<>(SHAPES);
    Collections.shuffle(shapes, random);
    StringBuilder text = new StringBuilder(usesNode ? NODE_IMPORTS + filled(NODE_SHAPE) : "");
    shapes.subList(0, 2 + random.nextInt(4)).forEach(shape -> text.append(filled(shape)));
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("index.d.ts"), text);
    Files.writeString(folder.resolve("index.js"), "");
    Files.writeString(
        folder.resolve("package.json"),
        "{\"name\": \"%s\", \"version\": \"1.0.0\", \"types\": \"index.d.ts\", \"dependencies\": {%s}}"
            .formatted(name, usesNode ? "\"@types/node\": \"*\"" : ""));
  }

  private String filled(String shape) {
    String named = shape.replace("$N", pick(WORDS) + pick(WORDS) + number + "x" + names++);
    return Pattern.compile("\\$[Tm]")
        .matcher(named)
        .replaceAll(
            mark ->
                mark.group().equals("$T")
                    ? pick(TYPES)
                    : pick(WORDS).toLowerCase(Locale.ROOT) + names++);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
