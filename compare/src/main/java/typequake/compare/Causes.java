package typequake.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Node;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Traces a change to the declaration at its root. */
final class Causes {
  /**
   * What changes are grouped by.
   *
   * @param owner the name of the package that holds it
   * @param isTopic whether it is no declaration, so that nothing stands above it
   */
  record Cause(String text, String owner, boolean isTopic) {}

  private static final String COMPILER = "typescript";

  private final SideCompiler before;
  private final SideCompiler after;
  private final Trees trees;
  private final @Nullable String replaced;
  private final Set<String> suspects = new HashSet<>();
  private final Set<String> loadedAfter = new TreeSet<>();
  private final Map<String, Placement> switched = new HashMap<>();
  private final Set<String> breaks = new HashSet<>();
  private @Nullable Map<String, List<Node>> replacements;

  Causes(SideCompiler before, SideCompiler after, Trees trees, @Nullable String replaced) {
    this.before = before;
    this.after = after;
    this.trees = trees;
    this.replaced = replaced;
  }

  static Cause removedOption(String option) {
    return new Cause("the removed option " + option, COMPILER, true);
  }

  static Cause unparsable(TypedPackage dependency) {
    return new Cause(dependency.name() + " does not parse", dependency.name(), true);
  }

  /**
   * Notes the files that only one side loads, because a manifest asks for the compiler's version.
   */
  void noteLoaded(Answer first, Answer second) {
    loadedAfter.addAll(second.files());
    replacements = null;
    if (before.side.compiler().version().equals(after.side.compiler().version())) {
      return;
    }
    Set<String> shared = new HashSet<>(first.files());
    shared.retainAll(new HashSet<>(second.files()));
    Stream.concat(first.files().stream(), second.files().stream())
        .filter(file -> !shared.contains(file))
        .forEach(
            file ->
                before
                    .ownerOf(file)
                    .filter(this::switches)
                    .ifPresent(owner -> switched.put(file, owner)));
  }

  boolean isSwitched(String file) {
    return switched.containsKey(file);
  }

  /** Those that only one side loads. */
  List<String> switchedFiles() {
    return switched.keySet().stream().sorted().toList();
  }

  boolean switchesOwnFiles() {
    return switched.containsValue(before.closure.root());
  }

  /**
   * Takes the causes of the replacement's proven breaks, which explain more than a rewrite does.
   */
  void noteBreaks(Set<String> causes) {
    breaks.addAll(causes);
  }

  /** Marks a declaration that has a change itself, and so may be the root of others. */
  void suspect(CodeSite site) {
    suspects.add(site.declaration());
  }

  /** For an error, which is passed on only to the code that names its declaration. */
  Cause ofError(CodeSite site, @Nullable References references) {
    return of(site, references, false);
  }

  /** For a type, which is passed on through any number of declarations. */
  Cause ofUse(CodeSite site, @Nullable References references) {
    return of(site, references, true);
  }

  private Cause of(CodeSite site, @Nullable References references, boolean transitive) {
    Optional<Node> start =
        references == null ? Optional.empty() : references.at(site).map(Trees::declarationOf);
    if (replaced != null) {
      return inReplacement(
          replaced,
          site,
          start.isEmpty() ? List.of() : requireNonNull(references).reachedFrom(start.get()));
    }
    if (references == null || start.isEmpty()) {
      return named(site);
    }
    Node root = deepest(start.get(), references, transitive);
    return named(root.equals(start.get()) ? site : CodeSite.of(root));
  }

  private Node deepest(Node start, References references, boolean transitive) {
    Set<String> seen = new HashSet<>(Set.of(CodeSite.of(start).declaration()));
    for (Node node = start; ; ) {
      Optional<Node> next =
          (transitive ? references.reachedFrom(node) : references.namedIn(node))
              .stream()
                  .filter(each -> suspects.contains(CodeSite.of(each).declaration()))
                  .filter(each -> seen.add(CodeSite.of(each).declaration()))
                  .findFirst();
      if (next.isEmpty()) {
        return node;
      }
      node = next.get();
    }
  }

  /** The nearest declaration of the replaced package that is written differently now. */
  private Cause inReplacement(String name, CodeSite site, List<Node> reached) {
    Optional<Cause> broken =
        Stream.concat(Stream.of(site), reached.stream().map(CodeSite::of))
            .map(this::named)
            .filter(cause -> breaks.contains(cause.text()))
            .findFirst();
    if (broken.isPresent() || isIn(name, site.file(), after) || isIn(name, site.file(), before)) {
      return broken.orElseGet(() -> named(site));
    }
    return reached.stream()
        .filter(
            node -> Syntax.isDeclaration(node) && isIn(name, CodeSite.pathOf(node.file()), before))
        .filter(node -> isRewritten(name, node))
        .findFirst()
        .map(node -> named(CodeSite.of(node)))
        .orElse(new Cause("the replacement of " + name, name, true));
  }

  private boolean isRewritten(String name, Node declaration) {
    if (replacements == null) {
      replacements =
          loadedAfter.stream()
              .filter(file -> isIn(name, file, after) && !file.endsWith(".json"))
              .flatMap(
                  file ->
                      trees.parse(file, after.text(file).orElse("")).root().descendants().stream())
              .filter(Syntax::isDeclaration)
              .collect(groupingBy(Syntax::symbolOf));
    }
    String text = TypeText.canonical(declaration);
    return replacements.getOrDefault(Syntax.symbolOf(declaration), List.of()).stream()
        .noneMatch(namesake -> TypeText.canonical(namesake).equals(text));
  }

  Cause named(CodeSite site) {
    Optional<Placement> owner = before.ownerOf(site.file()).or(() -> after.ownerOf(site.file()));
    if (owner.isEmpty()) {
      return new Cause(
          "the compiler's "
              + (site.file().startsWith(Diagnostic.LIBRARY)
                  ? site.file().substring(Diagnostic.LIBRARY.length())
                  : "library"),
          COMPILER,
          false);
    }
    String name = owner.get().content().name();
    if (isSwitched(site.file())) {
      return new Cause("the typesVersions switch of " + name, name, true);
    }
    String file = site.file().substring(owner.get().directory().length());
    return new Cause(site.symbol() + " in " + name + file, name, false);
  }

  private static boolean isIn(String name, String file, SideCompiler compiler) {
    return compiler.ownerOf(file).filter(owner -> owner.content().name().equals(name)).isPresent();
  }

  /** By {@code typesVersions}, or by a condition such as {@code types@<5.0} in {@code exports}. */
  static boolean asksForVersion(String manifest) {
    return manifest.contains("\"typesVersions\"") || manifest.contains("\"types@");
  }

  private boolean switches(Placement placed) {
    return asksForVersion(before.text(placed.directory() + "/package.json").orElse(""));
  }
}
