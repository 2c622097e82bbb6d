package typequake.rules.peers;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.PublicApi.Root;
import typequake.compiler.Program;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.model.PackageNames;

/** The packages that users bring themselves, and what those export. */
final class Peers {
  private Peers() {}

  /** As users import them. The publisher of {@code @types} lists peers among the dependencies. */
  static List<String> of(Workspace workspace) {
    return Stream.of("peerDependencies", "dependencies")
        .limit(workspace.isFromTypes() ? 2 : 1)
        .flatMap(field -> workspace.manifest().path(field).properties().stream())
        .map(Map.Entry::getKey)
        .map(PackageNames::library)
        .distinct()
        .toList();
  }

  /** A module as a whole, and then its exports; empty if it has no types. */
  static List<Root> exports(Unit unit, Program program, String specifier, @Nullable Symbol module) {
    if (module == null || module.declaringFiles().isEmpty()) {
      return List.of();
    }
    Name.Form form =
        program.isEsModule(module.declaringFiles().get(0))
            ? Name.Form.NAMESPACE
            : PublicApi.formOf(unit, module);
    Root whole =
        new Root(PublicApi.wholeOf(module), new Name(new Name.Import(specifier, form), ""));
    return withMembers(whole).toList();
  }

  static Stream<Root> withMembers(Root root) {
    return Stream.concat(
        Stream.of(root),
        PublicApi.membersOf(root.symbol()).stream()
            .filter(member -> Name.isIdentifier(member.name()))
            .map(member -> new Root(member.resolved(), root.name().member(member.name()))));
  }

  /** The properties of a value that do not fit their namesakes in the wanted type. */
  static List<Symbol> misfits(Type given, Type wanted) {
    return wanted.properties().stream()
        .flatMap(
            each ->
                Stream.ofNullable(given.lookUp(each.name()))
                    .filter(own -> !own.type().isAssignableTo(each.type())))
        .toList();
  }
}
