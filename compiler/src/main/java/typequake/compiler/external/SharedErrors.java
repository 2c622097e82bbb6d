package typequake.compiler.external;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.compiler.Diagnostic;

/**
 * Checks the files that a project shares with earlier ones once. The DOM, Node's types or React
 * cost more than most packages, and have the same errors wherever the options and all files that
 * can influence them are the same.
 */
final class SharedErrors {
  private static final int KEPT = 5000;
  private static final Pattern PACKAGE = Pattern.compile("(.*node_modules/(@[^/]+/)?[^/]+).*");

  /** The list of files tells all that {@code lib} does, and declarations hold no JSX. */
  private static final String IDLE_OPTIONS = "lib|jsx.*";

  /** What all processes of one compiler have found out. */
  static final class Memory {
    private final Map<Object, List<Diagnostic>> errors = new ConcurrentHashMap<>();
    private final Map<Object, Set<String>> names = new ConcurrentHashMap<>();
    private final Set<Integer> packages = ConcurrentHashMap.newKeySet();
  }

  private final Memory memory;
  private final Session session;
  private final ProjectFolder folder;
  private final Invoker.Output opened;
  private final Set<String> files;
  private final Map<String, Set<String>> declared = new HashMap<>();
  private final Map<String, Set<String>> spelled = new HashMap<>();

  SharedErrors(Memory memory, Session session, ProjectFolder folder, Invoker.Output opened) {
    this.memory = memory;
    this.session = session;
    this.folder = folder;
    this.opened = opened;
    files = new LinkedHashSet<>(opened.files());
  }

  /** Adds the errors of the files that the session has left unchecked. */
  Invoker.Output complete(ObjectNode options) {
    ObjectNode relevant = options.deepCopy();
    relevant.properties().removeIf(option -> option.getKey().matches(IDLE_OPTIONS));
    List<Diagnostic> errors = new ArrayList<>(opened.errors());
    Set<String> unchecked = new LinkedHashSet<>(opened.unchecked());
    Set<String> base = withInfluences(Set.of(), files.stream().filter(Session::isLibrary).toList());
    for (List<String> group : sharedGroups()) {
      Set<String> found = withInfluences(base, group);
      List<String> tier = files.stream().filter(found::contains).toList();
      List<String> fresh =
          tier.stream().filter(Session::isDeclaration).filter(unchecked::contains).toList();
      fresh.forEach(unchecked::remove);
      Object key = List.of(relevant, folder.manifests(), tier, versionsOf(tier), fresh);
      errors.addAll(remembered(memory.errors, key, () -> session.check(fresh)));
    }
    errors.addAll(session.check(List.copyOf(unchecked)));
    return new Invoker.Output(errors.stream().distinct().toList(), opened.files(), List.of());
  }

  /** The library, and each package that was met before. Most are met once. */
  private List<List<String>> sharedGroups() {
    Map<String, List<String>> groups =
        opened.unchecked().stream()
            .filter(Session::isDeclaration)
            .collect(
                groupingBy(
                    file -> Session.isLibrary(file) ? "" : PACKAGE.matcher(file).replaceFirst("$1"),
                    LinkedHashMap::new,
                    toList()));
    return groups.values().stream()
        .filter(
            group ->
                Session.isLibrary(group.get(0))
                    || !memory.packages.add(versionsOf(group).hashCode()))
        .toList();
  }

  /**
   * Adds files to a set, with all that can change their errors: what they import, and whatever
   * declares a name that they spell.
   */
  private Set<String> withInfluences(Set<String> known, List<String> start) {
    Set<String> found = new HashSet<>(known);
    List<String> added = start;
    while (!found.containsAll(added)) {
      List<String> members =
          Stream.concat(added.stream(), session.loadedBy(added).stream())
              .filter(files::contains)
              .filter(found::add)
              .toList();
      added =
          files.stream()
              .filter(other -> !found.contains(other))
              .filter(
                  other -> declaredIn(other).stream().anyMatch(name -> isSpelled(name, members)))
              .toList();
    }
    return found;
  }

  private Set<String> declaredIn(String file) {
    return declared.computeIfAbsent(
        file,
        key ->
            remembered(
                memory.names,
                List.of("declared", file, folder.versionOf(file)),
                () -> session.declared(file)));
  }

  private boolean isSpelled(String name, List<String> files) {
    return files.stream().anyMatch(file -> spelledIn(file).contains(name));
  }

  private Set<String> spelledIn(String file) {
    return spelled.computeIfAbsent(
        file,
        key ->
            remembered(
                memory.names,
                List.of("spelled", file, folder.versionOf(file)),
                () -> session.spelled(file)));
  }

  private List<String> versionsOf(List<String> files) {
    return files.stream().map(folder::versionOf).toList();
  }

  private static <T> T remembered(Map<Object, T> known, Object key, Supplier<T> work) {
    T value = known.get(key);
    if (value == null) {
      value = work.get();
      if (known.size() >= KEPT) {
        known.clear();
      }
      known.put(key, value);
    }
    return value;
  }
}
