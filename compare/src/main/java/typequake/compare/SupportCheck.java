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
import typequake.compiler.external.OptionHistory;
import typequake.model.Analysis;
import typequake.model.Coverage;
import typequake.model.Gap;
import typequake.model.Replay;
import typequake.model.Side;
import typequake.model.SupportCell;
import typequake.model.closure.Closure;
import typequake.model.closure.Placement;
import typequake.model.closure.TypedPackage;

/** Tries one package with each compiler under each setting. */
public final class SupportCheck {
  private static final String IMPLICIT_ANY = "noImplicitAny";

  /**
   * One compiler.
   *
   * @param lacking why it does not have each of some settings
   * @param nodeTypes supplied in place of the current ones, which it cannot read; null if it can
   */
  public record Row(
      ExternalCompiler compiler,
      Map<UserSetup, String> lacking,
      @Nullable TypedPackage nodeTypes) {}

  public record Outcome(Analysis analysis, List<SupportCell> cells) {}

  /** What the pinned engine tells of a package. */
  private record Survey(
      Analysis analysis, Closure closure, Map<UserSetup, List<Map<String, String>>> projects) {}

  private final List<Row> rows;
  private final List<UserSetup> settings;
  private final CompilerOptions base;
  private final Set<TypedPackage> supplied;
  private final AnswerCache cache;

  /** The supplied packages are typequake's own, and their errors are no fault of the package. */
  public SupportCheck(
      List<Row> rows,
      List<UserSetup> settings,
      CompilerOptions base,
      Set<TypedPackage> supplied,
      AnswerCache cache) {
    this.rows = rows;
    this.settings = settings;
    this.base = base;
    this.supplied = supplied;
    this.cache = cache;
  }

  /** Throws {@link CompilerFailure} if the pinned engine hangs or dies. */
  public Outcome run(Closure closure, Comparer.Engines engines, Duration timeout) {
    Deadline deadline = Deadline.in(timeout);
    Cuts cuts = new Cuts();
    Survey survey = engines.with(timeout, engine -> cuts.of(() -> survey(closure, engine)));
    if (!survey.analysis().status().isChecked()) {
      return unchecked(survey.analysis(), rows, settings);
    }
    List<SupportCell> cells = new ArrayList<>();
    List<Gap> gaps = new ArrayList<>(cuts.gaps());
    for (Row row : rows) {
      try (ClosureFolder folder = new ClosureFolder(installedFor(row, survey.closure()))) {
        for (UserSetup setting : settings) {
          String lack = row.lacking().get(setting);
          SideCompiler stand =
              new SideCompiler(
                  new WorldSpec(
                      "TypeScript " + row.compiler().version(),
                      row.compiler(),
                      setting.over(base, row.compiler()),
                      Set.of(),
                      folder.closure),
                  Side.BEFORE,
                  folder,
                  survey.analysis().usedNodeTypes(),
                  cache);
          SupportCell cell =
              lack != null
                  ? cell(row, setting, SupportCell.Result.NOT_APPLICABLE, lack)
                  : judge(
                      row,
                      setting,
                      stand,
                      requireNonNull(survey.projects().get(setting)),
                      deadline);
          cells.add(cell);
          if (cell.result() == SupportCell.Result.UNCHECKED) {
            gaps.add(Gap.of(Gap.Kind.NOT_COMPARED, String.valueOf(cell.message())));
          }
        }
      }
    }
    return new Outcome(survey.analysis().with(gaps.stream().distinct().toList()), cells);
  }

  /** For a package that no compiler can be tried on. */
  public static Outcome unchecked(Analysis analysis, List<Row> rows, List<UserSetup> settings) {
    return new Outcome(
        analysis,
        rows.stream()
            .flatMap(
                row ->
                    settings.stream()
                        .map(
                            setting ->
                                row.lacking().containsKey(setting)
                                    ? cell(
                                        row,
                                        setting,
                                        SupportCell.Result.NOT_APPLICABLE,
                                        row.lacking().get(setting))
                                    : cell(
                                        row,
                                        setting,
                                        SupportCell.Result.UNCHECKED,
                                        analysis.reason())))
            .toList());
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
    return older == null
        ? closure
        : new Closure(
            closure.root(),
            closure.dependencies().stream()
                .map(
                    placed ->
                        supplied.contains(placed.content())
                                && placed.content().name().equals(older.name())
                            ? new Placement(placed.directory(), older)
                            : placed)
                .toList(),
            closure.edges(),
            List.of());
  }

  private SupportCell judge(
      Row row,
      UserSetup setting,
      SideCompiler stand,
      List<Map<String, String>> projects,
      Deadline deadline) {
    String doubt = null;
    for (Map<String, String> written : projects) {
      Map<String, String> files = new TreeMap<>();
      written.forEach(
          (path, text) ->
              files.put(
                  OptionHistory.lacksModuleFormats(row.compiler())
                      ? Replay.forOldCompiler(path)
                      : path,
                  text));
      Compilation project = Compilation.of(Compilation.Purpose.DECLARATIONS, files);
      Ruling ruling;
      try {
        ruling = rule(project, stand, row, deadline);
      } catch (NoAnswer e) {
        return cell(row, setting, SupportCell.Result.UNCHECKED, e.getMessage());
      }
      if (ruling instanceof Ruling.NotJudged open) {
        doubt = open.gap().message();
      } else if (ruling instanceof Ruling.Fails) {
        Diagnostic first = ruling.errors().get(0);
        return new SupportCell(
            row.compiler().version(),
            setting.label(),
            SupportCell.Result.FAILS,
            first.headline(),
            new SupportCell.Failure(
                first.file(),
                first.line(),
                first.label(),
                project.roots(),
                stand.setup(project, ruling.answer())));
      }
    }
    return cell(
        row,
        setting,
        doubt == null ? SupportCell.Result.PASSES : SupportCell.Result.UNCHECKED,
        doubt);
  }

  /** Here an error in the package's declarations counts as the consumer's. */
  private Ruling rule(Compilation project, SideCompiler stand, Row row, Deadline deadline) {
    Answer answer = stand.run(project, deadline);
    List<Diagnostic> errors =
        answer.errors().stream()
            .filter(error -> !isSupplied(error, stand, row))
            .sorted(
                Comparator.comparing(
                        (Diagnostic error) -> !ErrorCodes.NOT_FOUND.contains(error.code()))
                    .thenComparing(error -> !stand.owns(error.file())))
            .toList();
    Optional<Diagnostic> uninstalled =
        errors.stream().filter(error -> isUninstalled(error, stand)).findFirst();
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
            && (answer.files().stream().noneMatch(stand::owns)
                || (answer.errors().isEmpty() && importsAny(project, stand, deadline)));
    return isAny
        ? Ruling.notJudged("its types are not found, and the import is silently any")
        : Ruling.of(errors, answer);
  }

  /** Without {@code noImplicitAny}, one import among several can lose its types with no error. */
  private static boolean importsAny(Compilation trial, SideCompiler stand, Deadline deadline) {
    Compilation strict =
        trial.skippingLibCheck().with(Comparer.JSON.createObjectNode().put(IMPLICIT_ANY, true));
    return !stand.side.settings().isOn(IMPLICIT_ANY)
        && stand.run(strict, deadline).errors().stream()
            .anyMatch(
                error ->
                    error.code() == ErrorCodes.UNTYPED_MODULE
                        && trial.files().containsKey(error.file()));
  }

  private boolean isSupplied(Diagnostic error, SideCompiler stand, Row row) {
    return !stand.owns(error.file())
        && stand
            .ownerOf(error.file())
            .filter(
                owner ->
                    supplied.contains(owner.content()) || owner.content().equals(row.nodeTypes()))
            .isPresent();
  }

  /** Whether it names a package that users would get, and that is absent only here. */
  private static boolean isUninstalled(Diagnostic error, SideCompiler stand) {
    if (!ErrorCodes.NOT_FOUND.contains(error.code()) || stand.ownerOf(error.file()).isEmpty()) {
      return false;
    }
    String written =
        stand
            .text(error.file())
            .orElse("")
            .lines()
            .skip(error.line() - 1L)
            .findFirst()
            .orElse("")
            .substring(error.column() - 1)
            .replaceFirst("^[\"']", "")
            .split("[\"']", 2)[0];
    String name = Workspace.packageIn(written);
    Workspace workspace = new Workspace(stand.closure);
    Set<String> declared = workspace.installedForUsers();
    return stand.closure.placements().stream()
            .noneMatch(placed -> Workspace.importName(placed).equals(name))
        && (declared.contains(name)
            || declared.contains(Workspace.twinOf(name))
            || (workspace.isFromTypes() && !written.startsWith(".")));
  }

  private static SupportCell cell(
      Row row, UserSetup setting, SupportCell.Result result, @Nullable String message) {
    return new SupportCell(row.compiler().version(), setting.label(), result, message, null);
  }
}
