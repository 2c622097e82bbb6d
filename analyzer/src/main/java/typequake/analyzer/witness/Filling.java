package typequake.analyzer.witness;

/** What a witness puts in for open type parameters. The prover tries them in this order. */
enum Filling {
  /** The default, the constraint, or else a small object type. */
  SAMPLE,
  /** The constraint, which is also what the compiler infers from a generic signature. */
  ERASED,
  ANY,
  /** For probes: the default, or else a type parameter of the probe itself. */
  OPEN
}
