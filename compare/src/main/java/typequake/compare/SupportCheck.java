package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.Ruling;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.external.Answer;
import typequake.compiler.external.ExternalCompiler;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.ProjectFolder;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.PackageNames;
import typequake.model.Replay;
import typequake.model.Side;
import typequake.model.SupportCell;
import typequake.model.SupportCell.Result;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/**
 * Tries one package with each compiler under each setting.
 *
 * @param supplied typequake's own packages, whose errors are no fault of the package
 */
public record SupportCheck(
    List<Row> rows,
    List<UserSetup> settings,
    CompilerOptions base,
    Set<TypedPackage> supplied,
    AnswerCache cache) {
  private static final String IMPLICIT_ANY = "noImplicitAny";

  /**
   * One compiler.
   *
   * @param lacking why it does not have each of some settings
   * @param nodeTypes supplied in place of the current ones, which it cannot read; null if it can
   */
  public record Row(
      ExternalCompiler compiler, Map<UserSetup, String> lacking, @Nullable TypedPackage nodeTypes) {
    /** The cell of each setting. Only those that the compiler has are judged. */
    private List<SupportCell> cells(
        List<UserSetup> settings, Function<UserSetup, SupportCell> judge) {
      return settings.stream()
          .map(
              each ->
                  lacking.containsKey(each)
                      ? cell(each, Result.NOT_APPLICABLE, lacking.get(each))
                      : judge.apply(each))
          .toList();
    }

    private SupportCell cell(UserSetup setting, Result result, @Nullable String message) {
      return new SupportCell(compiler.version(), setting.label(), result, message, null);
    }
  }

  public record Outcome(Analysis analysis, List<SupportCell> cells) {}

  /** What the pinned engine tells of a package. */
  private record Survey(
      Analysis analysis, Closure closure, Map<UserSetup, List<Map<String, String>>> projects) {}

  /** Throws {@link CompilerFailure} if the pinned engine hangs or dies. */
  public Outcome run(Closure closure, Comparer.Engines engines, Duration timeout) {
    Deadline deadline = Deadline.in(timeout);
    Cuts cuts = new Cuts();
    Survey survey = engines.with(deadline.left(), engine -> cuts.of(() -> survey(closure, engine)));
    if (!survey.analysis().status().isChecked()) {
      return unchecked(survey.analysis(), rows, settings);
    }
    List<SupportCell> cells = new ArrayList<>();
    for (Row row : rows) {
      try (ProjectFolder folder = new ProjectFolder()) {
        cells.addAll(row.cells(settings, setting -> judge(row, setting, survey, folder, deadline)));
      }
    }
    Stream<Gap> gaps =
        cells.stream()
            .filter(cell -> cell.result() == Result.UNCHECKED)
            .map(cell -> Gap.of(Gap.Kind.NOT_COMPARED, String.valueOf(cell.message())));
    return new Outcome(
        survey.analysis().with(Stream.concat(cuts.gaps().stream(), gaps).distinct().toList()),
        cells);
  }

  /** For a package that no compiler can be tried on. */
  public static Outcome unchecked(Analysis analysis, List<Row> rows, List<UserSetup> settings) {
    List<SupportCell> cells = new ArrayList<>();
    for (Row row : rows) {
      cells.addAll(
          row.cells(settings, each -> row.cell(each, Result.UNCHECKED, analysis.reason())));
    }
    return new Outcome(analysis, cells);
  }

  /** What the pinned engine cannot resolve or parse is for each compiler to judge. */
  private Survey survey(Closure closure, Engine engine) {
    try (LoadedPackage loaded = LoadedPackage.load(closure, base, engine)) {
      boolean hasNothing =
          loaded.entries().isEmpty()
              && (loaded.packaging().offers().isEmpty()
                  || loaded.gaps().stream().noneMatch(Coverage::mayLieInManifest));
      if (hasNothing) {
        return new Survey(Analysis.stoppedBy(loaded.gaps()), closure, Map.of());
      }
      FirstUse uses = new FirstUse(loaded);
      Map<UserSetup, List<Map<String, String>>> projects = new EnumMap<>(UserSetup.class);
      settings.forEach(setting -> projects.put(setting, uses.projects(setting)));
      return new Survey(
          Analysis.of(
              List.of(),
              loaded.usesNodeTypes(),
              loaded.status().isChecked() ? loaded.extent() : Analysis.Extent.NONE,
              List.of()),
          loaded.workspace().closureOfUsers(),
          projects);
    }
  }

  private Closure installedFor(Row row, Closure closure) {
    TypedPackage older = row.nodeTypes();
    if (older == null) {
      return closure;
    }
    List<Placement> dependencies = new ArrayList<>(closure.dependencies());
    dependencies.replaceAll(
        placed ->
            supplied.contains(placed.content()) && placed.content().name().equals(older.name())
                ? new Placement(placed.directory(), older)
                : placed);
    return new Closure(closure.root(), dependencies, closure.edges(), List.of());
  }

  private SupportCell judge(
      Row row, UserSetup setting, Survey survey, ProjectFolder folder, Deadline deadline) {
    ExternalCompiler compiler = row.compiler();
    WorldSpec world =
        new WorldSpec(
            "TypeScript " + compiler.version(),
            compiler,
            setting.over(base, compiler),
            Set.of(),
            installedFor(row, survey.closure()));
    SideCompiler side =
        new SideCompiler(world, Side.BEFORE, folder, survey.analysis().usedNodeTypes(), cache);
    String doubt = null;
    for (Map<String, String> written : requireNonNull(survey.projects().get(setting))) {
      Map<String, String> files = new TreeMap<>();
      written.forEach((path, text) -> files.put(side.onDisk(path), text));
      Compilation project = Compilation.of(Compilation.Purpose.DECLARATIONS, files);
      Ruling ruling;
      try {
        ruling = rule(project, side, row, deadline);
      } catch (NoAnswer e) {
        return row.cell(setting, Result.UNCHECKED, e.getMessage());
      }
      if (ruling instanceof Ruling.NotJudged open) {
        doubt = open.gap().message();
      } else if (ruling instanceof Ruling.Fails) {
        Diagnostic first = ruling.errors().get(0);
        Replay.Setup setup = side.setup(project, ruling.answer());
        return new SupportCell(
            compiler.version(),
            setting.label(),
            Result.FAILS,
            first.headline(),
            new SupportCell.Failure(
                first.file(), first.line(), first.label(), project.roots(), setup));
      }
    }
    return row.cell(setting, doubt == null ? Result.PASSES : Result.UNCHECKED, doubt);
  }

  /** Here an error in the package's declarations counts as the consumer's. */
  private Ruling rule(Compilation project, SideCompiler side, Row row, Deadline deadline) {
    Answer answer = side.run(project, deadline);
    List<Diagnostic> errors =
        answer.errors().stream()
            .filter(error -> !isSupplied(error, side, row))
            .sorted(
                Comparator.comparing(
                        (Diagnostic error) -> !ErrorCodes.NOT_FOUND.contains(error.code()))
                    .thenComparing(error -> !side.owns(error.file())))
            .toList();
    Optional<Diagnostic> uninstalled =
        errors.stream().filter(error -> isUninstalled(error, side)).findFirst();
    if (uninstalled.isPresent()) {
      return Ruling.notJudged("a dependency is not installed: " + uninstalled.get().summary());
    } else if (!answer.typeChecked() && errors.isEmpty()) {
      return Ruling.notJudged("the compiler cannot read the Node types that typequake supplies");
    } else if (!answer.typeChecked()
        && errors.stream().allMatch(error -> project.files().containsKey(error.file()))) {
      return Ruling.notJudged(
          "the compiler cannot read the generated consumer: " + errors.get(0).summary());
    }
    boolean isAny =
        errors.isEmpty()
            && (answer.files().stream().noneMatch(side::owns)
                || (answer.errors().isEmpty() && importsAny(project, side, deadline)));
    return isAny
        ? Ruling.notJudged("its types are not found, and the import is silently any")
        : Ruling.of(errors, answer);
  }

  /** Without {@code noImplicitAny}, one import among several can lose its types with no error. */
  private static boolean importsAny(Compilation project, SideCompiler side, Deadline deadline) {
    Compilation strict =
        project.skippingLibCheck().with(CompilerOptions.NONE.json().put(IMPLICIT_ANY, true));
    return !side.spec.settings().isOn(IMPLICIT_ANY)
        && side.run(strict, deadline).errors().stream()
            .anyMatch(
                error ->
                    error.code() == ErrorCodes.UNTYPED_MODULE
                        && project.files().containsKey(error.file()));
  }

  private boolean isSupplied(Diagnostic error, SideCompiler side, Row row) {
    return side.dependencyAround(error.file())
        .filter(owner -> supplied.contains(owner) || owner.equals(row.nodeTypes()))
        .isPresent();
  }

  /** Whether it names a package that users would get, and that is absent only here. */
  private static boolean isUninstalled(Diagnostic error, SideCompiler side) {
    if (!ErrorCodes.NOT_FOUND.contains(error.code()) || side.ownerOf(error.file()).isEmpty()) {
      return false;
    }
    String line = Trees.lineOf(side.text(error.file()).orElse(""), error.line());
    String written =
        line.substring(error.column() - 1).replaceFirst("^[\"']", "").split("[\"']", 2)[0];
    String name = PackageNames.packageIn(written);
    Workspace workspace = new Workspace(side.closure);
    Set<String> declared = workspace.installedForUsers();
    return side.closure.placements().stream()
            .noneMatch(placed -> Workspace.importName(placed).equals(name))
        && (declared.contains(name)
            || declared.contains(PackageNames.twin(name))
            || (workspace.isFromTypes() && !written.startsWith(".")));
  }
}
