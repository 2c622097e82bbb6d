package typequake.compare.project;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.trial.ErrorDiff;
import typequake.compare.Deadline;
import typequake.compare.project.Builds.Built;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Host;
import typequake.compiler.ProjectConfig;
import typequake.compiler.external.Answer;
import typequake.compiler.external.NoAnswer;
import typequake.compiler.external.OptionHistory;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Change.Cause;
import typequake.model.Gap;

/**
 * Finds the sites that follow from an option which the new compiler forces on a project: those that
 * the first compiler has too, once it is given that option.
 *
 * @param deadline if it passes, the sites that are left keep their other causes
 */
record Consequences(
    Built first, Built second, Builds firstSide, Deadline deadline, Consumer<Gap> gaps) {
  private static final String INTEROP = "esModuleInterop";
  private static final String RESOLUTION = "moduleResolution";

  /** They are added in this order, in which the first compiler accepts each, and then any other. */
  private static final List<String> ORDER =
      List.of(INTEROP, "allowSyntheticDefaultImports", "target", "module", RESOLUTION);

  /** What a site follows from, and what to change by hand. */
  record Consequence(Cause cause, String advice) {}

  /** Takes the second side's view, and errors in its tree. */
  Map<Diagnostic, Consequence> of(List<Diagnostic> errors, ProjectView view) {
    List<Diagnostic> open =
        new ArrayList<>(errors.stream().filter(error -> mayFollow(error, view)).toList());
    ObjectNode changed = changed();
    changed.properties().removeIf(option -> !leftTrace(option.getKey(), open, view));
    List<String> names =
        changed
            .propertyStream()
            .map(Map.Entry::getKey)
            .sorted(
                Comparator.comparing(
                    name -> ORDER.contains(name) ? ORDER.indexOf(name) : ORDER.size()))
            .toList();
    // Mostly no site follows, which one pass shows for all options.
    boolean isSifted = names.size() > 1 && !changed.has(INTEROP);
    Map<String, List<Diagnostic>> byOption = new HashMap<>();
    BiConsumer<String, List<Diagnostic>> assign =
        (name, sites) -> {
          byOption.computeIfAbsent(name, key -> new ArrayList<>()).addAll(sites);
          open.removeAll(Set.copyOf(sites));
        };
    assign.accept(
        INTEROP,
        open.stream().filter(site -> changed.has(INTEROP) && blamesImport(site, view)).toList());
    try {
      if (isSifted) {
        open.retainAll(foundUnder(changed, open, view));
      }
      for (int count = 1; count <= names.size() && !open.isEmpty(); count++) {
        assign.accept(
            names.get(count - 1),
            isSifted && count == names.size()
                ? List.copyOf(open)
                : foundUnder(changed.deepCopy().retain(names.subList(0, count)), open, view));
      }
    } catch (NoAnswer e) {
      String words = "sites that may follow from %s, which could not be checked: %s";
      gaps.accept(
          Gap.inPart(Gap.Kind.REMARK, words.formatted(String.join(" or ", names), open.size())));
    }
    Map<Diagnostic, Consequence> found = new HashMap<>();
    byOption.forEach(
        (name, sites) -> {
          Cause cause =
              new Cause(Migration.causeOf(second.build().config(), name), Substitution.COMPILER);
          sites.forEach(
              site -> found.put(site, new Consequence(cause, adviceFor(name, site, sites, view))));
        });
    return found;
  }

  /** A pass is slow, so it is made only for an option that shows in some way. */
  private boolean leftTrace(String option, List<Diagnostic> sites, ProjectView view) {
    return switch (option) {
      case "alwaysStrict" ->
          sites.stream().anyMatch(site -> ErrorCodes.isAboutGrammar(site.code()));
      case INTEROP ->
          sites.stream()
              .anyMatch(
                  site ->
                      ErrorCodes.NOT_CALLABLE.contains(site.code())
                          || blamesImport(site, view)
                          || !importsAt(List.of(site), view).isEmpty());
      case RESOLUTION ->
          sites.stream()
                  .anyMatch(
                      site ->
                          ErrorCodes.NO_TYPES.contains(site.code())
                              || ErrorCodes.WRONG_IMPORT.contains(site.code()))
              || !imported(first).equals(imported(second));
      default -> true;
    };
  }

  /** The type packages are left out, since the option `types` changes them too. */
  private static Set<String> imported(Built side) {
    return side.answer().files().stream()
        .filter(file -> !file.contains("/@types/"))
        .collect(Collectors.toSet());
  }

  /** Whether the new compiler says so itself, which saves checking that file again. */
  private static boolean blamesImport(Diagnostic site, ProjectView view) {
    return view.inEngine(site).stream()
        .flatMap(error -> error.related().stream())
        .anyMatch(note -> note.code() == ErrorCodes.NAMESPACE_IMPORT_CALLED);
  }

  /** Declaration files can only be checked all together, which is worth it only for an import. */
  private boolean mayFollow(Diagnostic site, ProjectView view) {
    return view.has(site.file())
        && Files.exists(firstSide.disk.at(view.capture.originOf(site.file())))
        && (!isDeclaration(site)
            || ErrorCodes.isAboutGrammar(site.code())
            || Stream.of(ErrorCodes.NO_TYPES, ErrorCodes.UNRESOLVED_NAME, ErrorCodes.WRONG_IMPORT)
                .anyMatch(codes -> codes.contains(site.code()))
            || !importsAt(List.of(site), view).isEmpty());
  }

  private static boolean isDeclaration(Diagnostic site) {
    return EntryFinder.isDeclaration(site.file());
  }

  /** The new value of each, with null for one that is gone. */
  private ObjectNode changed() {
    Build before = first.build();
    ObjectNode changed =
        OptionHistory.forcedDefaults(
            before.options(), before.compiler(), second.build().compiler());
    changed.remove(second.build().options().propertyStream().map(Map.Entry::getKey).toList());
    second.build().refused().keySet().stream()
        // These two are replaced by what means the same.
        .filter(
            name ->
                !before.refused().containsKey(name) && !name.matches("baseUrl|downlevelIteration"))
        .forEach(name -> changed.set(name, second.build().options().get(name)));
    if (second.build().defaults().path("target").asText().equals("es2015")
        && second.build().options().has("target")
        && !before.options().has("target")) {
      changed.set("target", second.build().options().get("target"));
    }
    return changed;
  }

  /** Checks only the files of the sites, with those that declare globals. */
  private List<Diagnostic> foundUnder(
      ObjectNode changed, List<Diagnostic> sites, ProjectView view) {
    if (sites.isEmpty()) {
      return sites;
    }
    Build build = first.build();
    ProjectConfig all = build.config();
    List<String> roots =
        Stream.concat(
                view.capture.roots().stream()
                    .filter(
                        root ->
                            view.has(root)
                                && !root.endsWith(".json")
                                && bearsOnOthers(view.file(root))),
                sites.stream().map(Diagnostic::file))
            .map(file -> onDisk(file, view))
            .distinct()
            .toList();
    ObjectNode options = optionsWith(changed);
    options.put("skipLibCheck", sites.stream().noneMatch(Consequences::isDeclaration));
    options.put("skipDefaultLibCheck", true);
    ProjectConfig some =
        new ProjectConfig(all.file(), all.options(), roots, all.references(), List.of());
    Build fewer = new Build(some, build.compiler(), options, build.refused(), build.defaults());
    Answer answer =
        firstSide.check(
            new Built(fewer, first.answer(), first.references(), first.timeLeft()),
            options,
            deadline);
    List<Diagnostic> gained =
        ErrorDiff.between(first.answer().errors(), answer.errors())
            .sharing(Diagnostic::identity)
            .gained();
    // Another compiler may give the same error another column or code.
    return sites.stream()
        .filter(
            site ->
                gained.stream()
                    .anyMatch(
                        error ->
                            error.line() == site.line()
                                && (error.code() == site.code()
                                    || (error.column() == site.column()
                                        && !ErrorCodes.UNKNOWN_GLOBAL.contains(error.code())))
                                && error.file().equals(onDisk(site.file(), view))))
        .toList();
  }

  private static boolean bearsOnOthers(SourceFile file) {
    return Defaults.isGlobal(file)
        || !file.typeReferences().isEmpty()
        || !file.libraryReferences().isEmpty();
  }

  private static String onDisk(String file, ProjectView view) {
    return Host.name(view.capture.originOf(file));
  }

  private ObjectNode optionsWith(ObjectNode changed) {
    Build build = first.build();
    ObjectNode options = build.options().deepCopy();
    // A new target must not bring another module format.
    JsonNode module = second.build().defaults().get("module");
    if (module != null) {
      options.putIfAbsent("module", module);
    }
    options.setAll(changed);
    changed.forEachEntry(
        (name, value) -> {
          if (value.isNull()) {
            options.remove(name);
          }
        });
    CompilerOptions now = new CompilerOptions(options);
    if (changed.has(RESOLUTION)
        && now.text("module").equals("commonjs")
        && !build.compiler().isAtLeast(6, 0)) {
      // Before 6, only Node's own resolution reads `exports` for CommonJS.
      options.put("module", "nodenext").put(RESOLUTION, "nodenext").put("resolveJsonModule", true);
      options.putIfAbsent(INTEROP, BooleanNode.TRUE);
      options.putIfAbsent("moduleDetection", options.textNode("auto"));
    }
    return options;
  }

  private static String adviceFor(
      String option, Diagnostic site, List<Diagnostic> all, ProjectView view) {
    String own = importsAt(List.of(site), view);
    String imports =
        own.isEmpty()
            ? importsAt(all.stream().filter(each -> each.file().equals(site.file())).toList(), view)
            : own;
    return option.equals(INTEROP) && !imports.isEmpty()
        ? "Write " + imports + " in place of `import * as`."
        : "It follows from the step for " + option + ", and needs a change by hand.";
  }

  /** The default imports that would replace the namespaces at which sites of one file point. */
  private static String importsAt(List<Diagnostic> sites, ProjectView view) {
    SourceFile file = view.file(sites.get(0).file());
    List<String> named =
        sites.stream()
            .map(site -> file.nodeAt(file.offset(site.line(), site.column())).value())
            .toList();
    return file.statements().stream()
        .filter(statement -> statement.is(Kind.IMPORT_DECLARATION))
        .flatMap(statement -> statement.find(Kind.NAMESPACE_IMPORT).stream())
        .filter(each -> named.contains(each.children().get(0).value()))
        .map(Consequences::asDefault)
        .collect(Collectors.joining(" and "));
  }

  private static String asDefault(Node namespace) {
    Node statement = Objects.requireNonNull(namespace.enclosing(Kind.IMPORT_DECLARATION));
    return "`import %s from %s`"
        .formatted(
            namespace.children().get(0).text(), statement.required(Slot.MODULE_SPECIFIER).text());
  }
}
