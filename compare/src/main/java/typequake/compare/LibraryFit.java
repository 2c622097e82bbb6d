package typequake.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Unit;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.analyzer.trial.ErrorDiff;
import typequake.analyzer.trial.Experiment;
import typequake.analyzer.witness.Code;
import typequake.compiler.Checker;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Signature;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Evidence;
import typequake.model.Side;

/** Passes a package's results to the parameters of the standard library that took them before. */
record LibraryFit(ComparisonContext context, EntryGroup group, Unit unit) {
  /** One declaration that gives a global type, with the lines that declare such a value. */
  private record Result(CodeSite site, Symbol type, String source) {
    Scripts.Script calling(String lines) {
      return Scripts.Script.of(site, source + lines + "\n");
    }
  }

  private record Calls(List<String> lines) {}

  /** One result of each type tries all calls, and the others only the first that it fails in. */
  Findings run(Causes causes) {
    Map<String, List<Result>> byType = new LinkedHashMap<>();
    group.exports().forEach(export -> addResults(export, byType));
    Map<Scripts.Script, List<Result>> trials = new LinkedHashMap<>();
    Cuts.at(null);
    for (List<Result> results : byType.values()) {
      List<String> calls = callsTaking(results.get(0).type());
      if (!calls.isEmpty()) {
        trials.put(results.get(0).calling(String.join("\n", calls)), results);
      }
    }
    Findings found = new Findings(causes);
    Scripts scripts = new Scripts(context, found);
    List<Scripts.Suspect> suspects = new ArrayList<>();
    List<Scripts.Script> others = new ArrayList<>();
    for (var judged : scripts.judge(List.copyOf(trials.keySet()), false).entrySet()) {
      List<Result> results = requireNonNull(trials.get(judged.getKey()));
      Optional<String> call =
          misfit(judged.getValue())
              .map(error -> Trees.lineOf(judged.getKey().text(), error.line()));
      if (call.isPresent()) {
        suspects.add(new Scripts.Suspect(results.get(0).calling(call.get()), Side.AFTER));
        results.stream().skip(1).forEach(each -> others.add(each.calling(call.get())));
      }
    }
    scripts.report(scripts.confirm(suspects), Evidence.GENERATED, group.references());
    scripts.report(scripts.splits(others), Evidence.GENERATED, group.references());
    return found;
  }

  /** The first argument that only the second side refuses. */
  private static Optional<Diagnostic> misfit(Experiment.Result both) {
    return ErrorDiff.between(both.before().errors(), both.after().errors())
        .sharing(Diagnostic::line)
        .gained()
        .stream()
        .filter(error -> ErrorCodes.MISFIT.contains(error.code()))
        .findFirst();
  }

  private List<String> callsTaking(Symbol type) {
    Workspace workspace = unit.workspace();
    List<String> files =
        type.declaringFiles().stream()
            .map(file -> workspace.ownerOf(file).map(owner -> owner.content().hash()).orElse(file))
            .toList();
    String key = "calls " + type.name() + files + unit.settings().json();
    int parameters = Surface.parametersOf(type).size();
    return context
        .engine()
        .share(key, () -> new Calls(LibraryParameters.taking(unit, type.name(), parameters)))
        .lines();
  }

  private void addResults(PublicApi.Root export, Map<String, List<Result>> byType) {
    Symbol symbol = export.symbol();
    String written = EntryGroup.write(export.name());
    if (symbol.is(SymbolFlag.FUNCTION | SymbolFlag.VARIABLE)) {
      group
          .declarationOf(symbol)
          .ifPresent(node -> add(export, node, symbol.type(), "typeof " + written, byType));
    }
    if (symbol.is(SymbolFlag.CLASS | SymbolFlag.INTERFACE)) {
      String owner =
          Code.applied(written, Collections.nCopies(Surface.parametersOf(symbol).size(), "any"));
      List<Node> members = group.membersOf(symbol).stream().filter(LibraryFit::namesAType).toList();
      Checker checker = unit.program().checker();
      checker.prefetchTypesAt(members);
      for (Node member : members) {
        add(
            export,
            member,
            checker.typeAt(member),
            ProbeWriter.typeOf(member, written, owner),
            byType);
      }
    }
  }

  private static boolean namesAType(Node member) {
    return member.has(Slot.TYPE)
        && Syntax.subtree(member.required(Slot.TYPE)).stream()
            .anyMatch(node -> node.is(Kind.TYPE_REFERENCE));
  }

  /** Adds a value if its type is a foreign global, also behind a call or a promise. */
  private void add(
      PublicApi.Root export,
      Node declaration,
      Type declared,
      String written,
      Map<String, List<Result>> byType) {
    Type type = declared.nonNullable();
    String text = type.equals(declared) ? written : "NonNullable<" + written + ">";
    List<Signature> calls = Types.calls(type);
    if (!calls.isEmpty()) {
      type = calls.get(calls.size() - 1).result();
      text = "ReturnType<" + text + ">";
    }
    Type awaited = type.isAppliedReference() ? type.awaited() : null;
    if (awaited != null && !awaited.equals(type)) {
      type = awaited;
      text = "(" + text + " extends PromiseLike<infer Value> ? Value : never)";
    }
    Type present = type.nonNullable();
    Symbol symbol =
        present.generic().isClassOrInterface() && !Types.isList(present) ? present.symbol() : null;
    if (symbol != null
        && !unit.judges(symbol)
        && symbol.equals(unit.program().checker().global(symbol.name(), SymbolFlag.TYPE))) {
      String value = present.equals(type) ? text : "NonNullable<" + text + ">";
      String source =
          "%sdeclare const %s: %s;\n"
              .formatted(group.header(export.name()), LibraryParameters.VALUE, value);
      byType
          .computeIfAbsent(present.toString(), key -> new ArrayList<>())
          .add(new Result(CodeSite.of(declaration), symbol, source));
    }
  }
}
