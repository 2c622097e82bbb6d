package typequake.compare.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.witness.Code;
import typequake.compiler.Program;
import typequake.compiler.Snapshot;
import typequake.model.Texts;

/** Where each specifier of the earlier release leads in both, under import and under require. */
final class EntryPoints {
  private static final int NAMED_IN_SUMMARY = 5;
  private static final String MAP = "exports";

  private final LoadedPackage before;
  private final LoadedPackage after;
  private final List<View> kept = new ArrayList<>();

  /** Those that lead nowhere in the new release; their second file is empty. */
  private final List<View> lost = new ArrayList<>();

  EntryPoints(LoadedPackage before, LoadedPackage after) {
    this.before = before;
    this.after = after;
    List<String> specifiers = specifiersOf(before);
    for (Snapshot.Mode mode : Snapshot.Mode.values()) {
      Map<String, String> next = after.resolve(specifiers, mode);
      before
          .resolve(specifiers, mode)
          .forEach(
              (specifier, file) -> {
                String heir = next.getOrDefault(specifier, "");
                (heir.isEmpty() ? lost : kept)
                    .add(new View(specifier, mode, file, heir, isDeep(specifier, before)));
              });
    }
    Map<String, Integer> order = new HashMap<>();
    specifiers.forEach(specifier -> order.put(specifier, order.size()));
    Stream.of(kept, lost)
        .forEach(views -> views.sort(Comparator.comparing(view -> order.get(view.specifier()))));
  }

  /** Those that still lead somewhere, of the entries with these files. */
  List<View> viewsOf(Collection<String> files) {
    return kept.stream().filter(view -> files.contains(view.before())).toList();
  }

  /** The entry points that are gone or new. The program has all of the earlier release's. */
  List<Suspect> differences(Program program) {
    List<Suspect> suspects = new ArrayList<>();
    Map<String, List<View>> bySpecifier =
        lost.stream()
            .collect(
                Collectors.groupingBy(View::specifier, LinkedHashMap::new, Collectors.toList()));
    if (!lost.isEmpty() && !mapOf(before).equals(mapOf(after))) {
      List<String> names = bySpecifier.values().stream().map(this::describe).toList();
      String words = "no longer leads to the types of " + Texts.listed(names, NAMED_IN_SUMMARY);
      suspects.add(gone(lost.get(0), MAP, program, words));
    } else {
      bySpecifier.forEach(
          (specifier, views) -> {
            Suspect gone = gone(views.get(0), specifier, program, "can no longer be imported");
            String words = "is gone from a folder that the README imports nothing from";
            suspects.add(
                isInnerFile(views.get(0)) ? Suspect.removed(gone.changed, words).allowed() : gone);
          });
    }
    Set<String> known = new HashSet<>(specifiersOf(before));
    List<String> added =
        specifiersOf(after).stream()
            .filter(specifier -> !known.contains(specifier) && !isDeep(specifier, after))
            .toList();
    // A map that is new offers under its own names what deep imports reached before.
    Set<String> reachable = new HashSet<>(before.resolve(added, Snapshot.Mode.REQUIRE).keySet());
    reachable.addAll(before.resolve(added, Snapshot.Mode.IMPORT).keySet());
    for (Snapshot.Mode mode : List.of(Snapshot.Mode.IMPORT, Snapshot.Mode.REQUIRE)) {
      List<String> open = added.stream().filter(name -> !reachable.contains(name)).toList();
      for (String specifier : importable(open, mode)) {
        reachable.add(specifier);
        Address address = new Address(specifier, Snapshot.Mode.IMPORT, null, List.of(), false);
        String words =
            "is a new entry point" + (mode == Snapshot.Mode.IMPORT ? "" : " for `require`");
        suspects.add(Suspect.added(Changed.of(address, List.of(), List.of(), null), words));
      }
    }
    return suspects;
  }

  /** Those whose import compiles in the new release. */
  private List<String> importable(List<String> specifiers, Snapshot.Mode mode) {
    Map<String, String> files = specifiers.isEmpty() ? Map.of() : after.resolve(specifiers, mode);
    Map<Consumer, String> imports = new LinkedHashMap<>();
    specifiers.stream()
        .filter(files::containsKey)
        .forEach(
            specifier ->
                imports.put(
                    new Consumer(
                        "import * as entry from " + Code.quote(specifier) + ";\n",
                        UserCode.extensionOf(mode)),
                    specifier));
    Map<Consumer, Ruling> rulings =
        imports.isEmpty() ? Map.of() : after.world(after.settings()).judge(imports.keySet());
    imports.keySet().removeIf(code -> rulings.get(code) instanceof Ruling.Fails);
    return List.copyOf(imports.values());
  }

  /** What the one row of a changed map stands for. */
  List<String> lostWith(Changed changed) {
    return changed.key().equals(MAP)
        ? lost.stream().map(view -> view.specifier() + " " + view.mode()).sorted().toList()
        : List.of();
  }

  /**
   * Whether it lies in the main entry's folder, such as {@code dist}, which the README never names.
   */
  private boolean isInnerFile(View view) {
    Workspace workspace = before.workspace();
    String path = workspace.relative(view.before());
    String folder = path.substring(0, path.indexOf('/') + 1);
    String deep = workspace.root().name() + "/" + folder.replace("/", "");
    return view.isDeep()
        && !folder.isEmpty()
        && before.entries().stream()
            .anyMatch(
                entry -> entry.isRoot() && workspace.relative(entry.file()).startsWith(folder))
        && workspace.readme().map(workspace::text).filter(text -> !text.contains(deep)).isPresent();
  }

  private String describe(List<View> views) {
    View view = views.get(0);
    boolean isPartly = kept.stream().anyMatch(other -> other.specifier().equals(view.specifier()));
    return "`"
        + view.specifier()
        + "`"
        + (isPartly
            ? view.mode() == Snapshot.Mode.IMPORT ? " for `import`" : " for `require`"
            : "");
  }

  private Suspect gone(View view, String name, Program program, String words) {
    Address address = view.address();
    Changed changed =
        new Changed(
            name, name, address, List.of(program.file(view.before()).root()), List.of(), null);
    boolean isModule = program.file(view.before()).isModule();
    String reference =
        view.isDeep()
            ? "path=" + Code.quote(view.before().substring(Workspace.ROOT.length()))
            : "types=" + Code.quote(view.specifier());
    return Suspect.removed(changed, words)
        .trying(
            use ->
                isModule
                    ? use.mention(address)
                    : use.outside("/// <reference " + reference + " />"));
  }

  /** The entries list each file once, though a map may offer it under several names. */
  private static List<String> specifiersOf(LoadedPackage loaded) {
    EntryFinder finder = new EntryFinder(loaded.workspace());
    Stream<String> written = finder.writtenSubpaths().stream().skip(1).map(finder::specifier);
    return Stream.concat(loaded.entries().stream().map(Entry::specifier), written)
        .distinct()
        .toList();
  }

  private static boolean isDeep(String specifier, LoadedPackage loaded) {
    return !specifier.equals(loaded.workspace().importName())
        && !loaded.workspace().manifest().hasNonNull(MAP);
  }

  private static JsonNode mapOf(LoadedPackage loaded) {
    return loaded.workspace().manifest().path("exports");
  }
}
