package typequake.compare.release;

import java.util.List;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;

/** Compares an export as a whole, and starts the walk through its types. */
record Declarations(PairedWalk walk) {
  private static final int CLASS_OR_VALUE =
      SymbolFlag.FUNCTION
          | SymbolFlag.CLASS
          | SymbolFlag.VARIABLE
          | SymbolFlag.PROPERTY
          | SymbolFlag.METHOD;

  void value(Export export, boolean isTypeOnly, StepResult out) {
    Symbol before = export.before();
    UsePosition spot = new UsePosition(export, walk.exports.rowOf(export));
    spot.getting = (use, onward) -> onward.apply(use.name(export.address()));
    spot.isSettable = true;
    new Meanings(export, spot).compare(walk.exports, isTypeOnly, out);
    if (export.bothAre(SymbolFlag.ENUM)) {
      new EnumPair(walk, export).compare(out);
    } else if (before.is(CLASS_OR_VALUE | SymbolFlag.ENUM)
        && export.after().is(SymbolFlag.VALUE)
        && !isTypeOnly) {
      if (MemberPair.isNewConstant(before, export.after())) {
        out.report(spot.change("has another value").allowed());
      } else if (before.is(SymbolFlag.CLASS | SymbolFlag.ENUM)
          || !new Mentions(walk, spot).passOn(spot.changed.before(), spot.changed.after(), out)) {
        walk.meet(before.type(), export.after().type(), spot, out);
        if (before.is(SymbolFlag.FUNCTION | SymbolFlag.VARIABLE)
            && !before.is(SymbolFlag.MODULE)
            && !ChangedDeclarations.readAlike(spot.changed.before(), spot.changed.after())) {
          out.report(new TypePair(walk, before.type(), export.after().type(), spot).net());
        }
      }
      boolean isGlobalOrNested =
          export.address().specifier() == null || export.address().path().size() > 1;
      if (before.is(SymbolFlag.VARIABLE) && isGlobalOrNested && !before.isReadonly()) {
        new Assignments(walk, spot, before, export.after()).compare(true, out);
      }
    }
    if (before.is(SymbolFlag.CLASS)) {
      out.reaches.add(new StepResult.Reach(export, false, false));
    }
  }

  void type(StepResult.Reach reach, boolean isFree, StepResult out) {
    Export export = reach.export();
    Symbol symbol = export.before();
    if (export.bothAre(SymbolFlag.ENUM)) {
      if (!reach.isInput() && !isFree) {
        new EnumPair(walk, export).asOutput(out);
      }
      return;
    }
    UsePosition spot = new UsePosition(export, walk.exports.rowOf(export));
    spot.isInput = reach.isInput();
    spot.isPartial = reach.isPartial();
    spot.isFree = isFree;
    spot.isSettable = symbol.is(SymbolFlag.CLASS);
    spot.getting =
        (use, onward) -> onward.apply(use.parameter(hintFor(symbol), use.applied(export)));
    spot.giving = (use, value) -> use.assign(hintFor(symbol), use.applied(export), value.get());
    typeParameters(export, spot, out);
    if (spot.isInput && !isFree) {
      // A generic function that takes it infers from its members.
      spot.inference =
          Inference.NONE.and(
              Surface.parametersOf(symbol), Surface.parametersOf(export.after()), List.of());
    }
    walk.meet(symbol.declaredType(), export.after().declaredType(), spot, out);
  }

  private void typeParameters(Export export, UsePosition spot, StepResult out) {
    List<Type> before = Surface.parametersOf(export.before());
    List<Type> after = Surface.parametersOf(export.after());
    Suspect suspect =
        spot.change(new TypeParameters(walk, before, after)::words)
            .offeringMore(true)
            .trying(use -> use.useOf(export.address(), export.before(), true));
    if (before.stream().anyMatch(parameter -> parameter.defaultType() != null)) {
      suspect.trying(
          use -> {
            String usual = use.applied(export);
            String spelled =
                Code.applied(use.name(export.address()), before.stream().map(use::type).toList());
            return use.expect(
                use.parameter("value", spot.isInput ? spelled : usual),
                spot.isInput ? usual : spelled);
          });
    }
    if (!walk.oldShapes.of(before).equals(walk.newShapes.of(after))) {
      out.report(suspect);
    }
    new TypeParameters(walk, before, after).follow(spot, suspect, out);
  }

  private static String hintFor(Symbol type) {
    String name = type.name();
    return name.isEmpty() ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }
}
