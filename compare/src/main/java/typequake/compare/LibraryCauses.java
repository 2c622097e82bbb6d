package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.Inclusion;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.model.Side;
import typequake.model.closure.Hashes;

/** Finds the part that the standard library has in the errors of one project. */
final class LibraryCauses {
  /** Thousands of packages get a library file through one line of a dependency. */
  private static final Map<String, Optional<Inclusion>> INCLUSIONS = new ConcurrentHashMap<>();

  private final ComparisonContext context;
  private final Compilation project;
  private final Libraries libraries;
  private final Map<String, Optional<Causes.Cause>> directives = new HashMap<>();
  private final Map<Boolean, Answer> withEarlierLibrary = new HashMap<>();

  LibraryCauses(ComparisonContext context, Compilation project, Libraries libraries) {
    this.project = project;
    this.libraries = libraries;
    this.context = context;
  }

  /** For an error inside the library: the line that brings its file in, or else its declaration. */
  Causes.Cause ofOwnError(OneSidedError each) {
    CodeSite site = each.site();
    return directives
        .computeIfAbsent(each.side() + site.file(), key -> directive(each.side(), site.file()))
        .orElseGet(
            () ->
                new Causes.Cause(
                    site.symbol(),
                    Causes.COMPILER,
                    false,
                    Causes.lineOf(context.compiler(each.side()), site.file(), site.line())));
  }

  /**
   * The library's change that a break comes from. It is one only if the second compiler takes the
   * line with the first one's library.
   *
   * @param named a changed global that the error is about
   */
  Optional<Causes.Cause> behind(
      OneSidedError each, @Nullable String named, @Nullable References references) {
    Diagnostic error = each.error();
    if (each.side() != Side.AFTER
        || !context.request().comparesCompilers()
        || ErrorCodes.isAboutGrammar(error.code())
        || !libraries.after().typeChecked()) {
      return Optional.empty();
    }
    Answer earlier =
        withEarlierLibrary.computeIfAbsent(
            EntryFinder.isDeclaration(error.file()), this::withEarlierLibrary);
    if (!earlier.typeChecked()
        || earlier.errorsIn(error.file()).stream().anyMatch(old -> old.line() == error.line())) {
      return Optional.empty();
    }
    String name =
        used(each, references, false)
            .or(() -> Optional.ofNullable(named))
            .or(() -> used(each, references, true))
            .orElse("the standard library");
    return Optional.of(
        new Causes.Cause(
            name, Causes.COMPILER, false, libraries.lineOf(name, context.after()).orElse(null)));
  }

  /**
   * A changed member that the failing code names.
   *
   * @param isFar whether globals count too, and the declarations that the code leads to
   */
  private Optional<String> used(
      OneSidedError each, @Nullable References references, boolean isFar) {
    if (references == null) {
      return Optional.empty();
    }
    return references.declarationAt(each.site()).stream()
        .flatMap(
            start ->
                Stream.concat(
                    Stream.of(start),
                    references.reachedFrom(start).stream()
                        .filter(node -> isFar || isVariableBeside(node, start))))
        .flatMap(node -> references.libraryNamedIn(node).stream())
        .map(Syntax::symbolOf)
        .distinct()
        .filter(name -> isFar || name.contains("."))
        .sorted(Comparator.comparing(name -> !name.contains(".")))
        .filter(libraries::differIn)
        .findFirst();
  }

  /** Its type may be inferred from a call of the library. */
  private static boolean isVariableBeside(Node node, Node start) {
    return node.is(Kind.VARIABLE_DECLARATION) && node.file().equals(start.file());
  }

  private Answer withEarlierLibrary(boolean checksDeclarations) {
    ObjectNode options = CompilerOptions.NONE.json().put("noLib", true).putNull("lib");
    Map<String, String> files = libraries.earlier();
    List<String> roots = new ArrayList<>(files.keySet());
    files.putAll(project.files());
    roots.addAll(project.roots());
    Compilation changed =
        new Compilation(project.purpose(), files, roots, project.own(), project.overrides())
            .with(options);
    return context.run(Side.AFTER, checksDeclarations ? changed : changed.skippingLibCheck());
  }

  private Optional<Causes.Cause> directive(Side side, String library) {
    SideCompiler compiler = context.compiler(side);
    ObjectNode options = project.options(compiler.spec.settings(), side);
    List<String> question =
        new ArrayList<>(
            List.of(
                compiler.spec.compiler().hash(),
                library,
                options.path("lib") + " " + options.path("target")));
    for (String file : side.pick(libraries.before(), libraries.after()).files()) {
      compiler
          .text(file)
          .orElse("")
          .lines()
          .filter(line -> line.contains("<reference") && line.contains("lib"))
          .forEach(line -> question.add(file + line));
    }
    String key = Hashes.of(question);
    Optional<Inclusion> inclusion =
        Optional.ofNullable(INCLUSIONS.get(key))
            .orElseGet(() -> compiler.inclusionOf(library, project, context.deadline()));
    INCLUSIONS.put(key, inclusion);
    return inclusion.flatMap(found -> causeAt(found, compiler));
  }

  private Optional<Causes.Cause> causeAt(Inclusion found, SideCompiler compiler) {
    var tree = context.trees().parse(found.file(), compiler.text(found.file()).orElse(""));
    String name = found.library().toLowerCase(Locale.ROOT);
    return tree.comments().entrySet().stream()
        .filter(comment -> comment.getValue().startsWith("///"))
        .filter(
            comment ->
                comment
                    .getValue()
                    .toLowerCase(Locale.ROOT)
                    .replace('\'', '"')
                    .contains('"' + name + '"'))
        .findFirst()
        .map(comment -> Causes.lineOf(compiler, found.file(), tree.line(comment.getKey())))
        .flatMap(
            line ->
                compiler
                    .ownerOf(found.file())
                    .map(
                        owner ->
                            new Causes.Cause(
                                "the reference to lib %s in %s".formatted(name, line.file()),
                                owner.content().name(),
                                false,
                                line)));
  }
}
