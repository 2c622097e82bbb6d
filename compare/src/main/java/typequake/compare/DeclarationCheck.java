package typequake.compare;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compiler.Diagnostic;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.Side;
import typequake.model.closure.TypedPackage;

/** Compares the errors in the package's files, and in those that it loads. */
record DeclarationCheck(ComparisonContext context, EntryGroup group, ComparedCompilation compiled) {
  /**
   * What the comparison gave.
   *
   * @param obstacle why no types could be compared; null if they were
   * @param isChange whether that is itself a change: its files stop one side, or what it loads
   *     stops the second
   */
  record Outcome(Findings found, @Nullable Gap obstacle, boolean isChange) {}

  private static final String CONFIG = "tsconfig.json";

  /**
   * Each side resolves the names for itself, since a manifest may ask for the compiler's version.
   */
  static DeclarationCheck importing(
      ComparisonContext context, EntryGroup group, List<Entry> entries, boolean checksLibrary) {
    Map<String, String> files = new TreeMap<>();
    for (Entry entry : entries) {
      String line = Compilation.loading(entry.specifier());
      files.merge(entry.byImport() ? "entries.mts" : "entries.cts", line, String::concat);
    }
    Compilation project =
        Compilation.of(
            checksLibrary ? Compilation.Purpose.GLOBALS : Compilation.Purpose.DECLARATIONS, files);
    return new DeclarationCheck(context, group, new ComparedCompilation(context, project));
  }

  Outcome run(Causes known) {
    Findings found = new Findings(known.loading(compiled.before, compiled.after));
    Optional<Side> stopped = compiled.stoppedSide();
    if (stopped.isPresent()) {
      return stopped(stopped.get(), found);
    } else if (ownFiles().isEmpty()) {
      return new Outcome(
          found, Gap.of(Gap.Kind.MISSING_FILE, "no side finds its declarations"), false);
    }
    Stream.concat(
            compiled.before.errorsIn(CONFIG).stream(), compiled.after.errorsIn(CONFIG).stream())
        .forEach(error -> found.leaveOut("a side refuses its tsconfig.json: " + error.summary()));
    List<OneSidedError> errors = compiled.confirm(unmatched(), found);
    found.learn(found.causes().suspecting(errors.stream().map(OneSidedError::site)));
    record(errors, each -> found.causes().ofError(each.site(), group.references()), found);
    return new Outcome(found, null, false);
  }

  /** Those that the first side loads, or else the second. */
  List<String> ownFiles() {
    return ownFiles(Side.BEFORE).isEmpty() ? ownFiles(Side.AFTER) : ownFiles(Side.BEFORE);
  }

  private List<String> ownFiles(Side side) {
    return compiled.answer(side).files().stream()
        .filter(file -> context.compiler(side).owns(file) && !isTest(file))
        .toList();
  }

  /** The errors in tests are for {@link ConsumerCheck} to compare. */
  private boolean isTest(String file) {
    return compiled.project.own() != null && ConsumerCheck.isTest(file, context.before());
  }

  /** All that a side reports, but for those in the types that typequake brought. */
  Stream<Diagnostic> errors(Side side) {
    return compiled.answer(side).errors().stream().filter(error -> !isSupplied(error.file(), side));
  }

  /** The file of each error that the first side has outside the tests. */
  List<String> faultyFiles() {
    return compiled.before.errors().stream()
        .map(Diagnostic::file)
        .filter(file -> !isTest(file))
        .toList();
  }

  private Outcome stopped(Side side, Findings found) {
    SideCompiler compiler = context.compiler(side);
    List<OneSidedError> errors = located(side);
    OneSidedError first =
        errors.stream()
            .filter(each -> !compiler.owns(each.site().file()))
            .findFirst()
            .orElse(errors.get(0));
    String file = first.site().file();
    Optional<TypedPackage> dependency = compiler.dependencyAround(file);
    boolean stopsBoth = !compiled.answer(side.other()).typeChecked();
    String obstacle =
        "%s%s cannot read %s: %s%s"
            .formatted(
                stopsBoth ? "neither side can be checked, as " : "",
                compiler.name(),
                isTest(file)
                    ? "its tests"
                    : dependency.map(owner -> "its dependency " + owner).orElse("it"),
                compiler.ownerOf(file).isEmpty() ? "" : file + ":" + first.site().line() + ": ",
                first.error().summary());
    if (!stopsBoth) {
      boolean isInDeclaration =
          !isTest(file) && (compiler.owns(file) || file.startsWith(Diagnostic.LIBRARY));
      Causes.Cause cause =
          dependency
              .map(owner -> new Causes.Cause(owner.name() + " does not parse", owner.name(), true))
              .orElseGet(
                  () ->
                      found.causes().ofError(isInDeclaration ? first.site() : group.lead(), null));
      // The errors after a first syntax error mostly follow from it.
      record(compiled.confirm(List.of(first), found), each -> cause, found);
    }
    // Its users cannot compile it either where the new compiler refuses what it loads.
    boolean isLoaded =
        side == Side.AFTER
            && context.request().comparesCompilers()
            && !isSupplied(file, side)
            && found.hasBreak();
    return new Outcome(
        found,
        Gap.of(Gap.Kind.SYNTAX_ERROR, obstacle),
        !stopsBoth && (compiler.owns(file) || isLoaded));
  }

  private List<OneSidedError> unmatched() {
    List<OneSidedError> first = located(Side.BEFORE).stream().filter(this::counts).toList();
    List<OneSidedError> second = located(Side.AFTER).stream().filter(this::counts).toList();
    Predicate<OneSidedError> inLibrary = each -> each.site().file().startsWith(Diagnostic.LIBRARY);
    Set<String> faultyFirst = first.stream().map(each -> lineOf(each.site())).collect(toSet());
    Set<String> faultySecond = second.stream().map(each -> lineOf(each.site())).collect(toSet());
    // Between versions, an error may get another code, or move within its declaration.
    Stream<OneSidedError> others =
        diff(first, second, inLibrary.negate())
            .pairing(each -> List.of(each.site(), each.error().code()))
            .pairing(OneSidedError::site)
            .pairing(each -> List.of(each.site().declaration(), each.error().code()))
            .pairing(this::acrossCopies)
            .all()
            .stream()
            .filter(
                each -> !each.side().pick(faultySecond, faultyFirst).contains(lineOf(each.site())));
    // The library files differ between compilers, and so do the number and place of errors there.
    List<OneSidedError> library =
        diff(first, second, inLibrary).sharing(each -> each.error().code()).all();
    return Stream.concat(others, library.stream()).toList();
  }

  private static ErrorDiff<OneSidedError> diff(
      List<OneSidedError> first, List<OneSidedError> second, Predicate<OneSidedError> part) {
    return ErrorDiff.between(
        first.stream().filter(part).toList(), second.stream().filter(part).toList());
  }

  private static String lineOf(CodeSite site) {
    return site.declaration() + "\n" + site.line();
  }

  /** Where the sides load different files, a declaration is known by its name alone. */
  private Object acrossCopies(OneSidedError each) {
    return compiled.isInSharedFile(each)
        ? each
        : List.of(each.site().symbol(), each.error().code());
  }

  private List<OneSidedError> located(Side side) {
    SideCompiler compiler = context.compiler(side);
    return compiled.answer(side).errors().stream()
        .map(error -> new OneSidedError(error, context.trees().siteOf(error, compiler), side))
        .toList();
  }

  /** Whether an import itself works is for {@link ImportCheck} to say. */
  private boolean counts(OneSidedError each) {
    String file = each.site().file();
    return !isSupplied(file, each.side())
        && !compiled.project.files().containsKey(file)
        && !isTest(file)
        && !file.equals(CONFIG);
  }

  private boolean isSupplied(String file, Side side) {
    return context.request().replaced().isEmpty()
        && context
            .compiler(side)
            .dependencyAround(file)
            .filter(context.request().supplied()::contains)
            .isPresent();
  }

  /** An error in a foreign file shows at the first export that leads there. */
  private void record(
      List<OneSidedError> errors, Function<OneSidedError, Causes.Cause> causes, Findings found) {
    Map<String, CodeSite> nearestByFile = new HashMap<>();
    for (OneSidedError each : errors) {
      String file = each.site().file();
      Causes.Cause cause = causes.apply(each);
      Evidence evidence = isTest(file) ? Evidence.TESTS : compiled.evidenceOf(each);
      CodeSite site =
          isTest(file)
              ? group.lead()
              : context.compiler(each.side()).owns(file)
                  ? each.site()
                  : nearestByFile.computeIfAbsent(file, group::leadingTo);
      compiled.record(found, each, evidence, site, cause, group.references());
    }
  }
}
