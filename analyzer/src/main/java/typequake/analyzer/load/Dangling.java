package typequake.analyzer.load;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.PackageNames;

/**
 * An import, a reference or a name in the package's own files that does not resolve.
 *
 * @param entry the first one that meets it
 * @param name as it is written, without quotes
 * @param mended the specifier with the ending that it lacks; else empty
 */
public record Dangling(
    Unit unit, Entry entry, Diagnostic error, Sort sort, String name, String mended) {
  /** What it was meant to lead to. */
  public enum Sort {
    NO_EXTENSION,
    MISSING_FILE,
    SCRIPT,
    IMPORTS_FIELD,
    OWN_NAME,
    ALIAS,
    ASSET,
    PACKAGE,
    NAME
  }

  private static final int REFERENCE_NOT_FOUND = 6053;

  static Dangling of(Unit unit, Entry entry, Diagnostic error) {
    Workspace workspace = unit.workspace();
    String name = workspace.nameAt(error);
    String folder = error.file().substring(0, error.file().lastIndexOf('/'));
    List<String> endings = List.of(name + ".js", name.replaceFirst("/?$", "/index.js"));
    String mended =
        unit
            .stage()
            .snapshot()
            .resolveModules(
                name.startsWith(".") ? endings : List.of(),
                folder,
                Snapshot.Mode.IMPORT,
                unit.settings().forEngine())
            .entrySet()
            .stream()
            .filter(each -> EntryFinder.isSource(each.getValue()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse("");
    Sort sort = mended.isEmpty() ? sortOf(error, name, workspace) : Sort.NO_EXTENSION;
    return new Dangling(unit, entry, error, sort, name, mended);
  }

  static Collection<List<Dangling>> byCause(Stream<Dangling> all) {
    return all.collect(groupingBy(Dangling::cause, LinkedHashMap::new, toList())).values();
  }

  /** Equal for all that one change mends. */
  Object cause() {
    return sort == Sort.PACKAGE || sort == Sort.NAME ? List.of(sort, source()) : sort;
  }

  /** The package, the module or the namespace in which it was looked for; else its own name. */
  public String source() {
    if (sort != Sort.NAME) {
      return PackageNames.packageIn(name);
    }
    Node node = unit.nodeOf(error);
    return node.outwards()
        .flatMap(each -> Stream.ofNullable(each.child(Slot.MODULE_SPECIFIER)))
        .map(Node::value)
        .findFirst()
        .orElseGet(() -> Syntax.dottedAround(node).text().split("[.]", 2)[0]);
  }

  /** A reference is a comment, so the statement below it stands for it. */
  public Node place() {
    SourceFile file = unit.program().file(error.file());
    Node node = unit.nodeOf(error);
    return node.start() <= error.start() || file.statements().isEmpty()
        ? node
        : file.statements().get(0);
  }

  /** Whether users are led to its entry, which is more than a file that happens to be there. */
  public boolean isOffered() {
    boolean isOnTop = entry.subpath().lastIndexOf('/') == 1;
    return entry.isOfferedBy(unit.workspace().manifest())
        || (isOnTop && sort != Sort.PACKAGE && sort != Sort.NAME);
  }

  /**
   * Whether its file takes types from a library that the manifest does not ask for. Which version
   * of that lies here is chance.
   */
  public boolean meetsStranger() {
    Workspace workspace = unit.workspace();
    SourceFile file = unit.program().file(error.file());
    return workspace.manifest().has("dependencies")
        && Stream.concat(
                unit.program().resolvedImports(file.imports()).values().stream(),
                unit.program().referencedTypes(file).stream())
            .filter(target -> !workspace.owns(target))
            .flatMap(target -> workspace.ownerOf(target).stream())
            .map(Workspace::installedName)
            .anyMatch(
                each ->
                    !workspace.installedForUsers().contains(each)
                        && (!PackageNames.isTypes(each) || standsIn(each, workspace.manifest())));
  }

  /** The author had the library's own types, and none of {@code @types}. */
  private static boolean standsIn(String types, JsonNode manifest) {
    return manifest.findValue(types) == null
        && manifest.path("peerDependencies").has(PackageNames.library(types));
  }

  private static Sort sortOf(Diagnostic error, String name, Workspace workspace) {
    if (!Unresolved.isImport(error)) {
      return Sort.NAME;
    } else if (name.startsWith("#")) {
      return Sort.IMPORTS_FIELD;
    } else if (error.code() == REFERENCE_NOT_FOUND) {
      return Sort.MISSING_FILE;
    } else if (name.startsWith(".")) {
      boolean isAsset =
          error.code() == ErrorCodes.SIDE_EFFECT_IMPORT_NOT_FOUND
              || name.matches(".*\\.(s?css|less|svg|png|wasm|vue|svelte|astro)");
      return isAsset
          ? Sort.ASSET
          : error.code() == ErrorCodes.UNTYPED_MODULE ? Sort.SCRIPT : Sort.MISSING_FILE;
    } else if (PackageNames.packageIn(name).equals(workspace.importName())) {
      return Sort.OWN_NAME;
    }
    return isAlias(name, error.file(), workspace) ? Sort.ALIAS : Sort.PACKAGE;
  }

  /** No package can have such a name, or it is none that the manifest lists but a file. */
  private static boolean isAlias(String name, String importer, Workspace workspace) {
    String head = PackageNames.packageIn(name);
    String path = "/" + name.replaceFirst("^@", "").replaceFirst("\\.[cm]?js$", "");
    return name.matches("([~$/]|@/|src/).*|@[^/]*")
        || (Stream.of(head, PackageNames.twin(head))
                .allMatch(each -> workspace.manifest().findValue(each) == null)
            && workspace.root().files().keySet().stream()
                .filter(file -> !workspace.absolute(file).equals(importer))
                .map(file -> "/" + EntryFinder.twinStem(file))
                .anyMatch(stem -> stem.endsWith(path) || stem.endsWith(path + "/index")));
  }
}
