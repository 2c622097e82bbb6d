package typequake.analyzer;

import java.util.List;
import java.util.stream.Stream;
import typequake.model.Gap;
import typequake.model.Labelled;

/**
 * The limits that can end a search early, each with its reason. Types can expand without end, so a
 * search has to stop somewhere. Each time that one does, the package gets a gap. Most limits end
 * the further instances, proofs or causes of a declaration that was checked, and give a {@code
 * cut}. One that can leave a declaration out gives {@code unreached}, which stops a gate.
 */
public enum Budget implements Labelled {
  ROUTE_DEPTH(64, "steps in a row that come to no new place in the source, and may never end"),
  INSTANCES_FOR_A_DECLARATION(
      100,
      "instances opened past their limits in search of one declaration among their arguments",
      Gap.Kind.UNREACHED),
  INSTANCE_DEPTH(4, "instances of generic types inside each other, which can nest without end"),
  INSTANCE_PROPERTIES(
      400, "properties in the instances of one generic type; the type itself is walked in full"),
  INSTANCE_MEMBERS(
      16, "members of an instance whose methods are followed, since each leads to new instances"),
  ALIAS_DEPTH(
      4,
      "aliases searched for the place where a type is written; past them an outer place stands in"),
  OPERAND_DEPTH(6, "levels of a type searched for type parameters"),
  WITNESSES(47, "witnesses for one place, in three rounds of 1, 6 and 40"),
  BLAMED_TYPES(300, "pairs of types searched for the members that cause one error of a project"),
  BLAMED_MEMBERS(10, "levels of a type searched for the member that causes an error of a project"),
  ORIGIN_STEPS(12, "steps from a value in a project back to the declaration of its type"),
  NESTED_VERSIONS(
      4,
      "versions of packages inside each other in the copy that a project's causes and reproductions use"),
  PRINT_DEPTH(12, "levels of a type without a name that a witness writes out"),
  PRINT_MEMBERS(40, "members of a type without a name that a witness writes out"),
  PRINT_STEPS(3000, "types in one witness, which a person has to read"),
  EMITTED_TYPES(
      5000, "types in a declaration that the compiler has to write, which can take it minutes"),
  HIDDEN_TYPES(16, "notes on types without a name, each of which can take a second to emit"),
  TELLING_NAMES(6, "properties by which a witness picks a member out of a union"),
  SHOWING_USES(2, "uses tried for one written type; the others repeat them"),
  USES_OF_A_TYPE(3, "inputs tried for the optional properties of one type"),
  SUBSTITUTIONS(24, "aliases and type arguments followed in a row, which may form a cycle"),
  HELPER_DEPTH(4, "generic helpers inside each other that are looked into"),
  HELPERS(60, "generic helpers looked into for one type"),
  HELPER_MEMBERS(12, "members of an interface that counts as a helper; a larger one is an API"),
  KEY_DEPTH(8, "levels of a key type searched for names"),
  NESTED_TESTS(4, "conditional types inside each other whose branches are told apart"),
  NESTED_MAPPINGS(4, "mapped types inside each other searched for a question mark"),
  MISMATCH_DEPTH(4, "levels at which two types are compared for optional properties"),
  MISMATCH_MEMBERS(4, "members of a union that are compared, each with each"),
  FLOW_PROPERTIES(
      30, "properties of an instance that is matched with inputs; its generic type always is"),
  FLOW_PAIRS(
      5000,
      "pairs of an output and an input that are compared; the props of components give millions"),
  FLOW_SOURCES(3, "outputs tried for one input"),
  UNION_OBJECTS(
      64, "objects in a union whose members are called; nobody calls more without narrowing"),
  UNION_CALLS(8, "calls tried on one method of a union"),
  CALL_VARIANTS(200, "members of one parameter's union that are tried as arguments"),
  CALL_KEYS(3, "keys tried among calls that reach the same overloads"),
  SIBLINGS(3, "other types that one set of overloads is united with"),
  HIDDEN_OVERLOADS(4, "earlier overloads tried against the last; one proof is enough"),
  OVERLOAD_PAIRS(4, "pairs of overloads tried with a union; one proof is enough"),
  BOUND_MEMBERS(3, "members of a constraint that are tried as its argument"),
  RECURSIVE_TYPES(12, "recursive types tried in generic code, each of which can take seconds"),
  ENDLESS_TYPES(3, "types shown not to end in generic code, which are the slowest to try"),
  KEYS(40, "keys or members of a table, which are tried in pairs"),
  KEY_PAIRS(4, "pairs of keys tried for one signature; one proof is enough"),
  EXAMPLES(400, "code blocks of the README and of doc comments, which are compiled together"),
  PROBES(40, "probes of one declaration's meaning"),
  PROBES_OF_A_PART(
      1600, "probes that share one program's declarations, as far as each still gets four"),
  PROBED_OVERLOADS(3, "generic overloads whose inference is probed"),
  PROBED_LITERALS(3, "strings of a constraint that are tried as its argument"),
  PROBED_OPTIONALS(2, "optional arguments in a probe"),
  DIFFERENCES(4, "differing probes confirmed for one declaration; one proof is enough"),
  LONE_REPLAYS(
      60, "consumers of a package confirmed in a program of their own; the rest share one"),
  FOREIGN_ALIASES(30, "aliases of dependencies probed as causes"),
  CAUSE_DISTANCE(200, "declarations searched for a cause; one further away explains little"),
  REVERSALS(
      40,
      "checks of a project's file with changes taken back; past them the nearest change is the cause"),
  BLAMED_EXPORTS(40, "exports searched for one that leads to a dependency's error"),
  COMPARED_INSTANCES(
      3, "instances of generic types inside each other that are compared member by member"),
  COMPARED_STEPS(
      40_000, "steps through the changed types of two releases; what is left then is undecided"),
  RELEASE_PROBES(
      1000, "everyday uses of changed declarations in one trial; the others are undecided"),
  SAMPLED_DIFFERENCES(
      16, "differences tried among the instances of one computed type; one proof is enough");

  private final int limit;
  private final String reason;
  private final Gap.Kind kind;

  Budget(int limit, String reason) {
    this(limit, reason, Gap.Kind.CUT);
  }

  Budget(int limit, String reason, Gap.Kind kind) {
    this.kind = kind;
    this.limit = limit;
    this.reason = reason;
  }

  public int limit() {
    return limit;
  }

  /** What a package gets where a search stops here. */
  public Gap gap() {
    return new Gap(kind, false, label(), null, 0, "at most " + limit + " " + reason);
  }

  /** Whether a search may go on to this count. If not, the cut is recorded. */
  public boolean allows(long count) {
    if (count > limit) {
      cut();
    }
    return count <= limit;
  }

  /** The first items, as many as the limit allows. */
  public <T> List<T> take(List<T> items) {
    return allows(items.size()) ? items : items.subList(0, limit);
  }

  public <T> List<T> take(Stream<T> items) {
    return take(items.limit(limit + 1L).toList());
  }

  /** Records that a search stopped here. */
  public void cut() {
    Cuts.record(this);
  }
}
