package typequake.analyzer.trial;

import java.util.List;
import java.util.function.Predicate;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.model.Gap;

/** What a world says of a consumer. */
public sealed interface Ruling {
  /** The answer is that to the whole project which held the consumer. */
  record Compiles(Answer answer) implements Ruling {
    @Override
    public List<Diagnostic> errors() {
      return List.of();
    }
  }

  record Fails(List<Diagnostic> errors, Answer answer) implements Ruling {}

  /** It has neither errors nor their absence, so asking for them throws. */
  record NotJudged(Gap gap) implements Ruling {
    @Override
    public List<Diagnostic> errors() {
      throw new IllegalStateException(gap.message());
    }

    @Override
    public Answer answer() {
      throw new IllegalStateException(gap.message());
    }
  }

  static Ruling of(List<Diagnostic> errors, Answer answer) {
    return errors.isEmpty() ? new Compiles(answer) : new Fails(errors, answer);
  }

  static Ruling of(List<Diagnostic> errors) {
    return of(errors, Answer.of(errors));
  }

  static Ruling notJudged(String why) {
    return new NotJudged(Gap.of(Gap.Kind.NOT_COMPARED, why));
  }

  List<Diagnostic> errors();

  Answer answer();

  /** The ruling on a part of the consumer, such as one line. */
  default Ruling only(Predicate<Diagnostic> isInPart) {
    return this instanceof Fails ? of(errors().stream().filter(isInPart).toList(), answer()) : this;
  }
}
