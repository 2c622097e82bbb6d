package typequake.compare.release;

import java.util.List;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.witness.Code;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.model.ApiChange;

/** Compares what an exported name stands for: a value, a type, or something that users add to. */
record Meanings(Export export, UsePosition spot) {
  void compare(Exports exports, boolean isTypeOnly, StepResult out) {
    Symbol before = export.before();
    Symbol after = export.after();
    Address address = export.address();
    if (before.is(SymbolFlag.VALUE) && !after.is(SymbolFlag.VALUE) && !isTypeOnly) {
      out.report(noLongerValue(export, spot.changed));
    }
    if (before.is(SymbolFlag.TYPE) && !after.is(SymbolFlag.TYPE)) {
      out.report(
          spot.suspect(ApiChange.Kind.REMOVED, () -> "is no longer a type")
              .trying(use -> use.useOf(address, before, true)));
    }
    if (!before.is(SymbolFlag.TYPE) && after.is(SymbolFlag.TYPE)) {
      gained("type", "type %s = 1;", out);
    }
    if (!before.is(SymbolFlag.VALUE) && after.is(SymbolFlag.VALUE)) {
      gained("value", "const %s = 1;", out);
    }
    if (before.is(SymbolFlag.INTERFACE)
        && after.is(SymbolFlag.TYPE_ALIAS)
        && exports.before.owns(before)
        && !address.path().contains(Address.DEFAULT)
        && !address.path().isEmpty()) {
      out.report(
          spot.change("is now a type alias, which users cannot add members to")
              .under(UserCode.Setting.MERGING)
              .trying(this::merge));
    }
  }

  static Suspect noLongerValue(Export export, Changed changed) {
    return Suspect.removed(changed, "is now only a type")
        .trying(use -> use.useOf(export.address(), export.before(), false));
  }

  /** An import brings every meaning of a name, and users may have declared the other themselves. */
  private void gained(String meaning, String declaration, StepResult out) {
    boolean mayClash =
        export.address().isImported() && !export.address().label().equals(Address.DEFAULT);
    Suspect suspect =
        spot.change(
            () ->
                "is now also a "
                    + meaning
                    + (mayClash ? ", which clashes with a user's own of that name" : ""));
    suspect.offeringMore(true);
    out.report(
        mayClash
            ? suspect
                .contrived()
                .trying(use -> use.outside(declaration.formatted(use.name(export.address()))))
            : suspect.allowed());
  }

  private String merge(UseWriter use) {
    Address address = export.address();
    List<String> path = address.path();
    String text =
        "interface "
            + Code.applied(
                path.get(path.size() - 1),
                Surface.parametersOf(export.before()).stream()
                    .map(parameter -> String.valueOf(parameter.symbol()))
                    .toList())
            + " {}";
    for (int at = path.size() - 2; at >= 0; at--) {
      text = "namespace " + path.get(at) + " " + UseWriter.block(text);
    }
    use.name(address);
    return use.outside(
        "declare "
            + (address.specifier() == null
                ? "global "
                : "module " + Code.quote(address.entry()) + " ")
            + UseWriter.block(text));
  }
}
