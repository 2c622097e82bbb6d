/**
 * The one question under every command: does this consumer compile in that world? A {@link
 * typequake.analyzer.trial.World} answers it, and an {@link typequake.analyzer.trial.Experiment}
 * classes the answers of two.
 */
package typequake.analyzer.trial;
