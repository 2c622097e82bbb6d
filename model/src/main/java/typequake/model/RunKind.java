package typequake.model;

/**
 * What a run does with its packages. A release check is a comparison: see {@link RunInfo.Varied}.
 */
public enum RunKind implements Labelled {
  SCAN,
  COMPARE,
  SUPPORT
}
