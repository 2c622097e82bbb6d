package typequake.report.site;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One page's share of a long list.
 *
 * @param stem the path of its pages, as {@link Links#page} takes it
 * @param number from 1
 */
public record Slice<T>(String stem, int number, int pages, List<T> items) {
  /** Keeps a page below about a megabyte. */
  static final int SIZE = 200;

  /** At least one, so that a package with nothing to list still has its page. */
  static <T> List<Slice<T>> of(String stem, List<T> all) {
    int pages = Math.max(1, (all.size() + SIZE - 1) / SIZE);
    return IntStream.rangeClosed(1, pages)
        .mapToObj(
            number ->
                new Slice<>(
                    stem,
                    number,
                    pages,
                    all.subList((number - 1) * SIZE, Math.min(all.size(), number * SIZE))))
        .toList();
  }

  String path() {
    return Links.page(stem, number);
  }
}
