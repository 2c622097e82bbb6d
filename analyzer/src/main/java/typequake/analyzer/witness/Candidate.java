package typequake.analyzer.witness;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.Unit;
import typequake.analyzer.surface.Echoes;
import typequake.analyzer.surface.Use;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Finding;
import typequake.model.Flip;

/** A rule's guess, with the ways in which the compiler could confirm it. */
public final class Candidate {
  /**
   * An error that the package's own declarations give.
   *
   * @param settings under which they give it
   * @param flip null where they give it under every setting
   */
  record OwnError(Diagnostic diagnostic, CompilerOptions settings, @Nullable Flip flip) {}

  /** A user for whom the place does not resolve. */
  record Elsewhere(Unit unit, CompilerOptions settings) {}

  /** A place in code that people wrote. The path is absolute; line and column count from 1. */
  public record Citation(Finding.Basis basis, String path, int line, int column) {}

  private final Node place;
  private String message;
  private final List<Consumer<Draft>> attempts = new ArrayList<>();
  private final List<Edit> edits = new ArrayList<>();
  private @Nullable Node origin;
  private @Nullable Node shown;
  private @Nullable Citation citation;
  private @Nullable String runnable;
  private @Nullable String doubt;
  private @Nullable Object cause;
  private final List<Node> explained = new ArrayList<>();
  private @Nullable Use use;
  private @Nullable OwnError ownError;
  private @Nullable Elsewhere elsewhere;
  private List<String> neededFiles = List.of();
  private List<Edit> controlCopy = List.of();
  private @Nullable Node owner;
  private List<String> members = List.of();
  private String fix = "";
  private boolean isMechanical;
  private boolean isGuess;
  private boolean isMinor;
  private String shape = Finding.PLAIN;

  public Candidate(Node place, String message) {
    this.place = place;
    this.message = message;
  }

  /** A candidate about the type of a use. It yields to one on the generic type that it fills. */
  public Candidate(Use use, String message) {
    this(use.place(), message);
    this.use = use;
    origin = use.origin();
  }

  /** The use whose type arguments the witnesses start from. */
  public Candidate through(Use start) {
    use = start;
    return this;
  }

  /** Drops it if the rule also reports that node, which then is the cause. */
  public Candidate yieldingTo(@Nullable Node cause) {
    origin = cause;
    return this;
  }

  /** It stands for these members of a type. A baseline accepts them in any order, but no other. */
  public Candidate about(Node type, Collection<String> names) {
    owner = type;
    members = names.stream().distinct().sorted().toList();
    return this;
  }

  /** The type of {@link #about}, or else its place. */
  public Node owner() {
    return owner == null ? place : owner;
  }

  public List<String> members() {
    return members;
  }

  /** Shows it at another node of its declaration. Its place still gives its symbol and its id. */
  public Candidate pointingAt(Node node) {
    shown = node;
    return this;
  }

  /** That line is shown with the finding, and its file joins the reproduction. */
  public Candidate restingOn(Finding.Basis basis, String absolutePath, int line) {
    citation = new Citation(basis, absolutePath, line, 1);
    return this;
  }

  /** The same for a node, which also tells what to show of a minified line. */
  public Candidate restingOn(Finding.Basis basis, Node node) {
    SourceFile file = node.file();
    citation = new Citation(basis, file.path(), file.line(node.start()), file.column(node.start()));
    return this;
  }

  /** An ES module that shows the user what it is {@link #restingOn}. typequake never runs it. */
  public Candidate shownByRunning(String javascript) {
    runnable = javascript;
    return this;
  }

  /** Its claim needs something that could not be had, so it is a note that is not tried. */
  public Candidate undecided(String why) {
    doubt = why;
    isMinor = true;
    return this;
  }

  /** The candidates of a rule that have an equal cause are one finding, at the first place. */
  public Candidate causedBy(@Nullable Object shared) {
    cause = shared;
    return this;
  }

  /** It says why the compiler reports an error at that node, so the two are one finding. */
  public Candidate explaining(Node errorPlace) {
    explained.add(errorPlace);
    return this;
  }

  public Candidate fix(String advice) {
    fix = advice;
    return this;
  }

  /** One way to prove it. The first that the compiler confirms is kept. */
  public Candidate witness(Consumer<Draft> attempt) {
    attempts.add(attempt);
    return this;
  }

  /** The proof is an error in the package itself. */
  public Candidate shownBy(Diagnostic error, CompilerOptions settings, @Nullable Flip flip) {
    ownError = new OwnError(error, settings, flip);
    return this;
  }

  /**
   * The proof is that its place, or a reference above it, does not resolve for another user.
   *
   * @param unit the searched one, or one of {@link Unit#installedAs}
   */
  public Candidate unresolvedIn(Unit unit, CompilerOptions settings) {
    elsewhere = new Elsewhere(unit, settings);
    return this;
  }

  /** Names the files that a reproduction holds, for a place that is in no unit. */
  public Candidate needing(List<String> files) {
    neededFiles = files;
    return this;
  }

  public List<String> neededFiles() {
    return neededFiles;
  }

  /** That of {@link #unresolvedIn}, whose files its witness is checked with. */
  public Optional<Unit> otherUnit() {
    return Optional.ofNullable(elsewhere).map(Elsewhere::unit);
  }

  /** Where the types are written on which it rests. Empty if it holds whatever they mean. */
  public Optional<Node> types() {
    if (ownError == null) {
      return Optional.of(place).filter(any -> elsewhere == null);
    }
    int code = ownError.diagnostic().code();
    return Optional.of(Echoes.around(place))
        .filter(any -> ErrorCodes.isAboutTypes(code) && !ErrorCodes.CLASHES.contains(code));
  }

  @Nullable Elsewhere elsewhere() {
    return elsewhere;
  }

  /** The control of an error that no option removes: a copy with these edits must lack it. */
  public Candidate controlledBy(List<Edit> copy) {
    controlCopy = copy;
    return this;
  }

  /** A change that keeps the meaning, which {@code fix} applies unasked. */
  public Candidate mechanically(List<Edit> change) {
    isMechanical = true;
    return suggesting(change);
  }

  /** A change that the author has to ask for. */
  public Candidate suggesting(List<Edit> change) {
    edits.addAll(change);
    return this;
  }

  /** The controls test the rule's own condition, so where they fail there is nothing to report. */
  public Candidate asGuess() {
    isGuess = true;
    return this;
  }

  /** Names its shape, unless it has one. Findings are grouped and measured by their shapes. */
  public Candidate shapeIf(String name, boolean condition) {
    if (condition && shape.equals(Finding.PLAIN)) {
      shape = name;
    }
    return this;
  }

  /**
   * Makes it a note of this shape, which maintainers seldom want to hear of. The first one stays.
   */
  public Candidate minorIf(String name, boolean condition) {
    if (condition && !isMinor) {
      shape = name;
      isMinor = true;
    }
    return this;
  }

  public Node place() {
    return place;
  }

  public Node shown() {
    return shown == null ? place : shown;
  }

  public @Nullable Citation citation() {
    return citation;
  }

  public @Nullable String runnable() {
    return runnable;
  }

  public @Nullable Object cause() {
    return cause;
  }

  public List<Node> explained() {
    return explained;
  }

  @Nullable String doubt() {
    return doubt;
  }

  public @Nullable Node origin() {
    return origin;
  }

  public String message() {
    return message;
  }

  public String advice() {
    return fix;
  }

  public List<Edit> edits() {
    return edits;
  }

  public boolean isMechanical() {
    return isMechanical;
  }

  public boolean isMinor() {
    return isMinor;
  }

  public String shape() {
    return shape;
  }

  boolean isGuess() {
    return isGuess;
  }

  @Nullable Use use() {
    return use;
  }

  List<Consumer<Draft>> attempts() {
    return attempts;
  }

  @Nullable OwnError ownError() {
    return ownError;
  }

  List<Edit> controlCopy() {
    return controlCopy;
  }
}
