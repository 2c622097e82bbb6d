package typequake.rules.scripts;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.script.Value;
import typequake.analyzer.surface.Internals;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Code;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;

/** Reads a declared value or method that a completely read script does not have. */
public final class MissingInScript extends BuiltInRule {
  public MissingInScript() {
    super(
        "missing-in-script",
        "scripts",
        Severity.WARNING,
        "The types declare a value that the script does not have.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    for (Holder holder : Holder.in(packaging)) {
      Value value = holder.value();
      boolean hasFields = !holder.isInstance() || holder.maker() != null;
      List<Symbol> unseen =
          holder.type().properties().stream()
              .filter(member -> hasFields || member.is(SymbolFlag.METHOD))
              .filter(member -> value.member(member.name()).isEmpty())
              .filter(holder.pairing()::isPromised)
              .toList();
      // What the reading could not follow is unlikely to add just a few names that no script
      // spells.
      boolean isMostlySeen =
          holder.isModule()
              && unseen.size() * 3L
                  <= holder.type().properties().stream()
                      .filter(member -> value.member(member.name()).isPresent())
                      .count();
      unseen.stream()
          .filter(
              member ->
                  value.lacks(member.name())
                      || (holder.isModule() && holder.pairing().isWholeScript(member))
                      || (isMostlySeen && !packaging.unit().scripts().spell(member.name())))
          .collect(
              Collectors.groupingBy(
                  member -> excuse(holder, member), TreeMap::new, Collectors.toList()))
          .forEach((excuse, members) -> report.accept(candidate(holder, members, excuse)));
    }
  }

  private static Candidate candidate(Holder holder, List<Symbol> members, String excuse) {
    List<String> names = members.stream().map(Symbol::name).toList();
    String message =
        "The types declare %s on %s, but %s has no such %s. Code that uses %s compiles, and fails when it runs."
            .formatted(
                Phrases.list(names),
                holder.phrase(),
                holder.pairing().scriptName(),
                holder.isModule() ? "export" : "member",
                Phrases.any(names));
    return holder
        .candidate(
            requireNonNull(members.get(0).declaration()),
            names,
            message,
            holder.value().place(),
            "typeof %s")
        .fix(
            "Add it to the script, or remove it from the types. What is meant only as a type needs `export type` or an interface.")
        .causedBy(members.get(0).declaration())
        .minorIf(excuse, !excuse.isEmpty())
        .shapeIf(holder.isModule() ? "export" : "member", true)
        .witness(
            draft -> {
              draft.controlRejected(holder.in(draft) + ".noSuchName;");
              draft.claimAccepted(Code.read(holder.in(draft), names.get(0)) + ";");
            });
  }

  /** Why users may never reach for it; empty if they will. */
  private static String excuse(Holder holder, Symbol member) {
    Symbol symbol = member.resolved();
    Node declaration =
        requireNonNullElse(symbol.declaration(), requireNonNull(member.declaration()));
    Node statement =
        declaration
            .outwards()
            .filter(each -> !each.is(Kind.VARIABLE_DECLARATION, Kind.VARIABLE_DECLARATION_LIST))
            .findFirst()
            .orElseThrow();

    if (Internals.has(member.name(), declaration)) {
      return "internal";
    } else if (symbol.is(SymbolFlag.CLASS)
        && (declaration.hasModifier(Kind.ABSTRACT_KEYWORD)
            || declaration.file().root().find(Kind.CLASS_DECLARATION).stream()
                .flatMap(each -> Syntax.heritage(each).stream())
                .anyMatch(base -> base.children().get(0).value().equals(symbol.name())))) {
      return "a base class";
    } else if (holder.type().signatures(Signature.Sort.CONSTRUCT).stream()
        .anyMatch(each -> each.result().equals(holder.type()))) {
      return "one type for class and instance";
    } else if (!member.is(SymbolFlag.ALIAS)
        && statement.file().root().equals(statement.parent())
        && !statement.hasModifier(Kind.EXPORT_KEYWORD)) {
      return "not marked as an export";
    } else if (symbol.is(SymbolFlag.VARIABLE | SymbolFlag.PROPERTY)
        && !symbol.isReadonly()
        && !member.is(SymbolFlag.VARIABLE | SymbolFlag.ALIAS)
        && !Types.isFunction(symbol.type())) {
      return "a setting";
    }
    return symbol.type().is(TypeFlag.UNIQUE_SYMBOL) ? "a brand" : "";
  }
}
