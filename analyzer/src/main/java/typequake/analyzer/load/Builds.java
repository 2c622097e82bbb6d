package typequake.analyzer.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Analysis;

/** Tells the first build of a package from the further ones, which say the same again. */
public final class Builds {
  /** What packages call the folder of a build. */
  private static final Pattern FOLDER =
      Pattern.compile(
          "([-_.]?(dist|lib|build|types|node|browser|module|commonjs|[cm][jt]s|umd|amd|f?es(m|next)?\\d*)){1,4}");

  private final LoadedPackage loaded;
  private final Unit whole;
  private final Set<String> second = new HashSet<>();

  public Builds(LoadedPackage loaded) {
    this.loaded = loaded;
    whole = loaded.asOneUnit();
    addRequired();
    whole.judged().stream()
        .filter(file -> !second.contains(file))
        .collect(groupingBy(this::placeInBuild))
        .values()
        .stream()
        .filter(namesakes -> namesakes.size() > 1)
        .forEach(this::addCopies);
  }

  public boolean isSecond(String file) {
    return second.contains(file);
  }

  /** How much there is to check. A declaration counts once, as its findings do. */
  public Analysis.Extent extent() {
    Analysis.Extent all = loaded.extent();
    int repeated =
        loaded.units().stream()
            .flatMap(unit -> unit.judged().stream())
            .filter(second::contains)
            .mapToInt(file -> whole.program().file(file).count(Kind::isDeclaration))
            .sum();
    return new Analysis.Extent(
        all.entryPoints(),
        all.files(),
        all.lines(),
        all.declarations() - repeated,
        all.typeErrors());
  }

  /** The entries and the files of the first build, in the program of the whole package. */
  public Unit first() {
    Set<String> files = new TreeSet<>(whole.judged());
    files.removeAll(second);
    Unit unit = new Unit(whole.stage(), whole.entries(), files, false, entry -> files);
    unit.borrowFrom(whole);
    return unit;
  }

  /** What only {@code require} loads, under a subpath that gives {@code import} another file. */
  private void addRequired() {
    Set<String> imported =
        whole.entries().stream().filter(Entry::byImport).map(Entry::subpath).collect(toSet());
    Predicate<Entry> isTwin = entry -> !entry.byImport() && imported.contains(entry.subpath());
    if (whole.entries().stream().anyMatch(isTwin)) {
      ImportGraph graph = new ImportGraph(loaded.workspace(), whole.program());
      second.addAll(graph.reach(filesOf(isTwin)));
      second.removeAll(graph.reach(filesOf(isTwin.negate())));
    }
  }

  private List<String> filesOf(Predicate<Entry> entries) {
    return whole.entries().stream().filter(entries).map(Entry::file).toList();
  }

  /** Without {@code exports}, users can import each build, as {@code es/a} and {@code lib/a}. */
  private void addCopies(List<String> namesakes) {
    Set<Object> sources = new HashSet<>();
    for (String file :
        namesakes.stream()
            .sorted(Comparator.comparing(each -> !loaded.isInMainEntry(each)))
            .toList()) {
      if (!sources.add(contentOf(whole.program().file(file)))) {
        second.add(file);
      }
    }
  }

  /** Builds differ in how they export, but not in the names that they declare. */
  private static Object contentOf(SourceFile file) {
    Set<String> names =
        file.root().descendants().stream()
            .filter(node -> node.kind().isDeclaration() && !node.is(Kind.MODULE_DECLARATION))
            .flatMap(node -> Stream.ofNullable(node.child(Slot.NAME)))
            .map(Node::value)
            .collect(toSet());
    return names.isEmpty() ? Mirrors.sourceOf(file) : names;
  }

  private String placeInBuild(String file) {
    return Stream.of(EntryFinder.twinStem(loaded.workspace().relative(file)).split("/", -1))
        .filter(part -> !part.equals("index") && !FOLDER.matcher(part).matches())
        .collect(joining("/"));
  }
}
