package typequake.analyzer.surface;

/** Which way a value travels between the package and its consumer. */
public enum Position {
  /** The consumer supplies it. */
  INPUT,
  /** The consumer receives it. */
  OUTPUT,
  /** The package names the type, and never uses it. */
  FREE;

  /** Where the parameters of a function in this position stand. */
  Position ofParameters() {
    return this == INPUT ? OUTPUT : INPUT;
  }

  Position ofResult() {
    return this == FREE ? OUTPUT : this;
  }
}
