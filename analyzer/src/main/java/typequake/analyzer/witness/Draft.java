package typequake.analyzer.witness;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Entry;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.CompilerOptions;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Signature;
import typequake.compiler.Type;
import typequake.model.Flip;

/** A witness that a rule is writing. Every method may throw {@link Unwritable}. */
public final class Draft {

  /** Opens the last statement of a probe. */
  static final String PROBED = "type Probed";

  private static final String EXPECT_ERROR = "// @ts-expect-error";

  private final Surface surface;
  private final Filling filling;
  private final Scope scope;
  private final Routes routes;

  private final List<Entry> loaded = new ArrayList<>();

  private @Nullable Flip onlyWith;
  private @Nullable Flip mayFlip;
  private Script.@Nullable Contrast contrast;
  private boolean comparesWithoutPackage;
  private ObjectNode options = CompilerOptions.NONE.json();
  private String heading = "";

  Draft(Surface surface, Filling filling) {
    this(surface, filling, new Scope(surface.unit(), filling == Filling.OPEN));
  }

  private Draft(Surface surface, Filling filling, Scope scope) {
    this.surface = surface;
    this.filling = filling;
    this.scope = scope;
    routes = new Routes(surface, scope, filling);
  }

  /** The type of a use, reached through the package's public names. */
  public String type(Use use) {
    return scope.handOut(routes.type(use));
  }

  /** Any type, with its open type parameters filled. */
  public String print(Type type) {
    return scope.handOut(routes.printer().print(type));
  }

  public String printUnion(List<Type> members) {
    return union(members.stream().map(this::print).toList());
  }

  public String union(Collection<String> members) {
    return scope.handOut(TypeExpression.union(members.stream().map(scope::formOf).toList()));
  }

  /** The type in a form that an operator can be applied to. */
  public String group(String type) {
    return scope.handOut(scope.formOf(type).grouped());
  }

  /** The type of a property. */
  public String lookup(String type, String name) {
    return scope.handOut(scope.formOf(type).indexed(Code.quote(name)));
  }

  /** A string as a literal type. */
  public String literal(String value) {
    return scope.handOut(TypeExpression.word(Code.quote(value)));
  }

  /** A generic type with its arguments. */
  public String applied(String generic, List<String> arguments) {
    return scope.handOut(TypeExpression.word(Code.applied(generic, arguments)));
  }

  /** Chooses the argument of a type parameter, before anything that mentions it is written. */
  public void fill(Type parameter, String type) {
    routes.printer().fill(parameter, scope.formOf(type));
  }

  public void fillWithDefault(Type parameter) {
    routes.fillWithDefault(parameter);
  }

  /** Fills the signature's type parameters with their constraints, as inference does. */
  public void erase(Signature signature) {
    for (Type parameter : signature.typeParameters()) {
      if (parameter.constraint() == null) {
        fill(parameter, "unknown");
      }
    }
    for (Type parameter : signature.typeParameters()) {
      fill(parameter, print(requireNonNullElse(parameter.constraint(), parameter)));
    }
  }

  /** Writes a function. Its body fills type parameters afresh, and may use the function's own. */
  public void function(String head, Consumer<Draft> body) {
    Draft inner = new Draft(surface, filling, new Scope(scope));
    body.accept(inner);
    setup("");
    setup("function " + head + " {");
    inner
        .scope
        .lines()
        .forEach(
            line ->
                scope.add(
                    TypeExpression.loose(line.text().isEmpty() ? "" : "  ", line.form()),
                    line.codes(),
                    line.isControl()));
    setup("}");
  }

  public String name(Name name) {
    scope.markPackageReached(name);
    return scope.handOut(scope.write(name));
  }

  /** Declares a type alias, and gives its name. */
  public String alias(String hint, String type) {
    return scope.handOut(scope.alias(hint, scope.formOf(type)));
  }

  /** Declares a value of the type, and gives its name. */
  public String value(String hint, String type) {
    return scope.handOut(scope.value(hint, scope.formOf(type)));
  }

  /** An expression of the use's type. A method stays attached to its object. */
  public String value(Use use) {
    Step step = use.step();
    if (step instanceof Step.Value root) {
      return name(root.name());
    } else if (step instanceof Step.Property property) {
      return Code.read(value(use.holder()), property.symbol().name());
    } else if (step instanceof Step.Member
        && Types.present(use.holder().type()).size() == 1
        && use.holder().step() instanceof Step.Property
        && Types.isFunction(use.type())) {
      return value(use.holder()) + "!";
    }
    return value("subject", type(use));
  }

  /** A value that fits every parameter, for those that the witness is not about. */
  public String unused() {
    return value("unused", "never");
  }

  public String fresh(String hint) {
    return scope.fresh(hint);
  }

  /** A statement that assigns the value to a new constant of the type. */
  public String assign(String type, String value) {
    return "const " + fresh("check") + ": " + type + " = " + value + ";";
  }

  /** A line that must compile. */
  public void setup(String line) {
    scope.add(TypeExpression.loose(line), Set.of(), false);
  }

  /** A use that must behave, and that differs from the claim in one thing. */
  public void control(String line) {
    add("// Control: this compiles.", line, Set.of());
  }

  public void controlRejected(String line) {
    add("// Control: this mistake is caught.", EXPECT_ERROR, Set.of());
    setup(line);
  }

  /** A use that should compile, and whose value is refused. */
  public void claim(String line) {
    claim(line, ErrorCodes.MISFIT);
  }

  /** A use that should compile, and that fails with one of these codes. */
  public void claim(String line, Set<Integer> codes) {
    add(
        onlyWith == null
            ? "// This is rejected."
            : "// This compiles, but not with "
                + onlyWith.option()
                + (onlyWith.failingValue() ? " on." : " off."),
        line,
        codes);
  }

  /** A mistake that should be caught, and that compiles. */
  public void claimAccepted(String line) {
    add("// This mistake is not caught.", EXPECT_ERROR, Set.of(ErrorCodes.UNUSED_EXPECTATION));
    setup(line);
  }

  /** The claim holds under this setting. The control is the same file under the opposite one. */
  public void onlyWith(String option, boolean value) {
    onlyWith = new Flip(option, value);
  }

  /** The claim holds under the first options. The control is the same file under the second. */
  public void contrast(ObjectNode failing, ObjectNode passing) {
    contrast = new Script.Contrast(failing, passing);
  }

  /** The whole witness is compiled with these options on top of the base. */
  public void under(ObjectNode needed) {
    options = needed;
  }

  /** For a witness that writes its own imports of the package. */
  public void importsByHand() {
    scope.markPackageReached(null);
  }

  /** Has the prover find out whether the claim needs this option to be on. */
  public void mayNeed(String option) {
    mayFlip = new Flip(option, true);
  }

  /** The control is the same file in a program that lacks the package. */
  public void compareWithoutPackage() {
    scope.markPackageReached(null);
    comparesWithoutPackage = true;
  }

  /** The witness of an error in the package's own declarations, which only loads an entry. */
  static Script loading(Surface surface, Unit user, String file) {
    Draft draft = new Draft(surface, Filling.SAMPLE, new Scope(user, false));
    draft.scope.markPackageReached(null);
    draft.loaded.add(user.entryReaching(file));
    draft.setup("// Loading the package is enough: the error is in its own declarations.");
    return draft.finish();
  }

  /** Makes the routes lead through the candidate's place, with the type arguments of its use. */
  void aimAt(Candidate candidate) {
    routes.passThrough(candidate.place());
    Optional.ofNullable(candidate.use()).ifPresent(routes::bind);
  }

  boolean hasChosen() {
    return routes.hasChosen();
  }

  Script finish() {
    List<Scope.Line> lines = scope.lines();
    if (!scope.reachesPackage()) {
      throw new Unwritable("no public name leads to it");
    }
    String header = scope.header(loaded);
    int first = (int) header.lines().count() + 1;
    Map<Integer, Set<Integer>> claims = new HashMap<>();
    Set<Integer> controls = new HashSet<>();
    for (int at = 0; at < lines.size(); at++) {
      if (!lines.get(at).codes().isEmpty()) {
        claims.put(first + at, lines.get(at).codes());
      } else if (lines.get(at).isControl()) {
        controls.add(first + at);
      }
    }
    return new Script(
        header,
        text(lines),
        claims,
        controls,
        onlyWith,
        mayFlip,
        comparesWithoutPackage,
        contrast,
        options);
  }

  /** A file that ends with a function, whose last type alias denotes the type. */
  String finishProbe(String type) {
    List<String> open = routes.printer().openParameters().stream().map(scope::handOut).toList();
    setup(PROBED + " = " + type + ";");
    String body = text(scope.lines());
    return scope.header(loaded) + Code.applied("function probe", open) + "() {\n" + body + "}\n";
  }

  private static String text(List<Scope.Line> lines) {
    return lines.stream().map(line -> line.text() + "\n").collect(joining());
  }

  private void add(String comment, String line, Set<Integer> codes) {
    if (!comment.equals(heading)) {
      setup("");
      setup(comment);
      heading = comment;
    }
    scope.add(TypeExpression.loose(line), codes, codes.isEmpty());
  }
}
