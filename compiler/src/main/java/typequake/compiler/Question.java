package typequake.compiler;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One kind of question to the checker: how it is asked, and how its answer is read.
 *
 * @param key the field that names what it is about
 * @param isPlural whether the field takes a list, so that one request serves many subjects
 * @param fixedFields the JSON of further fields that are the same for every subject
 */
record Question<A>(
    String method, String key, boolean isPlural, String fixedFields, Reading<A> reading) {
  /** Takes an answer off the wire. It must ask nothing. */
  interface Reader<A> {
    @Nullable A read(ReplyReader reply) throws IOException;
  }

  /** A reader, and what is left to do once the whole wave has arrived. */
  record Reading<A>(Reader<A> reader, UnaryOperator<A> settle) {
    static <A> Reading<A> of(Reader<A> reader) {
      return new Reading<>(reader, UnaryOperator.identity());
    }
  }

  Question(String method, String key, Reading<A> reading) {
    this(method, key, false, "", reading);
  }

  static <A> Question<A> plural(String method, String key, Reading<A> reading) {
    return new Question<>(method, key, true, "", reading);
  }
}
