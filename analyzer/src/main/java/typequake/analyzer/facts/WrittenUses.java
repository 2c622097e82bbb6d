package typequake.analyzer.facts;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.examples.Example;
import typequake.analyzer.examples.Examples;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi;
import typequake.compiler.CompilerFailure;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Program;
import typequake.model.Evidence;
import typequake.model.Facts;
import typequake.model.SourceSet;
import typequake.model.closure.PackageFile;

/** Opens a package's tests and examples, and gathers what they use. */
final class WrittenUses {
  private final LoadedPackage loaded;
  private final Workspace workspace;
  private final List<Facts.WrittenCode> files = new ArrayList<>();
  private final Set<String> unresolved = new HashSet<>();

  private WrittenUses(LoadedPackage loaded) {
    this.loaded = loaded;
    workspace = loaded.workspace();
  }

  /** Null if the compiler hangs or crashes on that code, which is no fault of the declarations. */
  static Facts.@Nullable Usages of(LoadedPackage loaded, Unit unit, List<Tests> tests) {
    WrittenUses uses = new WrittenUses(loaded);
    Cuts cuts = new Cuts();
    try {
      Set<String> done = new HashSet<>();
      tests.forEach(project -> uses.addTests(project, unit, done));
      cuts.during(() -> uses.addExamples(unit));
    } catch (CompilerFailure e) {
      return null;
    }
    return new Facts.Usages(uses.files, uses.unresolved, cuts.gaps().isEmpty());
  }

  private void addTests(Tests tests, Unit unit, Set<String> done) {
    List<String> own = readable(tests.files());
    if (done.containsAll(own)) {
      return;
    }
    List<String> roots = new ArrayList<>(readable(tests.roots()));
    // Tests of globals import nothing.
    roots.add(unit.entries().get(0).file());
    try (Program program = loaded.open(optionsOf(tests.options()), roots, Map.of())) {
      Set<String> written = new HashSet<>(own);
      written.removeAll(unit.judged());
      FileUses uses = new FileUses(workspace, program.checker(), written, unresolved);
      for (String path : own) {
        if (done.add(path) && written.contains(path)) {
          add(Evidence.TESTS, path, uses.in(program.file(path)));
        }
      }
    }
  }

  private List<String> readable(List<String> paths) {
    return paths.stream()
        .filter(
            path -> workspace.root().files().getOrDefault(path, PackageFile.NAME_ONLY).hasText())
        .map(workspace::absolute)
        .toList();
  }

  /** The scan's, since the engine refuses many old ones, with those that decide what names mean. */
  private CompilerOptions optionsOf(CompilerOptions own) {
    CompilerOptions options = loaded.settings().with("jsx", "preserve");
    if (own.text("jsx").startsWith("react-jsx")) {
      options = options.with("jsxImportSource", own.json().path("jsxImportSource").asText("react"));
    }
    for (String option : CompilerOptions.FLIPPED) {
      options = own.has(option) ? options.with(option, own.isOn(option)) : options;
    }
    return options;
  }

  private void addExamples(Unit unit) {
    Map<String, Example> examples =
        Examples.in(Workspace.ROOT, unit, () -> new PublicApi(unit, List.of()).roots());
    if (examples.isEmpty()) {
      return;
    }
    // As with a bundler, so that the module format is not in the way.
    ObjectNode bundler = CompilerOptions.NONE.json().put("jsx", "preserve");
    bundler.put("module", "preserve").put("moduleResolution", "bundler");
    bundler.putArray("customConditions").add("node");
    Map<String, List<Facts.Usage>> byFile = new TreeMap<>();
    try (Program program = unit.open(unit.settings().with(bundler), Examples.sources(examples))) {
      FileUses uses = new FileUses(workspace, program.checker(), examples.keySet(), unresolved);
      List<String> paths = List.copyOf(examples.keySet());
      List<List<Facts.Usage>> found =
          program.checker().mapInWaves(paths.stream().map(program::file).toList(), uses::in);
      for (int at = 0; at < paths.size(); at++) {
        Example example = requireNonNull(examples.get(paths.get(at)));
        List<Facts.Usage> rows = byFile.computeIfAbsent(example.file(), key -> new ArrayList<>());
        for (Facts.Usage use : found.get(at)) {
          if (example.shows(use.line())) {
            int line = example.lineInFile(use.line());
            rows.add(new Facts.Usage(line, use.name(), use.role(), use.target(), use.declared()));
          }
        }
      }
    }
    byFile.forEach((path, rows) -> add(Evidence.EXAMPLES, path, rows));
  }

  private void add(Evidence evidence, String path, List<Facts.Usage> rows) {
    PackageFile text = PackageFile.of(workspace.text(path));
    files.add(
        new Facts.WrittenCode(
            evidence,
            new SourceSet.Source(workspace.display(path), text.hash(), text.reader()),
            rows.stream().sorted(Comparator.comparingInt(Facts.Usage::line)).toList()));
  }
}
