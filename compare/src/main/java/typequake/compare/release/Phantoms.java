package typequake.compare.release;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.analyzer.load.LoadedPackage;
import typequake.analyzer.script.Script;
import typequake.analyzer.script.Scripts;
import typequake.analyzer.script.Value;
import typequake.analyzer.witness.Code;
import typequake.compiler.Snapshot;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Finds the values that the earlier release declared, and that its script is certain to lack. */
record Phantoms(LoadedPackage before) {
  /** Whether such a declaration is gone. No code that used it ever ran. */
  boolean include(Changed changed) {
    Changed around = changed.around();
    Address address = changed.address();
    if (around == null
        || address.specifier() == null
        || changed.before().isEmpty()
        || !changed.after().isEmpty()
        || before.workspace().scripts().isEmpty()
        || !changed.before().stream().allMatch(Phantoms::isPromise)) {
      return false;
    }
    Node declaration = changed.before().get(0);
    List<String> path = address.path();
    if (!address.equals(around.address())) {
      return lack(address, path.subList(0, path.size() - 1), false, path.get(path.size() - 1));
    }
    String name = declaration.required(Slot.NAME).value();
    boolean isOfClass = around.before().stream().anyMatch(node -> node.is(Kind.CLASS_DECLARATION));
    boolean isOfInstance = isOfClass && !declaration.hasModifier(Kind.STATIC_KEYWORD);
    // Users may make the values of a type themselves, and anyone may set an instance's fields.
    return changed.name().equals(Code.read(around.name(), name))
        && (isOfClass
            || around.before().stream().allMatch(node -> node.is(Kind.VARIABLE_DECLARATION)))
        && (!isOfInstance || declaration.is(Kind.METHOD_DECLARATION))
        && lack(address, path, isOfInstance, name);
  }

  /** It is no type as well, and not left to users. */
  private static boolean isPromise(Node declaration) {
    return declaration.is(
            Kind.FUNCTION_DECLARATION,
            Kind.VARIABLE_DECLARATION,
            Kind.METHOD_DECLARATION,
            Kind.METHOD_SIGNATURE,
            Kind.PROPERTY_DECLARATION,
            Kind.PROPERTY_SIGNATURE)
        && !declaration.has(Slot.POSTFIX_TOKEN)
        && !declaration.hasModifier(Kind.ABSTRACT_KEYWORD)
        && !declaration.hasModifier(Kind.PROTECTED_KEYWORD)
        && declaration.has(Slot.NAME)
        && declaration.required(Slot.NAME).is(Kind.IDENTIFIER);
  }

  /** Whether the holder lacks the name, both for {@code import} and for {@code require}. */
  private boolean lack(Address address, List<String> holder, boolean isOfInstance, String name) {
    Scripts scripts = before.units().get(0).scripts();
    List<Script> entries =
        Stream.of(Snapshot.Mode.values())
            .flatMap(mode -> scripts.behind(requireNonNull(address.specifier()), mode).stream())
            .toList();
    for (Script entry : entries) {
      Optional<Value> value = Optional.of(entry.exports());
      if (address.whole() != null && entry.exports().isNamespace()) {
        value = entry.exports().member(Address.DEFAULT);
      }
      for (String step : holder) {
        value = value.flatMap(outer -> outer.member(step));
      }
      if (value
          .filter(each -> !isOfInstance || each.isCallable())
          .map(each -> isOfInstance ? each.instance() : each)
          .filter(each -> each.lacks(name))
          .isEmpty()) {
        return false;
      }
    }
    // A script that reads the name waits for users to set it.
    return !entries.isEmpty()
        && !name.equals(Address.DEFAULT)
        && scripts.mentions(name).findAny().isEmpty();
  }
}
