package typequake.rules.usage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.Type;

/**
 * An exported function, constructor or method, with the script's function behind it.
 *
 * @param isInternal whether only the path of a file leads to it, or its name has an underscore
 */
record Implementation(Use use, List<Signature> overloads, Trail.Frame frame, boolean isInternal) {
  static List<Implementation> all(Surface surface) {
    return surface.share(Implementation.class, () -> find(surface));
  }

  private static List<Implementation> find(Surface surface) {
    List<Implementation> all = new ArrayList<>();
    int ownName = surface.unit().workspace().importName().length();
    surface.<Implementation>judgeUses(
        all::add,
        (use, found) -> {
          if (use.step() instanceof Step.Value root && root.name().module() != null) {
            String specifier = root.name().module().specifier();
            boolean isInternal =
                root.name().path().startsWith("_")
                    || specifier
                        .substring(Math.min(ownName, specifier.length()))
                        .matches(".*js|/.*/.*");
            surface
                .unit()
                .scripts()
                .valueOf(root.name())
                .ifPresent(value -> pair(use, value, value, isInternal, found));
          }
        });
    return all;
  }

  private static void pair(
      Use use, Value value, Value self, boolean isInternal, Consumer<Implementation> found) {
    Type type = use.type();
    if (!Types.isObject(type)) {
      return;
    }
    List<Signature> constructors = Signatures.usable(type, Signature.Sort.CONSTRUCT);
    List<Signature> overloads = new ArrayList<>(constructors);
    overloads.addAll(Types.calls(type));
    if (value.constructor().function().isPresent()) {
      Value own = constructors.isEmpty() ? self : value.instance();
      found.accept(
          new Implementation(
              use, overloads, new Trail.Frame(value.constructor(), own, 0), isInternal));
    }
    if (!constructors.isEmpty() && use.route().count() < 3) {
      Use instance = use.then(new Step.Result(constructors.get(0)), constructors.get(0).result());
      pair(instance, value.instance(), self, isInternal, found);
    }
    if (!(use.step() instanceof Step.Property)) {
      List<Symbol> methods =
          type.properties().stream()
              .filter(
                  each ->
                      Types.isPublic(each)
                          && value.member(each.name()).filter(Value::isCallable).isPresent())
              .toList();
      type.checker().inWaves(methods, each -> Types.calls(each.type()));
      for (Symbol method : methods) {
        boolean isHidden = isInternal || method.name().startsWith("_");
        pair(
            use.property(method),
            value.member(method.name()).orElseThrow(),
            value,
            isHidden,
            found);
      }
    }
  }
}
