package typequake.fix;

import java.util.List;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.LoadedPackage;
import typequake.compiler.syntax.Node;

/** Tells which users a change to a package's declarations may break. */
interface UserCheck {

  /**
   * A change that breaks users, or that is not shown safe.
   *
   * @param place the declaration before the change, if it has one
   */
  record Break(@Nullable Node place, String words) {}

  /** Both are loaded in one compiler. */
  List<Break> breaks(LoadedPackage before, LoadedPackage after);
}
