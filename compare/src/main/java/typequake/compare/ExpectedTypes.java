package typequake.compare;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.surface.Name;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.TypeComment;
import typequake.analyzer.witness.Code;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.SymbolFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.compiler.syntax.SourceFile;
import typequake.model.Side;

/**
 * Turns the {@code $ExpectType} comments of DefinitelyTyped's tests into code that any compiler
 * judges. Every line keeps its number.
 */
final class ExpectedTypes {
  static final String HELPERS = "expected-types.d.ts";

  /** Each assertion fails at a name that starts like this, and goes on with its number. */
  private static final String MARK = "__expected";

  private static final Pattern MARKED = Pattern.compile(MARK + "(?:Value/\\*)?(\\d{1,9})");

  /** These comments enclose the types of an assertion. Its number follows the first. */
  private static final String OPEN = "/*expected ";

  private static final String CLOSE = "/*end*/";
  private static final Pattern OPENED = Pattern.compile(Pattern.quote(OPEN) + "(\\d{1,9})");

  /** The compiler checks {@code this} once it has inferred the type of the value. */
  private static final String DECLARATIONS =
      Sameness.ASSIGNABLE.declaredAs("__Same")
          + """

      type __AnyOf<Actual, Choices> = Choices extends [infer Each] ? __Same<Actual, Each> : never;
      declare function __expectedValue<Choices>(): <Actual>(
        this: true extends __AnyOf<Actual, Choices> ? unknown : { actual: Actual }, value: Actual) => Actual;
      """;

  private record Expectation(CodeSite site, String type) {}

  private final Trees trees;
  private final Map<String, String> exportsByName = new HashMap<>();
  private final Map<String, String> files = new TreeMap<>(Map.of(HELPERS, DECLARATIONS));
  private final List<Expectation> expectations = new ArrayList<>();
  private int comments;

  /** The comments name the package's types without importing them. */
  ExpectedTypes(Trees trees, List<PublicApi.Root> exports, Map<String, String> texts) {
    this.trees = trees;
    for (PublicApi.Root export : exports) {
      Name name = export.name();
      if (export.symbol().is(SymbolFlag.TYPE)) {
        String written =
            name.module() == null
                ? name.path()
                : name.below("import(" + Code.quote(name.module().specifier()) + ")");
        exportsByName.putIfAbsent(export.symbol().name(), written);
      }
    }
    texts.forEach(
        (path, text) -> {
          if (text.contains(TypeComment.WORD)) {
            files.put(path, rewrite(trees.parse(path, text)));
          }
        });
  }

  /** The files with their assertions, and {@link #HELPERS}. */
  Map<String, String> files() {
    return files;
  }

  int comments() {
    return comments;
  }

  /** The assertions that both sides can read. A comment may name a type that no code can. */
  Set<CodeSite> readable(ComparedCompilation compiled) {
    Set<CodeSite> sites = new HashSet<>();
    expectations.forEach(expectation -> sites.add(expectation.site()));
    Stream.concat(compiled.before.errors().stream(), compiled.after.errors().stream())
        .filter(error -> files.containsKey(error.file()))
        .forEach(
            error -> {
              String text = requireNonNull(files.get(error.file()));
              int offset = trees.parse(error.file(), text).offset(error.line(), error.column());
              int open = text.lastIndexOf(OPEN, offset);
              if (open > text.lastIndexOf(CLOSE, offset)) {
                numbered(OPENED, text, open)
                    .ifPresent(unreadable -> sites.remove(unreadable.site()));
              }
            });
    return sites;
  }

  /** The readable assertions that fail, each at the site of its node in the written text. */
  List<OneSidedError> failures(ComparedCompilation compiled, Side side, Set<CodeSite> readable) {
    List<OneSidedError> failures = new ArrayList<>();
    for (Diagnostic error : compiled.answer(side).errors()) {
      expectationAt(error)
          .map(Expectation::site)
          .filter(readable::contains)
          .ifPresent(site -> failures.add(new OneSidedError(error, site, side)));
    }
    return failures;
  }

  /** The compiler's own words are about our helpers. */
  OneSidedError explained(OneSidedError each) {
    Diagnostic error = each.error();
    String text =
        "The type is not that of its comment: $ExpectType "
            + expectationAt(error).orElseThrow().type();
    return new OneSidedError(error.saying(text), each.site(), each.side());
  }

  private Optional<Expectation> expectationAt(Diagnostic error) {
    String text = files.get(error.file());
    if (text == null
        || (error.code() != ErrorCodes.NOT_ASSIGNABLE
            && error.code() != ErrorCodes.THIS_NOT_ASSIGNABLE)) {
      return Optional.empty();
    }
    return numbered(
        MARKED, text, trees.parse(error.file(), text).offset(error.line(), error.column()));
  }

  private Optional<Expectation> numbered(Pattern mark, String text, int offset) {
    Matcher marked = mark.matcher(text).region(offset, text.length());
    return Optional.of(marked)
        .filter(Matcher::lookingAt)
        .map(found -> Integer.parseInt(found.group(1)))
        .filter(number -> number < expectations.size())
        .map(expectations::get);
  }

  private String rewrite(SourceFile file) {
    Set<String> declared = new HashSet<>();
    for (Node node : file.root().descendants()) {
      if (node.is(Kind.TYPE_PARAMETER) || (Syntax.isDeclaration(node) && Trees.isStatement(node))) {
        Optional.ofNullable(node.child(Slot.NAME)).ifPresent(name -> declared.add(name.value()));
      }
    }
    TreeMap<Integer, String> insertions = new TreeMap<>();
    for (TypeComment comment : TypeComment.allIn(file)) {
      comments++;
      Node node = comment.node();
      String choices =
          comment.choices().stream()
              .flatMap(type -> qualified(type, declared).stream())
              .map(type -> "[" + type + "]")
              .collect(joining(" | "));
      if (node != null && !choices.isEmpty() && assertType(node, choices, insertions)) {
        expectations.add(new Expectation(CodeSite.startOf(node), comment.type()));
      }
    }
    StringBuilder rewritten = new StringBuilder(file.text());
    insertions.descendingMap().forEach((offset, code) -> rewritten.insert(offset.intValue(), code));
    return rewritten.toString();
  }

  /** False for a node whose type no code can take. */
  private boolean assertType(Node node, String types, Map<Integer, String> insertions) {
    int number = expectations.size();
    String choices = OPEN + number + "*/" + types + CLOSE;
    Function<String, String> check =
        actual ->
            "; { const %s%d: __AnyOf<%s, %s> = true; }".formatted(MARK, number, actual, choices);
    List<Node> variables =
        node.is(Kind.VARIABLE_STATEMENT)
            ? node.required(Slot.DECLARATION_LIST).children(Slot.DECLARATIONS)
            : List.of();
    Node subject = variables.size() == 1 ? variables.get(0) : node;
    Optional<String> named = Trees.isStatement(node) ? typeByName(subject) : Optional.empty();
    Node value =
        subject.is(Kind.EXPRESSION_STATEMENT)
            ? subject.child(Slot.EXPRESSION)
            : subject.is(Kind.VARIABLE_DECLARATION, Kind.PROPERTY_ASSIGNMENT)
                ? subject.child(Slot.INITIALIZER)
                : isValue(subject) ? subject : null;
    if (named.isPresent()) {
      append(insertions, node.end(), check.apply(named.get()));
    } else if (value != null && node.is(Kind.EXPRESSION_STATEMENT) && Trees.isStatement(node)) {
      insertions.merge(value.start(), "const __actual" + number + " = (", String::concat);
      append(insertions, value.end(), ")" + check.apply("typeof __actual" + number));
    } else if (value != null) {
      // Passed through a generic function, a value keeps the type that its place expects of it.
      insertions.merge(
          value.start(), "%sValue/*%d*/<%s>()(".formatted(MARK, number, choices), String::concat);
      append(insertions, value.end(), ")");
    } else {
      return false;
    }
    return true;
  }

  /** Nodes come from the outside in, so what closes a later one goes first. */
  private static void append(Map<Integer, String> insertions, int offset, String code) {
    insertions.merge(offset, code, (outer, inner) -> inner + outer);
  }

  /** A variable stands for its initializer only if it is a constant with no type of its own. */
  private static Optional<String> typeByName(Node declaration) {
    Node name = declaration.child(Slot.NAME);
    if (name == null || !name.is(Kind.IDENTIFIER)) {
      return Optional.empty();
    }
    return switch (declaration.kind()) {
      case VARIABLE_DECLARATION -> {
        boolean isConstant = requireNonNull(declaration.parent()).text().startsWith("const");
        yield !declaration.has(Slot.INITIALIZER) || (isConstant && !declaration.has(Slot.TYPE))
            ? Optional.of("typeof " + name.value())
            : Optional.empty();
      }
      case FUNCTION_DECLARATION -> Optional.of("typeof " + name.value());
      case TYPE_ALIAS_DECLARATION, INTERFACE_DECLARATION, CLASS_DECLARATION ->
          Optional.of(name.value());
      default -> Optional.empty();
    };
  }

  /** Not the name of a member, nor a literal inside a type. */
  private static boolean isValue(Node node) {
    Node parent = requireNonNull(node.parent());
    return node.isExpression()
        && !node.equals(parent.child(Slot.NAME))
        && !parent.is(Kind.QUALIFIED_NAME)
        && !parent.kind().isComposedType();
  }

  /** Nothing if the text is not one whole type, as when the compiler cut it short. */
  private Optional<String> qualified(String type, Set<String> declared) {
    SourceFile file = trees.parseOnce("expected.ts", "type Expected = " + type.strip() + ";");
    Node written = file.statements().size() == 1 ? file.statements().get(0).child(Slot.TYPE) : null;
    if (written == null
        || type.contains("...;")
        || type.contains("...>")
        || type.contains(" more ...")
        || Syntax.subtree(written).stream()
            .anyMatch(node -> node.is(Kind.IDENTIFIER) && node.value().isEmpty())) {
      return Optional.empty();
    }
    TreeMap<Integer, Node> names = new TreeMap<>();
    for (Node node : Syntax.subtree(written)) {
      Node name = node.is(Kind.TYPE_REFERENCE) ? node.child(Slot.TYPE_NAME) : null;
      if (name != null
          && exportsByName.containsKey(name.value())
          && !declared.contains(name.value())) {
        names.put(name.start(), name);
      }
    }
    StringBuilder text = new StringBuilder(file.text().substring(0, written.end()));
    for (Node name : names.descendingMap().values()) {
      text.replace(name.start(), name.end(), requireNonNull(exportsByName.get(name.value())));
    }
    return Optional.of(text.substring(written.start()));
  }
}
