package typequake.compiler;

import org.jspecify.annotations.Nullable;

/** A type, a symbol or a signature. It keeps the questions about it, so that each is sent once. */
abstract class Subject {
  final Checker checker;

  /** There are few questions about one subject, so a chain beats a map. */
  private @Nullable Asked<?> latest;

  Subject(Checker checker) {
    this.checker = checker;
  }

  /** The JSON that names it in a question. */
  abstract String reference();

  final <A> Asked<A> ask(Question<A> question) {
    Asked<A> asked = asked(question);
    if (asked == null) {
      asked = new Asked<>(checker, question, reference() + question.fixedFields());
      asked.earlier = latest;
      latest = asked;
    }
    return asked;
  }

  /** Null if nobody has asked it yet. */
  @SuppressWarnings({"unchecked", "ReferenceEquality"})
  final <A> @Nullable Asked<A> asked(Question<A> question) {
    Asked<?> link = latest;
    while (link != null && link.question != question) {
      link = link.earlier;
    }
    return (Asked<A>) link;
  }
}
