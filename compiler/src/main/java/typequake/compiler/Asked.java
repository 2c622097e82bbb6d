package typequake.compiler;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A question in the queue, and later its answer. */
final class Asked<A> {
  final Checker checker;
  final Question<A> question;

  /** The JSON that follows the question's key. */
  final String subject;

  /** The question before it about the same {@link Subject}. */
  @Nullable Asked<?> earlier;

  private @Nullable A answer;
  private @Nullable String refusal;
  private boolean hasArrived;
  private boolean isSettled;

  /** Joins the queue. */
  Asked(Checker checker, Question<A> question, String subject) {
    this.checker = checker;
    this.question = question;
    this.subject = subject;
    checker.queue().add(this);
  }

  A get() {
    A found = orNull();
    if (found == null) {
      throw CompilerFailure.refused(question.method(), "no answer");
    }
    return found;
  }

  @Nullable A orNull() {
    if (!isSettled) {
      if (!hasArrived) {
        checker.queue().await();
      }
      if (refusal != null) {
        throw checker.program().engine().refusal(question.method(), refusal);
      }
      answer = answer == null ? null : question.reading().settle().apply(answer);
      isSettled = true;
    }
    return answer;
  }

  void read(ReplyReader reply) throws IOException {
    answer = question.reading().reader().read(reply);
    hasArrived = true;
  }

  /** The failure is thrown only when the answer is read, since it may never be needed. */
  void refuse(String reason) {
    refusal = reason;
    hasArrived = true;
  }
}
