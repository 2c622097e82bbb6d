package typequake.analyzer.rules;

import java.util.List;
import java.util.Optional;

/** The list of all rules. */
public final class Rules {
  private static final List<Rule> ALL =
      List.of(
          new OverloadUnionMerge(),
          new UnionCallNever(),
          new UnionNotCallable(),
          new OverloadInference(),
          new OverloadUnionArgument(),
          new UncorrelatedParameters(),
          new DeferredGenericType(),
          new StringlyTypedAccessor(),
          new RecursiveMappedType(),
          new ConflictingIntersection(),
          new LiteralKeysAbsorbed(),
          new IndexSignatureIntersection(),
          new IneffectiveKeyExclusion(),
          new IndexSignatureRejectsInterface(),
          new GlobalIndexSignature(),
          new MixedIndexSignature(),
          new UncheckedIndexAccess(),
          new OptionalIndexConflict(),
          new OptionalWithoutUndefined(),
          new OptionalUndefinedMismatch(),
          new PartialIndexSignature(),
          new OptionalityFromUndefined(),
          new OptionalElementMapping(),
          new CompilerProbe(),
          new StrictOptionError(),
          new DeclarationError());

  private Rules() {}

  public static List<Rule> all() {
    return ALL;
  }

  public static Optional<Rule> byId(String id) {
    return ALL.stream().filter(rule -> rule.info().id().equals(id)).findFirst();
  }
}
