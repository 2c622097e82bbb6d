/**
 * Reads the lockfiles of npm, pnpm, Yarn and Bun, and reads and writes typequake's own. Start at
 * {@link Lockfiles}.
 */
package typequake.crawler.lock;
