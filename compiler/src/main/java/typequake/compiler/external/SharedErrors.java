package typequake.compiler.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.Diagnostic;

/**
 * Checks the declarations that a project shares with earlier ones once. The DOM, Node's types or
 * React cost more than most packages, and have the same errors wherever the options and all files
 * that can influence them are the same.
 */
final class SharedErrors {
  private static final int KEPT = 5000;
  private static final Pattern PACKAGE = Pattern.compile("(.*node_modules/(@[^/]+/)?[^/]+).*");

  /** The list of files tells all that {@code lib} does, and declarations hold no JSX. */
  private static final String IDLE_OPTIONS = "lib|jsx.*";

  /** What all processes of one compiler have found out. */
  static final class Memory {
    private final Map<String, List<Diagnostic>> errors = new ConcurrentHashMap<>();
    private final Map<String, Checked> latest = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> declared = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> spelled = new ConcurrentHashMap<>();
  }

  /**
   * One check of a package's files.
   *
   * @param tier what each file that could influence them declares, by its key, in their order
   * @param files those that were checked
   */
  private record Checked(
      Map<String, Set<String>> tier, Set<String> files, List<Diagnostic> errors) {}

  private final Memory memory;
  private final Session session;
  private final Invoker.Output opened;

  /** The key of each file's path and text, in the order of the program. */
  private final Map<String, String> keys = new LinkedHashMap<>();

  private final String manifests;

  /** Equal where every import leads to the same file. */
  private final String layout;

  private final Map<String, List<String>> augmented = new HashMap<>();

  SharedErrors(Memory memory, Session session, ProjectFolder folder, Invoker.Output opened) {
    this.memory = memory;
    this.session = session;
    this.opened = opened;
    opened.files().forEach(file -> keys.put(file, hashOf(List.of(file, folder.versionOf(file)))));
    manifests = folder.manifests().toString();
    layout =
        hashOf(
            Stream.concat(
                    folder.packages().entrySet().stream()
                        .map(each -> each.getKey() + each.getValue().hash()),
                    folder.written().keySet().stream().filter(PACKAGE.asMatchPredicate()))
                .sorted()
                .collect(toList()));
    Stream.of(memory.errors, memory.latest, memory.declared, memory.spelled)
        .filter(known -> known.size() > KEPT)
        .forEach(Map::clear);
  }

  /** Adds the errors of the files that the session has left unchecked. */
  Invoker.Output complete(ObjectNode options) {
    Map<String, JsonNode> relevant = new TreeMap<>();
    options.forEachEntry(relevant::put);
    relevant.keySet().removeIf(name -> name.matches(IDLE_OPTIONS));
    List<Diagnostic> errors = new ArrayList<>(opened.errors());
    Set<String> unchecked = new LinkedHashSet<>(opened.unchecked());
    Map<String, List<String>> groups =
        unchecked.stream()
            .filter(Session::isDeclaration)
            .collect(groupingBy(SharedErrors::packageOf, LinkedHashMap::new, toList()));
    Set<String> library = withInfluences(Set.of(), groups.getOrDefault("", List.of()));
    for (List<String> group : groups.values()) {
      Set<String> found = withInfluences(library, group);
      List<String> tier = keys.keySet().stream().filter(found::contains).toList();
      List<String> fresh =
          tier.stream().filter(unchecked::contains).filter(Session::isDeclaration).toList();
      fresh.forEach(unchecked::remove);
      String key =
          hashOf(List.of(relevant, manifests, tier.stream().map(keys::get).toList(), fresh));
      String topic = hashOf(List.of(relevant, manifests, layout, packageOf(group.get(0))));
      List<Diagnostic> met =
          remembered(memory.errors, key, () -> check(fresh, library, memory.latest.get(topic)));
      if (!fresh.isEmpty()) {
        Map<String, Set<String>> declared = new LinkedHashMap<>();
        tier.forEach(file -> declared.put(keys.get(file), declaredBy(file)));
        memory.latest.put(topic, new Checked(declared, Set.copyOf(fresh), met));
      }
      errors.addAll(met);
    }
    errors.addAll(session.check(List.copyOf(unchecked)));
    return new Invoker.Output(errors.stream().distinct().toList(), opened.files(), List.of());
  }

  /**
   * Programs often load different parts of one package. What the last check had too, under the same
   * influences, is not checked again.
   */
  private List<Diagnostic> check(List<String> files, Set<String> library, @Nullable Checked last) {
    List<String> both =
        files.stream()
            .filter(
                file ->
                    last != null
                        && last.files().contains(file)
                        && last.tier().containsKey(keys.get(file)))
            .toList();
    if (last == null || both.isEmpty() || !isAsIn(last, withInfluences(library, both))) {
      return session.check(files);
    }
    Set<String> known = Set.copyOf(both);
    return Stream.concat(
            last.errors().stream().filter(error -> known.contains(error.file())),
            session.check(files.stream().filter(file -> !known.contains(file)).toList()).stream())
        .toList();
  }

  /**
   * Whether it had all these files, their globals in this order, and none that reaches into them.
   */
  private boolean isAsIn(Checked last, Set<String> files) {
    List<String> now = keys.keySet().stream().filter(files::contains).map(keys::get).toList();
    Set<String> present = new HashSet<>(now);
    if (!last.tier().keySet().containsAll(present)) {
      return false;
    }
    List<String> declaring = new ArrayList<>();
    Set<String> byOthers = new HashSet<>();
    last.tier()
        .forEach(
            (key, names) -> {
              if (!present.contains(key)) {
                byOthers.addAll(names);
              } else if (!names.isEmpty()) {
                declaring.add(key);
              }
            });
    return now.stream().filter(Set.copyOf(declaring)::contains).toList().equals(declaring)
        && !byOthers.contains(Session.AUGMENTS)
        && !isSpelled(byOthers, files);
  }

  /** Empty for the library. */
  private static String packageOf(String file) {
    return Session.isLibrary(file) ? "" : PACKAGE.matcher(file).replaceFirst("$1");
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
              .filter(keys::containsKey)
              .filter(found::add)
              .toList();
      added =
          keys.keySet().stream()
              .filter(other -> !found.contains(other) && influences(other, members))
              .toList();
    }
    return found;
  }

  private boolean influences(String file, List<String> others) {
    Set<String> names = declaredBy(file);
    return isSpelled(names, others)
        || (names.contains(Session.AUGMENTS)
            && !Collections.disjoint(augmented.computeIfAbsent(file, session::augmented), others));
  }

  private Set<String> declaredBy(String file) {
    return remembered(
        memory.declared, requireNonNull(keys.get(file)), () -> session.declared(file));
  }

  private boolean isSpelled(Set<String> names, Collection<String> others) {
    return !names.isEmpty()
        && others.stream()
            .map(
                other ->
                    remembered(
                        memory.spelled,
                        requireNonNull(keys.get(other)),
                        () -> session.spelled(other)))
            .anyMatch(spelled -> names.stream().anyMatch(spelled::contains));
  }

  private static <T> T remembered(Map<String, T> known, String key, Supplier<T> work) {
    T value = known.get(key);
    if (value == null) {
      value = work.get();
      known.put(key, value);
    }
    return value;
  }

  private static String hashOf(List<Object> parts) {
    try {
      byte[] text = parts.toString().getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
