package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.CodeHash;
import typequake.analyzer.load.Builds;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi;
import typequake.compiler.Checker;
import typequake.compiler.Diagnostic;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Facts;
import typequake.model.Flip;
import typequake.model.SourceSet;
import typequake.model.closure.Hashes;
import typequake.model.closure.PackageFile;

/** Gathers the facts of a package from the compiler's trees and its checker. */
public final class PackageFacts {
  private static final int CONTENT_DIGITS = 15;

  private PackageFacts() {}

  /** The package must have been loaded far enough for rules to run. */
  public static Facts of(LoadedPackage loaded, List<Tests> tests) {
    Workspace workspace = loaded.workspace();
    Program program = loaded.program();
    Unit whole = loaded.asOneUnit();
    List<SourceFile> files = whole.files();
    Set<Node> publicNames = new PublicApi(whole, List.of()).declarations();
    List<FileWalk> walks =
        files.stream().map(file -> new FileWalk(file, publicNames::contains)).toList();
    Targets targets = new Targets(workspace, program.checker());
    targets.resolve(walks.stream().flatMap(walk -> walk.mentions().stream()).toList());
    List<String> styles =
        program.checker().mapInWaves(files, file -> exportStyle(file, program.checker()));
    Builds builds = new Builds(loaded);
    List<Facts.File> rows = new ArrayList<>();
    for (int at = 0; at < files.size(); at++) {
      SourceFile file = files.get(at);
      String path = workspace.relative(file.path());
      PackageFile stored = requireNonNull(workspace.root().files().get(path));
      Facts.Rows own = walks.get(at).rows(targets);
      rows.add(
          new Facts.File(
              path,
              program.isEsModule(file.path()) ? "esm" : "cjs",
              styles.get(at),
              file.lineCount(),
              new SourceSet.Source(path, stored.hash(), stored.reader()),
              contentOf(stored, own),
              builds.isSecond(file.path()),
              own));
    }
    return new Facts(
        workspace.root().name(),
        rows,
        loaded.units().stream()
            .flatMap(unit -> errorsOf(unit.without(loaded.mirrors())).stream())
            .toList(),
        WrittenUses.of(loaded, builds.first(), tests));
  }

  /** The text decides all rows but what the checker says, which depends on the files around it. */
  private static long contentOf(PackageFile file, Facts.Rows rows) {
    StringBuilder answers = new StringBuilder();
    rows.declarations().forEach(declaration -> answers.append(declaration.isPublic() ? '+' : '-'));
    Map<Facts.@Nullable Target, Integer> numbers = new LinkedHashMap<>();
    rows.references()
        .forEach(
            reference ->
                answers
                    .append(numbers.computeIfAbsent(reference.target(), target -> numbers.size()))
                    .append(' '));
    return Long.parseLong(
        Hashes.of(
            List.of(
                CodeHash.ofAnalyzer(),
                file.hash(),
                answers.toString(),
                numbers.keySet().toString())),
        0,
        CONTENT_DIGITS,
        16);
  }

  private static String exportStyle(SourceFile file, Checker checker) {
    Symbol module = checker.moduleOf(file.path());
    if (module == null) {
      return file.statements().stream()
              .anyMatch(statement -> "module".equals(Kinds.ofDeclaration(statement)))
          ? "ambient"
          : "global";
    }
    return module.exportAssignment() != null
        ? "equals"
        : module.exports().stream().anyMatch(export -> export.name().equals("default"))
            ? "default"
            : "named";
  }

  private static List<Facts.CompilerError> errorsOf(Unit unit) {
    List<Facts.CompilerError> rows = new ArrayList<>();
    Set<String> decided = new HashSet<>();
    unit.errorsByFlip()
        .forEach(
            (flip, errors) ->
                errors.stream()
                    .filter(error -> decided.add(error.identity()))
                    .forEach(error -> rows.add(rowOf(error, flip, unit))));
    unit.errors(unit.settings()).stream()
        .filter(error -> !decided.contains(error.identity()))
        .forEach(error -> rows.add(rowOf(error, null, unit)));
    return rows;
  }

  private static Facts.CompilerError rowOf(Diagnostic error, @Nullable Flip flip, Unit unit) {
    return new Facts.CompilerError(
        unit.workspace().display(error.file()),
        new Facts.Point(error.line(), error.column()),
        error.label(),
        Workspace.portable(error.text()),
        flip);
  }
}
