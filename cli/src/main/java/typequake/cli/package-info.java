/**
 * The command line: arguments, progress and exit codes. {@link Main} has one class for each
 * command, which leaves the work to the runner.
 */
package typequake.cli;
