package typequake.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Code;
import typequake.analyzer.witness.ConsumerWriter;
import typequake.compiler.Signature;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;

/**
 * Writes what the user of a package writes first: its imports, and the uses that a setting decides.
 */
final class FirstUse {
  private final LoadedPackage loaded;
  private final Map<String, List<Entry>> bySpecifier;

  /** The entries have each file once, and none that is missing. */
  private final List<String> otherNames;

  /** Of all the names that are tried, those from a pattern too. */
  private final List<Packaging.Offer> offers;

  FirstUse(LoadedPackage loaded) {
    this.loaded = loaded;
    // Without `exports`, any file can be imported, but few are meant to be.
    boolean takesAll =
        loaded.workspace().manifest().hasNonNull("exports")
            || loaded.entries().stream().noneMatch(Entry::isRoot);
    bySpecifier =
        loaded.entries().stream()
            .filter(entry -> takesAll || entry.isRoot())
            .collect(
                Collectors.groupingBy(Entry::specifier, LinkedHashMap::new, Collectors.toList()));
    Packaging packaging = loaded.packaging();
    Set<String> resolved =
        packaging.offers().stream().map(Packaging.Offer::subpath).collect(Collectors.toSet());
    List<String> remaining =
        bySpecifier.values().stream()
            .map(builds -> builds.get(0).subpath())
            .filter(subpath -> !resolved.contains(subpath))
            .toList();
    offers =
        Stream.concat(packaging.offers().stream(), packaging.offersOf(remaining).stream()).toList();
    otherNames =
        packaging.offers().stream()
            .filter(
                offer ->
                    !bySpecifier.containsKey(offer.specifier())
                        && (packaging.missingFile(offer).isPresent() || isModule(offer.types())))
            .map(Packaging.Offer::specifier)
            .distinct()
            .toList();
  }

  /** The files of one project for each group of entries that can be loaded together. */
  List<Map<String, String>> projects(UserSetup setting) {
    if (bySpecifier.isEmpty()) {
      return List.of(
          Map.of(
              "use" + requireNonNullElse(setting.extension, ".mts"),
              importOf(loaded.workspace().importName(), setting, 1)));
    }
    Map<Optional<Unit>, Map<String, String>> projects = new LinkedHashMap<>();
    Set<String> withheld = withheldFrom(setting);
    int count = 0;
    for (List<Entry> builds : bySpecifier.values()) {
      if (withheld.contains(builds.get(0).specifier())) {
        continue;
      }
      Entry entry =
          builds.stream()
              .filter(each -> setting.requires() ? each.byRequire() : each.byImport())
              .findFirst()
              .orElse(builds.get(0));
      Optional<Unit> unit =
          loaded.units().stream().filter(each -> each.entries().contains(entry)).findFirst();
      boolean isFirstOfUnit = !projects.containsKey(unit);
      boolean isRequired =
          !entry.byImport()
              || (setting.requires()
                  && entry.byRequire()
                  && !loaded.program().isEsModule(entry.file()));
      projects
          .computeIfAbsent(unit, key -> new TreeMap<>())
          .merge(
              "use" + requireNonNullElse(setting.extension, isRequired ? ".cts" : ".mts"),
              write(entry, isFirstOfUnit ? unit.orElse(null) : null, setting, ++count),
              String::concat);
    }
    StringBuilder others = new StringBuilder();
    for (String specifier : otherNames) {
      if (!withheld.contains(specifier)) {
        others.append(importOf(specifier, setting, ++count));
      }
    }
    Map<String, String> first = projects.values().iterator().next();
    first.merge(first.keySet().iterator().next(), others.toString(), String::concat);
    return List.copyOf(projects.values());
  }

  /**
   * The subpaths that run only by {@code import}, for a user who requires, and the reverse. None
   * unless the main entry serves this user, so that a package of one format still fails the other.
   */
  private Set<String> withheldFrom(UserSetup setting) {
    if (!setting.requires() && setting.extension == null) {
      return Set.of();
    }
    Snapshot.Mode mode = setting.requires() ? Snapshot.Mode.REQUIRE : Snapshot.Mode.IMPORT;
    Set<String> served = new HashSet<>();
    Set<String> withheld = new HashSet<>();
    for (Packaging.Offer offer : offers) {
      if (offer.script() != null) {
        boolean runs =
            offer.mode() == mode && !(setting == UserSetup.NODE16_CJS && isEsModule(offer));
        (runs ? served : withheld).add(offer.specifier());
      }
    }
    withheld.removeAll(served);
    String main = loaded.workspace().importName();
    return served.contains(main) && bySpecifier.containsKey(main) ? withheld : Set.of();
  }

  /** In both its types and its script. */
  private boolean isEsModule(Packaging.Offer offer) {
    return isModule(offer.types())
        && loaded.program().isEsModule(requireNonNull(offer.types()))
        && !loaded.packaging().mixesFormats(offer);
  }

  private boolean isModule(@Nullable String file) {
    return loaded.entries().stream().anyMatch(entry -> entry.file().equals(file))
        && loaded.program().file(requireNonNull(file)).isModule();
  }

  private String write(Entry entry, @Nullable Unit unit, UserSetup setting, int number) {
    Symbol module = loaded.program().checker().moduleOf(entry.file());

    String text =
        module == null
            ? Compilation.loading(entry.specifier())
            : importOf(entry.specifier(), setting, number);
    if (module != null && setting.extension != null) {
      text += defaultUse(module, entry.specifier(), "main" + number);
    }
    return unit != null && setting == UserSetup.ISOLATED ? text + constEnumUse(unit, number) : text;
  }

  /**
   * Binds nothing where it can: up to 5.9, {@code import *} fails for an {@code export =} class.
   */
  private static String importOf(String specifier, UserSetup setting, int number) {
    return setting == UserSetup.NO_INTEROP
        ? Code.importOf(new Name.Import(specifier, Name.Form.REQUIRE), "pkg" + number) + "\n"
        : "import {} from " + Code.quote(specifier) + ";\n";
  }

  private static String defaultUse(Symbol module, String specifier, String hint) {
    Symbol declared = module.exportAssignment() == null ? module.ownExport("default") : null;
    if (declared == null || !declared.resolved().is(SymbolFlag.VALUE)) {
      return "";
    }
    Symbol exported = declared.resolved();
    ConsumerWriter writer = new ConsumerWriter();
    String binding = writer.bind(specifier, "default", hint);
    Type type = exported.type();
    Set<String> named = module.exports().stream().map(Symbol::name).collect(Collectors.toSet());
    boolean isAbstract =
        exported.declarations().stream().anyMatch(node -> node.hasModifier(Kind.ABSTRACT_KEYWORD));
    Stream<String> calls =
        Stream.of(Signature.Sort.values())
            .flatMap(sort -> Signatures.usable(type, sort).stream())
            .filter(each -> each.thisParameter() == null && !isAbstract)
            .map(
                each ->
                    Calls.invoke(
                        binding,
                        each,
                        Collections.nCopies(Signatures.required(each), "null as never")));
    boolean isReadable = !type.is(TypeFlag.UNION) && !exported.is(SymbolFlag.CONST_ENUM);
    Stream<String> reads =
        type.properties().stream()
            .filter(each -> isReadable && each.hasPlainName() && Types.isPublic(each))
            .filter(each -> !named.contains(each.name()))
            .map(each -> Code.read(binding, each.name()));
    return Stream.concat(calls, reads)
        .findFirst()
        .map(use -> writer.header() + use + ";\n")
        .orElse("");
  }

  private String constEnumUse(Unit unit, int number) {
    for (PublicApi.Root root : new PublicApi(unit, loaded.units().get(0).entries()).roots()) {
      Name.Import module = root.name().module();
      boolean isLoaded =
          module == null || unit.isAmbient() || bySpecifier.containsKey(module.specifier());
      if (isLoaded
          && root.symbol().is(SymbolFlag.CONST_ENUM)
          && !root.symbol().exports().isEmpty()) {
        ConsumerWriter writer = new ConsumerWriter();
        String path =
            module == null
                ? root.name().path()
                : root.name().below(writer.bind(module, "enums" + number));
        return writer.header() + Code.read(path, root.symbol().exports().get(0).name()) + ";\n";
      }
    }
    return "";
  }
}
