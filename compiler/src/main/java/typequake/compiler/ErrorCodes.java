package typequake.compiler;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The compiler's error codes, by what they mean. A rule names those of its own claim itself. */
public final class ErrorCodes {
  public static final int IMPORT_ASSIGNMENT_REFUSED = 1202;
  public static final int MODULE_NOT_FOUND = 2307;
  public static final int NOT_ASSIGNABLE = 2322;
  public static final int UNMET_CONSTRAINT = 2344;
  public static final int UNUSED_EXPECTATION = 2578;
  public static final int THIS_NOT_ASSIGNABLE = 2684;
  public static final int SIDE_EFFECT_IMPORT_NOT_FOUND = 2882;
  public static final int ROOT_DIR_NEEDED = 5011;
  public static final int OUTSIDE_ROOT_DIR = 6059;
  public static final int UNTYPED_MODULE = 7016;
  public static final int NAMESPACE_IMPORT_CALLED = 7038;

  /** A module, a type package, a JSX runtime or the output of a reference is not there. */
  public static final Set<Integer> NOT_FOUND = Set.of(MODULE_NOT_FOUND, 2688, 2792, 2875, 6305);

  /** An import leads to no types: its module is not there, or is only a script. */
  public static final Set<Integer> NO_TYPES = union(NOT_FOUND, Set.of(UNTYPED_MODULE));

  /** A file, a name, a namespace or an export is missing, and is read as {@code any}. */
  public static final Set<Integer> UNRESOLVED_NAME =
      Set.of(
          2304, 2305, 2306, 2503, 2552, 2580, 2582, 2583, 2584, 2591, 2593, 2614, 2694, 2724, 2732,
          2833, 2834, 2835, 2867, 2868, 6053);

  /** A global that another standard library has, or has as a generic type. */
  public static final Set<Integer> UNKNOWN_GLOBAL = Set.of(2304, 2315, 2552, 2583);

  /** A value does not fit the place that it is given to. */
  public static final Set<Integer> MISFIT =
      Set.of(
          NOT_ASSIGNABLE, 2344, 2345, 2353, 2375, 2379, 2412, 2559, 2739, 2740, 2741, 2769, 2820);

  /** A type argument outside its constraint, or a member outside its index signature. */
  public static final Set<Integer> ILL_FORMED = Set.of(2344, 2411, 2413);

  public static final Set<Integer> MAY_BE_NULLISH =
      Set.of(
          2464, 2488, 2531, 2532, 2533, 2538, 2721, 2722, 2723, 4111, 18046, 18047, 18048, 18049);
  public static final Set<Integer> NO_SUCH_MEMBER = Set.of(2339, 2551, 7053);
  public static final Set<Integer> WRONG_HEIR = Set.of(2415, 2416, 2417, 2420, 2430, 2515, 2654);
  public static final Set<Integer> WRONG_TYPE_ARGUMENTS =
      Set.of(2314, 2315, UNMET_CONSTRAINT, 2707);
  public static final Set<Integer> NOT_CALLABLE = Set.of(2349, 2351, 2507);
  public static final Set<Integer> WRONG_CALL =
      Set.of(2349, 2351, 2554, 2555, 2556, 2558, 2575, 2604);
  public static final Set<Integer> WRONG_IMPORT =
      Set.of(1192, 1259, 2305, 2459, 2460, 2595, 2613, 2614, 2724);

  /** A CommonJS file imports an ES module, or only its types. */
  public static final Set<Integer> REQUIRES_ESM = Set.of(1471, 1479, 1541, 1542);

  public static final Set<Integer> WRONG_NAME =
      Set.of(2314, 2315, 2344, 2540, 2694, 2707, 2748, 2749);

  /** A helper module is missing. A file gets one such error, at the use that is checked first. */
  public static final Set<Integer> ONCE_IN_FILE = Set.of(2354, 2875);

  /** An option or its value is deprecated or removed. */
  public static final Set<Integer> RETIRED_OPTION = Set.of(5101, 5102, 5107, 5108);

  /** An option or its value cannot be read, even in a base whose heir overrides it. */
  public static final Set<Integer> UNKNOWN_OPTION = Set.of(5023, 5025, 6046);

  public static final Set<Integer> UNUSABLE_OPTION = union(RETIRED_OPTION, UNKNOWN_OPTION);

  /** Two declarations of one name clash. */
  public static final Set<Integer> CLASHES =
      Set.of(2300, 2374, 2403, 2428, 2451, 2567, 2649, 2687, 2717, 6200);

  private ErrorCodes() {}

  /** Whether the parser gives it, and not the checker. */
  public static boolean isAboutGrammar(int code) {
    return code < 2000;
  }

  /** The codes from 4000 on are those of emitting, which goes on after a syntax error. */
  public static boolean isAboutTypes(int code) {
    return !isAboutGrammar(code) && code < 4000;
  }

  public static boolean isAboutOptions(int code) {
    return code >= 5000 && code < 7000;
  }

  private static Set<Integer> union(Set<Integer> some, Set<Integer> others) {
    return Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
  }
}
