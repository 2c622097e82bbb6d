package typequake.compare.release;

import static java.util.Objects.requireNonNull;
import static typequake.analyzer.surface.PublicApi.ANY_MEANING;
import static typequake.analyzer.surface.PublicApi.wholeOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Types;
import typequake.compiler.Snapshot;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Side;

/** Pairs the names that users can import or find in the global scope, and notes the unpaired. */
final class Exports {

  /** Two namespaces whose members are yet to be paired. */
  private record Pending(
      Address address, Symbol before, Symbol after, Changed changed, boolean onlyOwn) {}

  final LoadedRelease before;
  final LoadedRelease after;
  final SharedCauses causes;
  final List<Export> all = new ArrayList<>();
  final List<Suspect> suspects = new ArrayList<>();

  /** Those that an export statement passes on, and so may strip of their value. */
  final List<Export> aliased = new ArrayList<>();

  /** The {@code export type *} that would be the cause if one of those has lost its value. */
  final Map<Address, SharedCause> stripping = new HashMap<>();

  private final boolean hasTypeStars;
  private final Map<String, Export> byOld = new HashMap<>();
  private final Map<String, Export> byNew = new HashMap<>();
  private final Map<Node, Export> byDeclaration = new HashMap<>();
  private final Map<Export, Changed> rows = new HashMap<>();
  private final Set<List<Symbol>> opened = new HashSet<>();
  private final Deque<Pending> pending = new ArrayDeque<>();

  /** The named exports beside each default export that has taken the place of {@code export =}. */
  private final Map<Address, Map<String, Symbol>> beside = new HashMap<>();

  private final Map<String, Boolean> sharedFiles = new HashMap<>();

  Exports(LoadedRelease before, LoadedRelease after) {
    this.before = before;
    this.after = after;
    hasTypeStars =
        after.ownFiles().stream()
            .flatMap(file -> after.program().file(file).statements().stream())
            .anyMatch(Node::isTypeStar);
    causes = new SharedCauses(before, after);
  }

  @Nullable Export of(Symbol symbol, Side side) {
    return side.pick(byOld, byNew).get(symbol.identity());
  }

  /** The export that has this declaration, in either release. */
  @Nullable Export declaredBy(Node declaration) {
    return byDeclaration.get(declaration);
  }

  Changed rowOf(Export export) {
    return requireNonNull(rows.get(export));
  }

  LoadedRelease release(Side side) {
    return side.pick(before, after);
  }

  /**
   * Tells apart the declarations of dependencies and of the library. In a file that differs between
   * the releases, only the name is left to go by.
   */
  String foreignKey(Symbol symbol) {
    boolean isShared =
        !symbol.declaringFiles().isEmpty()
            && sharedFiles.computeIfAbsent(
                symbol.declaringFiles().get(0),
                path -> {
                  Workspace old = before.loaded().workspace();
                  Workspace next = after.loaded().workspace();
                  return Types.isLibrary(path)
                      || (old.has(path)
                          && next.has(path)
                          && old.text(path).equals(next.text(path)));
                });
    return isShared ? symbol.identity() : symbol.name();
  }

  void addEntries(List<View> views) {
    PublicApi.prefetchExports(before.checker(), views.stream().map(View::before).toList());
    PublicApi.prefetchExports(after.checker(), views.stream().map(View::after).toList());
    for (View view : views) {
      Symbol old = before.checker().moduleOf(view.before());
      if (old != null) {
        Symbol next =
            Optional.ofNullable(after.checker().moduleOf(view.after()))
                .orElseGet(() -> after.ambient().modules().get(view.specifier()));
        addModule(
            view.address(),
            old,
            next,
            before.program().isEsModule(view.before()),
            after.program().isEsModule(view.after()),
            false);
      }
    }
  }

  /** The globals and the ambient modules of these files of the earlier release. */
  void addAmbient(Set<String> files, View lead) {
    LoadedRelease.Ambient old = before.ambientIn(files::contains);
    LoadedRelease.Ambient next = after.ambient();
    LoadedRelease.Ambient known = before.ambient();
    Address global = new Address(null, lead.mode(), null, List.of(), lead.isDeep());
    old.modules()
        .forEach(
            (name, module) ->
                addModule(
                    ambient(name, lead),
                    module,
                    Optional.ofNullable(next.modules().get(name))
                        .orElseGet(
                            () ->
                                name.equals(lead.specifier())
                                    ? after.checker().moduleOf(lead.after())
                                    : null),
                    false,
                    false,
                    true));
    before
        .checker()
        .inWaves(
            old.globals(),
            name -> before.checker().global(name, ANY_MEANING),
            name -> after.checker().global(name, ANY_MEANING));
    for (String name : old.globals()) {
      Symbol symbol = before.checker().global(name, ANY_MEANING);
      if (symbol != null) {
        pair(global.member(name), symbol, after.checker().global(name, ANY_MEANING), null);
      }
    }
    drain();
    next.globals().stream()
        .filter(name -> !known.globals().contains(name))
        .forEach(
            name -> added(global.member(name), after.checker().global(name, ANY_MEANING), null));
    next.modules()
        .forEach(
            (name, module) -> {
              if (!known.modules().containsKey(name) && !name.equals(lead.specifier())) {
                added(ambient(name, lead), module, null);
              }
            });
  }

  private static Address ambient(String pattern, View lead) {
    return new Address(
        pattern.replace("*", "any"), Snapshot.Mode.REQUIRE, null, List.of(), lead.isDeep());
  }

  private void addModule(
      Address module,
      Symbol old,
      @Nullable Symbol next,
      boolean wasEsm,
      boolean isEsm,
      boolean onlyOwn) {
    Changed row = Changed.of(module, before.declarationsOf(old), after.declarationsOf(next), null);
    if (next == null) {
      suspects.add(
          Suspect.removed(row, "is no longer a module").trying(use -> use.mention(module)));
    } else if (old.exportAssignment() != null) {
      Symbol whole = wholeOf(old).aliased();
      Address address =
          new Address(
              module.specifier(),
              module.mode(),
              whole.hasPlainName() && Name.isIdentifier(whole.name())
                  ? whole.name()
                  : Address.DEFAULT,
              List.of(),
              module.isDeep());
      Symbol main = next.exportAssignment() == null ? byName(next).get(Address.DEFAULT) : null;
      if (main != null) {
        moved(address, old, next, main, row);
      }
      // An ES module's default import of a CommonJS one is the whole module.
      boolean isByDefault = module.mode() == Snapshot.Mode.IMPORT ? isEsm : main != null;
      pair(
          isByDefault ? address.byDefault() : address,
          whole,
          isByDefault ? byName(next).get(Address.DEFAULT) : wholeOf(next).aliased(),
          row);
      pairTypesBeside(address, old, next, row);
    } else {
      // An ES module's default import of a CommonJS one is the whole module, not its `default`.
      boolean hasDefault = wasEsm || module.mode() == Snapshot.Mode.REQUIRE;
      // A global that stands for the module has the same members.
      opened.add(List.of(old, wholeOf(next)));
      pairMembers(
          new Pending(module, old, wholeOf(next), row, onlyOwn),
          hasDefault,
          next.exportAssignment());
    }
    drain();
  }

  /** The types that a module exports beside {@code export =} are no members of what that names. */
  private void pairTypesBeside(Address whole, Symbol old, Symbol next, Changed around) {
    Map<String, Symbol> earlier = typesBeside(old);
    Map<String, Symbol> later = new TreeMap<>(byName(wholeOf(next).aliased()));
    later.putAll(typesBeside(next));
    earlier.forEach(
        (name, symbol) ->
            pair(whole.member(name).byName(whole.mode()), symbol, later.get(name), around));
    addNew(typesBeside(next), earlier.keySet(), whole.byName(whole.mode()), around);
  }

  private static Map<String, Symbol> typesBeside(Symbol module) {
    Map<String, Symbol> types = new TreeMap<>();
    Symbol whole = wholeOf(module);
    if (!whole.aliased().equals(whole)) {
      types.putAll(byName(whole));
      types.keySet().removeIf(name -> module.ownExport(name) == null);
    }
    return types;
  }

  /** A default import reaches both, so the move itself has to be tried apart from the members. */
  private void moved(Address address, Symbol old, Symbol next, Symbol main, Changed around) {
    Symbol whole = wholeOf(old).aliased();
    Map<String, Symbol> named = byName(next);
    Set<String> known = namesOf(whole);
    known.addAll(typesBeside(old).keySet());
    Set<String> kept = namesOf(main.resolved());
    kept.addAll(named.keySet());
    SharedCause cause = causes.moved(address, requireNonNull(old.exportAssignment()), main, kept);
    beside.put(address.byDefault(), named);
    known.add(Address.DEFAULT);
    addNew(named, known, address.byName(address.mode()), around);
    String way = address.mode() == Snapshot.Mode.REQUIRE ? "require()" : "import()";
    Changed row =
        new Changed(
            List.of(way, address),
            way,
            address,
            declarations(before, whole),
            declarations(after, main),
            around);
    Suspect suspect =
        Suspect.changed(causes.note(row, Optional.of(cause)), "gives another object").asGuess();
    if (whole.is(SymbolFlag.VALUE) && Types.isFunction(whole.type())) {
      suspect.trying(use -> use.expect(use.name(address), "Function"));
    }
    if (whole.is(SymbolFlag.VALUE)) {
      suspect.trying(
          use -> use.isControl() ? "" : use.everyday().reads(use.name(address), whole.type()));
      whole.type().properties().stream()
          .filter(member -> Types.isPublic(member) && !named.containsKey(member.name()))
          .limit(1)
          .forEach(
              member ->
                  suspect.trying(use -> use.useOf(address.member(member.name()), member, false)));
    }
    if (whole.is(SymbolFlag.TYPE)) {
      suspect.trying(use -> use.useOf(address, whole, true));
    }
    byName(whole).keySet().stream()
        .filter(name -> !named.containsKey(name))
        .limit(1)
        .forEach(name -> suspect.trying(use -> use.alias(address.member(name))));
    suspects.add(suspect);
  }

  private static Set<String> namesOf(Symbol whole) {
    Set<String> names = new HashSet<>(byName(whole).keySet());
    if (whole.is(SymbolFlag.VALUE)) {
      whole.type().properties().forEach(member -> names.add(member.name()));
    }
    return names;
  }

  /** Breadth first, so that each declaration gets its shortest name. */
  private void drain() {
    while (!pending.isEmpty()) {
      pairMembers(pending.remove(), true, null);
    }
  }

  private void pairMembers(Pending namespace, boolean hasDefault, @Nullable Symbol assigned) {
    Map<String, Symbol> old = byName(namespace.before());
    Map<String, Symbol> next = byName(namespace.after());

    old.forEach(
        (name, symbol) -> {
          boolean isDefault = name.equals(Address.DEFAULT);
          if ((isDefault && !hasDefault) || (namespace.onlyOwn() && !before.owns(symbol))) {
            return;
          }
          Symbol counterpart = isDefault && assigned != null ? assigned : next.get(name);
          if (counterpart == null
              && symbol.resolved().is(SymbolFlag.VALUE)
              && namespace
                  .after()
                  .is(SymbolFlag.VARIABLE | SymbolFlag.CLASS | SymbolFlag.PROPERTY)) {
            counterpart = namespace.after().type().property(name);
          }
          Address address = namespace.address().member(name);
          Symbol named = beside.getOrDefault(namespace.address(), Map.of()).get(name);
          if (counterpart == null && named != null) {
            // It has left the default export, and is compared as the named one that it is now.
            String label = address.hint() + "." + name;
            List<Node> nodes = declarations(before, symbol);
            Changed left =
                new Changed(label, label, address, nodes, List.of(), namespace.changed());
            suspects.add(removed(left, symbol.resolved()));
            pair(address.byName(address.mode()), symbol, named, namespace.changed());
            return;
          } else if (counterpart == null) {
            causes.note(
                Changed.of(address, declarations(before, symbol), List.of(), null),
                causes.ofLost(name, namespace.address(), namespace.before(), namespace.after()));
          } else if (hasTypeStars) {
            causes
                .ofLost(name, namespace.address(), namespace.before(), namespace.after())
                .ifPresent(cause -> stripping.put(address, cause));
          }
          pair(address, symbol, counterpart, namespace.changed());
        });
    addNew(next, old.keySet(), namespace.address(), namespace.changed());
  }

  private void addNew(
      Map<String, Symbol> later, Set<String> known, Address holder, Changed around) {
    later.forEach(
        (name, symbol) -> {
          if (!known.contains(name) && after.owns(symbol)) {
            added(holder.member(name), symbol, around);
          }
        });
  }

  private void pair(
      Address address, Symbol exported, @Nullable Symbol counterpart, @Nullable Changed around) {
    Symbol old = exported.resolved();
    Symbol next = counterpart == null ? null : counterpart.resolved();
    Changed row =
        Changed.of(
            address, declarations(before, exported), declarations(after, counterpart), around);
    if (old.declaringFiles().isEmpty()) {
      // It did not resolve, which is a gap already.
      return;
    } else if (counterpart == null || next == null) {
      suspects.add(removed(row, old));
      return;
    } else if (next.declaringFiles().isEmpty() && counterpart.is(SymbolFlag.ALIAS)) {
      suspects.add(lost(causes.note(row, causes.ofType), old));
      return;
    }
    Export export = new Export(all.size(), address, old, next);
    all.add(export);
    rows.put(
        export, row.named(address.label().equals(Address.DEFAULT) ? ownName(old) : row.name()));
    if (exported.is(SymbolFlag.ALIAS) || counterpart.is(SymbolFlag.ALIAS) || hasTypeStars) {
      aliased.add(export);
    }
    if (before.owns(old) || after.owns(next)) {
      byOld.putIfAbsent(old.identity(), export);
      byNew.putIfAbsent(next.identity(), export);
      Stream.concat(before.declarationsOf(old).stream(), after.declarationsOf(next).stream())
          .forEach(node -> byDeclaration.putIfAbsent(node, export));
      if (old.is(SymbolFlag.MODULE) && !old.is(SymbolFlag.ENUM) && opened.add(List.of(old, next))) {
        pending.add(new Pending(address, old, next, row, !old.isDeclaredOnlyIn(before::owns)));
      } else if (!old.is(SymbolFlag.MODULE | SymbolFlag.ENUM)
          && next.is(SymbolFlag.MODULE)
          && opened.add(List.of(old, next))) {
        byName(next)
            .forEach(
                (name, symbol) -> {
                  if (!symbol.resolved().is(SymbolFlag.VALUE)) {
                    added(address.member(name), symbol, row);
                  }
                });
      }
    }
  }

  private void added(Address address, @Nullable Symbol symbol, @Nullable Changed around) {
    suspects.add(
        Suspect.added(
            Changed.of(address, List.of(), declarations(after, symbol), around), "is new"));
  }

  /** What a dependency declares is shown by the statement that passes it on. */
  private static List<Node> declarations(LoadedRelease release, @Nullable Symbol exported) {
    return release.declarationsOf(
        exported != null && release.owns(exported.resolved()) ? exported.resolved() : exported);
  }

  private static Map<String, Symbol> byName(Symbol namespace) {
    Map<String, Symbol> members = new TreeMap<>();
    PublicApi.membersOf(namespace).stream()
        .filter(Symbol::hasPlainName)
        .forEach(member -> members.put(member.name(), member));
    return members;
  }

  private static Suspect removed(Changed row, Symbol old) {
    Address address = row.address();
    Suspect suspect =
        Suspect.removed(
                row,
                address.specifier() == null ? "is no longer declared" : "is no longer exported")
            .trying(
                use ->
                    address.isImported()
                        ? use.mention(address)
                        : use.useOf(address, old, old.is(SymbolFlag.TYPE)));
    if (address.path().size() > 1 || (address.whole() != null && !address.path().isEmpty())) {
      // An alias needs no type arguments, whose constraints may be impossible to write.
      suspect.probing(List.of(use -> use.alias(address)));
    }
    if (address.specifier() == null && old.is(SymbolFlag.VALUE)) {
      // A module may name the global of `export as namespace` only in a type.
      return new Suspect(row, suspect.kind, suspect.summary)
          .trying(
              use ->
                  use.isControl()
                      ? ""
                      : use.outside("export type Used = typeof " + use.name(address) + ";"));
    }
    if (!address.isImported() || !address.label().equals(Address.DEFAULT)) {
      // A module that is `any` lets every import pass.
      return suspect.needingProof();
    }
    // Of a CommonJS module, that import now gives the whole module.
    return suspect.trying(
        use ->
            old.is(SymbolFlag.TYPE)
                ? use.useOf(address, old, true)
                : use.expect(
                    use.name(address),
                    Types.isFunction(old.type()) ? "Function" : use.type(old.type())));
  }

  /** A name whose every use now compiles, but for a callback, which has lost its context. */
  private static Suspect lost(Changed row, Symbol old) {
    Suspect suspect = Suspect.changed(row, "no longer resolves, and is now `any`").needingProof();
    return old.is(SymbolFlag.VALUE)
        ? suspect.probing(List.of(use -> use.everyday().reads(use.name(row.address()), old.type())))
        : suspect;
  }

  /** Users import a default export under the name of its declaration. */
  static String ownName(Symbol symbol) {
    return Optional.ofNullable(symbol.declaration())
        .map(node -> node.child(Slot.NAME))
        .filter(name -> name.is(Kind.IDENTIFIER) && !name.value().startsWith("_"))
        .map(Node::value)
        .orElse(Address.DEFAULT);
  }
}
