package typequake.fix;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import typequake.model.FixOutcome;
import typequake.model.Gap;
import typequake.model.closure.TypedPackage;

/**
 * What can be fixed in one package.
 *
 * @param fixed the package with the fixes that touch no generated file
 * @param carried that package with the fixes that are confirmed for the sources
 * @param previewed that package with the other fixes of generated files in their place
 */
public record Repair(
    List<Gap> gaps,
    TypedPackage fixed,
    TypedPackage carried,
    TypedPackage previewed,
    List<FixOutcome> outcomes) {

  /** The later text of each file that differs between two states of a package. */
  static Map<String, String> differences(TypedPackage before, TypedPackage after) {
    Map<String, String> texts = new TreeMap<>();
    after
        .files()
        .forEach(
            (path, file) -> {
              if (!file.hash().equals(requireNonNull(before.files().get(path)).hash())) {
                texts.put(path, file.text());
              }
            });
    return texts;
  }
}
