package typequake.model;

import java.util.Locale;

/** An enum whose constants are stored and shown as lower-case words with hyphens. */
public interface Labelled {
  String name();

  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant of {@code type} that has this label. */
  static <E extends Enum<E> & Labelled> E parse(Class<E> type, String label) {
    return Enum.valueOf(type, label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
