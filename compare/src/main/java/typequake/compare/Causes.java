package typequake.compare;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.Diagnostic;
import typequake.compiler.external.Answer;
import typequake.compiler.syntax.Node;
import typequake.model.Change;
import typequake.model.Side;
import typequake.model.closure.Placement;

/**
 * Traces a change to the declaration at its root, by what the checks have shown so far.
 *
 * @param breaks the causes of the replaced package's proven breaks, which win over any other
 * @param suspects the declarations that have a change themselves, and so may be the root of others
 * @param loadedAfter the files that the second side loads
 * @param switched those that only one side loads, because a manifest asks for the compiler's
 *     version
 */
record Causes(
    ComparisonContext context,
    Set<String> breaks,
    Set<String> suspects,
    Set<String> loadedAfter,
    Set<String> switched) {
  /**
   * What changes are grouped by.
   *
   * @param owner the name of the package that holds it
   * @param isTopic whether it is no declaration, and so is the topic of its changes too
   * @param traced see {@link Change.Cause}
   */
  record Cause(
      String text, String owner, boolean isTopic, Change.@Nullable Line line, String traced) {
    Cause(String text, String owner, boolean isTopic, Change.@Nullable Line line) {
      this(text, owner, isTopic, line, text);
    }

    Cause(String text, String owner, boolean isTopic) {
      this(text, owner, isTopic, null);
    }

    Cause inPlaceOf(Cause other) {
      return new Cause(text, owner, isTopic, line, other.traced);
    }

    Change.Cause origin() {
      return new Change.Cause(text, owner, line, traced);
    }

    Change.Topic asTopic() {
      return new Change.Topic(text, null);
    }
  }

  static final String COMPILER = "typescript";

  static Causes of(ComparisonContext context, Set<String> breaks) {
    return new Causes(context, breaks, Set.of(), Set.of(), Set.of());
  }

  /** With the files that the sides have loaded for one project. */
  Causes loading(Answer first, Answer second) {
    SideCompiler before = context.before();
    boolean maySwitch = !before.version().equals(context.after().version());
    Stream<String> unshared =
        ErrorDiff.between(first.files(), second.files()).sharing(file -> file).all().stream()
            .filter(
                file ->
                    maySwitch && before.ownerOf(file).filter(before::asksForVersion).isPresent());
    return new Causes(
        context,
        breaks,
        suspects,
        union(loadedAfter, second.files().stream()),
        union(switched, unshared));
  }

  Causes suspecting(Stream<CodeSite> sites) {
    return new Causes(
        context, breaks, union(suspects, sites.map(CodeSite::declaration)), loadedAfter, switched);
  }

  /** For an error, which is passed on only to the code that names its declaration. */
  Cause ofError(CodeSite site, @Nullable References references) {
    return trace(site, references, References::namedIn);
  }

  /** For a type, which is passed on through any number of declarations. */
  Cause ofUse(CodeSite site, @Nullable References references) {
    return trace(site, references, References::reachedFrom);
  }

  private Cause trace(
      CodeSite site,
      @Nullable References references,
      BiFunction<References, Node, List<Node>> step) {
    List<String> replaced = context.request().replaced();
    Optional<Node> start = references == null ? Optional.empty() : references.declarationAt(site);
    if (references == null || start.isEmpty()) {
      return replaced.isEmpty() ? named(site) : inReplacement(replaced, site, List.of());
    } else if (!replaced.isEmpty()) {
      return inReplacement(replaced, site, references.reachedFrom(start.get()));
    }
    Set<String> seen = new HashSet<>(Set.of(CodeSite.of(start.get()).declaration()));
    CodeSite root = site;
    for (Optional<Node> next = start; next.isPresent(); ) {
      next =
          step.apply(references, next.get()).stream()
              .filter(each -> suspects.contains(CodeSite.of(each).declaration()))
              .filter(each -> seen.add(CodeSite.of(each).declaration()))
              .findFirst();
      root = next.map(CodeSite::of).orElse(root);
    }
    return named(root);
  }

  /** The nearest declaration of a replaced package that is written differently now. */
  private Cause inReplacement(List<String> names, CodeSite site, List<Node> reached) {
    // The package whose declaration is nearest is asked first.
    List<Cause> causes =
        Stream.concat(
                Stream.of(site.file()), reached.stream().map(node -> CodeSite.pathOf(node.file())))
            .distinct()
            .flatMap(
                file ->
                    names.stream()
                        .filter(
                            name -> isIn(name, file, Side.BEFORE) || isIn(name, file, Side.AFTER)))
            .distinct()
            .map(name -> inReplacement(name, site, reached))
            .sorted(Comparator.comparing(Cause::isTopic))
            .toList();
    String loaded =
        names.stream()
            .filter(name -> loadedAfter.stream().anyMatch(file -> isIn(name, file, Side.AFTER)))
            .findFirst()
            .orElse(names.get(0));
    return causes.isEmpty() ? inReplacement(loaded, site, reached) : causes.get(0);
  }

  private Cause inReplacement(String name, CodeSite site, List<Node> reached) {
    Optional<Cause> broken =
        Stream.concat(Stream.of(site), reached.stream().map(CodeSite::of))
            .map(this::named)
            .filter(cause -> breaks.contains(cause.text()))
            .findFirst();
    if (broken.isPresent()
        || isIn(name, site.file(), Side.AFTER)
        || isIn(name, site.file(), Side.BEFORE)) {
      return broken.orElseGet(() -> named(site));
    }
    List<String> files =
        loadedAfter.stream()
            .filter(file -> isIn(name, file, Side.AFTER) && !file.endsWith(".json"))
            .toList();
    return reached.stream()
        .filter(
            node ->
                Syntax.isDeclaration(node) && isIn(name, CodeSite.pathOf(node.file()), Side.BEFORE))
        .filter(node -> isRewritten(node, files))
        .findFirst()
        .map(node -> named(CodeSite.of(node)))
        .orElse(new Cause("the replacement of " + name, name, true));
  }

  private boolean isRewritten(Node declaration, List<String> filesAfter) {
    String symbol = Syntax.symbolOf(declaration);
    return filesAfter.stream()
        .flatMap(
            file ->
                context.trees().declarations(symbol, file, context.after().text(file).orElse("")))
        .map(TypeText::canonical)
        .noneMatch(TypeText.canonical(declaration)::equals);
  }

  Cause named(CodeSite site) {
    String file = site.file();
    Optional<Placement> owner =
        context.before().ownerOf(file).or(() -> context.after().ownerOf(file));
    if (owner.isEmpty()) {
      String library =
          file.startsWith(Diagnostic.LIBRARY)
              ? file.substring(Diagnostic.LIBRARY.length())
              : "library";
      return new Cause("the compiler's " + library, COMPILER, false);
    }
    String name = owner.get().content().name();
    if (switched.contains(file)) {
      return new Cause("the typesVersions switch of " + name, name, true);
    }
    String path = name + file.substring(owner.get().directory().length());
    return new Cause(site.symbol() + " in " + path, name, false, lineOf(site));
  }

  /** Where the sides have different texts, the second one's declaration brings the change. */
  private Change.Line lineOf(CodeSite site) {
    String file = site.file();
    Optional<String> after = context.after().text(file);
    if (after.isEmpty() || after.equals(context.before().text(file))) {
      return lineOf(after.isEmpty() ? context.before() : context.after(), file, site.line());
    }
    return context
        .trees()
        .declarations(site.symbol(), file, after.get())
        .map(node -> CodeSite.of(node).line())
        .min(Comparator.comparing(line -> Math.abs(line - site.line())))
        .map(line -> lineOf(context.after(), file, line))
        .orElseGet(
            () ->
                lineOf(
                    context.before().text(file).isPresent() ? context.before() : context.after(),
                    file,
                    site.line()));
  }

  /** A line of a side's closure or library. */
  static Change.Line lineOf(SideCompiler side, String file, int line) {
    String shown =
        file.startsWith(Diagnostic.LIBRARY)
            ? file.substring(Diagnostic.LIBRARY.length())
            : side.ownerOf(file)
                .map(owner -> owner.content().name() + file.substring(owner.directory().length()))
                .orElse(file);
    return new Change.Line(
        shown, line, side.source(file).map(text -> Trees.lineOf(text, line)).orElse(null));
  }

  private boolean isIn(String name, String file, Side side) {
    return context
        .compiler(side)
        .ownerOf(file)
        .filter(owner -> owner.content().name().equals(name))
        .isPresent();
  }

  private static Set<String> union(Set<String> known, Stream<String> more) {
    return Stream.concat(known.stream(), more).collect(Collectors.toUnmodifiableSet());
  }
}
