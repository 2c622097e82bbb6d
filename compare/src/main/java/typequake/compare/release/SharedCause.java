package typequake.compare.release;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.model.ApiChange;

/**
 * What several rows follow from, so that one stands for them.
 *
 * @param key equal for the rows of one cause
 * @param fewest with fewer rows than this, they say it better themselves
 * @param title null where the first row speaks for the others
 */
public record SharedCause(Object key, int fewest, @Nullable Title title) {
  /** Two declarations may be edited alike by chance. */
  public static final int ALIKE = 3;

  /**
   * The row of a cause that is no declaration.
   *
   * @param words what happened to it; the names of the rows follow
   */
  public record Title(
      String name,
      String words,
      ApiChange.@Nullable Declared before,
      ApiChange.@Nullable Declared after,
      @Nullable String hint) {}

  /** The key of a declaration that has a row of its own, which the others join. */
  public record Origin(String entry, String name) {}

  /** The same where only some users meet it. */
  public SharedCause among(String users) {
    return new SharedCause(
        key instanceof Origin ? key : List.of(key, users),
        fewest,
        title == null
            ? null
            : new Title(
                title.name(),
                users + ", " + title.words(),
                title.before(),
                title.after(),
                title.hint()));
  }
}
