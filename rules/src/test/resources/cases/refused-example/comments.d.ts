// flag: an option is narrower than in the example, which has no import
export interface Settings {
  after?: number; // => refused-example TS2322 warning // => optional-without-undefined TS2379 note
  mode?: "fast" | "slow";
}
/**
 * @example
 * ring({ after: "3 min" });
 * ring({ after: "4 min", mode: leftOut });
 */
export declare function ring(settings: Settings): void;

// flag: a fenced example passes one argument more
/**
 * @example <caption>Twice</caption>
 * ```ts
 * import { chime } from "sample";
 * chime("low", 2);
 * ```
 */
export declare function chime(tone: string): void; // => refused-example TS2554 warning

// flag: null, as it is written
/** @example reset(null) */
export declare function reset(to: string): void; // => refused-example TS2345 warning

// flag: a member of a result
/**
 * @example
 * const timer = start();
 * timer.pause();
 */
export declare function start(): Timer;
export interface Timer { stop(): void } // => refused-example TS2339 warning

// clean: a widened literal, a value that may be null, an expando and names that are left out
/**
 * @example
 * const settings = { mode: "fast" };
 * tune(settings, document.querySelector("p"));
 * let mode = "slow";
 * tune({ mode }, element).label = "mine";
 * other(1).then((value) => value.more);
 */
export declare function tune(settings: Settings, target: Element): Timer; // => undeclared-environment TS2304 note

// clean: mistakes on purpose
/**
 * @example
 * strict(1); // throws a TypeError
 *
 *
 * // @ts-expect-error
 * strict(2);
 *
 *
 * assert.throws(() => strict(3));
 * @example Before:
 * strict(4);
 * @example
 * strict(5, ...)
 * @example
 * strict(your-text)
 */
export declare function strict(text: string): void;

// clean: the error is the standard library's, or the example's own
/**
 * @example
 * const own = (text: string) => text;
 * own(count());
 * parseInt(count());
 */
export declare function count(): number;

// flag: only a note, since the example may leave out what it is not about
/** @example send({ to: "a" }) */
export declare function send(mail: { to: string; body: string }): void; // => refused-example TS2741 note

// flag: a result that cannot be chained, and a class that is called
/** @example every(2).start() */
export declare function every(beats: number): string; // => refused-example TS2339 warning
/**
 * @example
 * import { Clock } from "sample";
 * Clock();
 */
export declare class Clock {} // => refused-example TS2348 warning

// flag: a class that is exported as a type
/**
 * @example
 * import { Dial } from "sample";
 * new Dial();
 */
declare class Dial {} // => refused-example TS1362 warning
export type { Dial };

// clean: a type written as a statement, and a name that stands for an instance
/** @example Listed<string> */
export type Listed<T> = T[];
/** @example logger.info("ready") */
export declare function logger(): { info(text: string): void };

// clean: users add to the interface first
/** @example inject("port") */
export declare function inject<K extends keyof Provided & string>(key: K): void;
export interface Provided {}
