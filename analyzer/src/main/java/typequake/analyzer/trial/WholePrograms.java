package typequake.analyzer.trial;

import java.util.List;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;

/** An experiment whose consumer is a whole program, which may have errors in both worlds. */
public final class WholePrograms {
  private WholePrograms() {}

  /**
   * Rules on each side by the errors that it alone has. A side that stops before its types never
   * counts as compiling, and shows nothing about the other side's type errors.
   *
   * @param diff of the two answers' errors, with those that they share struck out
   * @param whyNot the message of the gap, if a side is not judged
   */
  public static Experiment.Result compare(
      Answer before, Answer after, ErrorDiff<Diagnostic> diff, String whyNot) {
    return new Experiment.Result(
        rule(before, after, diff.lost(), whyNot), rule(after, before, diff.gained(), whyNot));
  }

  private static Ruling rule(Answer own, Answer other, List<Diagnostic> alone, String whyNot) {
    boolean isJudged = own.typeChecked() ? other.typeChecked() : !alone.isEmpty();
    return isJudged ? Ruling.of(alone, own) : Ruling.notJudged(whyNot);
  }
}
