package typequake.compiler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Node;

/** Questions about what a program's declarations mean. Each is sent to the compiler once. */
public final class Checker {
  private static final Question<Type> TYPE_AT =
      Question.plural("getTypeAtLocations", "locations", ReplyReader.TYPE);
  private static final Question<Symbol> SYMBOL_AT =
      Question.plural("getSymbolsAtLocations", "locations", ReplyReader.SYMBOL);
  private static final Question<Symbol> SHORTHAND_VALUE =
      new Question<>("getShorthandAssignmentValueSymbol", "location", ReplyReader.SYMBOL);
  private static final Question<Signature> CALLED =
      new Question<>(
          "getResolvedSignature", "location", Question.Reading.of(ReplyReader::signature));
  private static final Question<Symbol> MODULE =
      new Question<>("getSymbolOfSourceFile", "file", ReplyReader.SYMBOL);
  private static final Question<Symbol> GLOBAL =
      new Question<>("resolveName", "name", ReplyReader.SYMBOL);
  private static final Question<Type> TYPE_IN_FILE =
      new Question<>("getTypeAtPosition", "file", ReplyReader.TYPE);
  private static final Question<Symbol> SYMBOL_IN_FILE =
      new Question<>("getSymbolAtPosition", "file", ReplyReader.SYMBOL);
  private static final Question<Type> STRING =
      new Question<>("getStringLiteralType", "value", ReplyReader.TYPE);

  private static final Question<Boolean> IS_OPTIONAL =
      new Question<>("isOptionalParameter", "location", ReplyReader.TRUTH);

  private static final Question<Type> CONTEXT =
      new Question<>("getContextualType", "location", ReplyReader.TYPE);

  final Map<Long, Symbol> symbols = new HashMap<>();
  final Map<Long, Signature> signatures = new HashMap<>();

  private final Program program;
  private final QuestionQueue queue;
  private final String requestStart;
  private @Nullable Checker guest;
  private @Nullable Type[] types = new Type[1024];

  private final Map<Object, Asked<Type>> typesAtNodes = new HashMap<>();
  private final Map<Node, Asked<Symbol>> symbolsAtNodes = new HashMap<>();
  private final Map<String, Asked<?>> others = new HashMap<>();

  Checker(Program program) {
    this.program = program;
    queue = program.engine().queue();
    String about = program.about().toString();
    requestStart = about.substring(0, about.length() - 1) + ",";
  }

  /**
   * Does some work for each item, with few round trips. An item that needs an answer is put aside
   * and its question queued. Then all questions go out together, and those items start again. So
   * the work must be safe to repeat, and items finish in no fixed order. Waves may nest.
   */
  public <T> void inWaves(Collection<T> items, Consumer<? super T> work) {
    queue.inWaves(items, work);
  }

  /** The same for several pieces of work, of which none waits for another. */
  @SafeVarargs
  public final <T> void inWaves(Collection<T> items, Consumer<? super T>... pieces) {
    List<Runnable> all = new ArrayList<>(items.size() * pieces.length);
    for (T item : items) {
      for (Consumer<? super T> piece : pieces) {
        all.add(() -> piece.accept(item));
      }
    }
    queue.inWaves(all, Runnable::run);
  }

  /** The same for work that has a result. The results are in the order of the items. */
  public <T, R> List<R> mapInWaves(List<T> items, Function<? super T, R> work) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    queue.inWaves(
        IntStream.range(0, items.size()).boxed().toList(),
        at -> results.set(at, work.apply(items.get(at))));
    return results;
  }

  /** The items that pass a test, in their order. */
  public <T> List<T> filterInWaves(List<T> items, Predicate<? super T> test) {
    List<Boolean> passes = mapInWaves(items, test::test);
    return IntStream.range(0, items.size()).filter(passes::get).mapToObj(items::get).toList();
  }

  /** Runs work that cannot be repeated to its end, even when it is called from inside a wave. */
  public <T> T outsideWaves(Supplier<T> work) {
    return queue.outsideWaves(work);
  }

  /** From now on, the other one answers for the nodes of files that this program lacks. */
  public void admit(Checker other) {
    guest = other;
  }

  public Type undefinedType() {
    return intrinsic("getUndefinedType");
  }

  public Type stringType() {
    return intrinsic("getStringType");
  }

  public Type numberType() {
    return intrinsic("getNumberType");
  }

  public Type unknownType() {
    return intrinsic("getUnknownType");
  }

  public Type literal(String value) {
    return ask(STRING, Wire.quote(value)).get();
  }

  /** The type that a type node denotes, or that a declaration or an expression has. */
  public Type typeAt(Node node) {
    return askTypeAt(node).get();
  }

  /** The same by an offset, for a file whose tree is not needed. */
  public Type typeAt(String file, int offset) {
    return ask(TYPE_IN_FILE, Wire.quote(file) + ",\"position\":" + offset).get();
  }

  /** Queues the questions, which go out with the next one whose answer is needed. */
  public void prefetchTypesAt(Collection<Node> nodes) {
    nodes.forEach(this::askTypeAt);
  }

  /** What a name declares or refers to; imports are not followed. */
  public @Nullable Symbol symbolAt(Node name) {
    return askSymbolAt(name).orNull();
  }

  /** The same by an offset, for a file whose tree is not needed. */
  public @Nullable Symbol symbolAt(String file, int offset) {
    return ask(SYMBOL_IN_FILE, Wire.quote(file) + ",\"position\":" + offset).orNull();
  }

  /** The variable that {@code { name }} reads. */
  public @Nullable Symbol valueOfShorthand(Node property) {
    return homeOf(property).ask(SHORTHAND_VALUE, quoted(property)).orNull();
  }

  public void prefetchSymbolsAt(Collection<Node> names) {
    names.forEach(this::askSymbolAt);
  }

  public void prefetchTypesOf(Collection<Symbol> wanted) {
    wanted.forEach(Symbol::askType);
  }

  /** A parameter with a default value is not, if a required one follows. */
  public boolean isOptionalParameter(Node parameter) {
    return homeOf(parameter).ask(IS_OPTIONAL, quoted(parameter)).get();
  }

  /** The type that the place of an expression expects of it. */
  public @Nullable Type expectedAt(Node expression) {
    return homeOf(expression).ask(CONTEXT, quoted(expression)).orNull();
  }

  /** The signature that a call picks. */
  public @Nullable Signature calledAt(Node call) {
    return homeOf(call).ask(CALLED, quoted(call)).orNull();
  }

  /** The module that a file is; null for a script. */
  public @Nullable Symbol moduleOf(String path) {
    return ask(MODULE, Wire.quote(path)).orNull();
  }

  /** What a name means in a file that declares nothing. */
  public @Nullable Symbol global(String name, int meaning) {
    return ask(GLOBAL, Wire.quote(name) + ",\"meaning\":" + meaning).orNull();
  }

  Program program() {
    return program;
  }

  QuestionQueue queue() {
    return queue;
  }

  /** The start of a request's parameters, which names the program. */
  String requestStart() {
    return requestStart;
  }

  /** For a question that no type, symbol or signature keeps itself. */
  @SuppressWarnings("unchecked")
  <A> Asked<A> ask(Question<A> question, String subject) {
    return (Asked<A>)
        others.computeIfAbsent(
            question.method() + subject, key -> new Asked<>(this, question, subject));
  }

  @Nullable Type knownType(int id) {
    return id < types.length ? types[id] : null;
  }

  Type learn(Type type) {
    if (type.id() >= types.length) {
      types = Arrays.copyOf(types, 2 * type.id());
    }
    types[type.id()] = type;
    return type;
  }

  private Checker homeOf(Node node) {
    return guest == null || program.has(node.file().path()) ? this : guest;
  }

  private Asked<Type> askTypeAt(Node node) {
    Checker home = homeOf(node);
    // A keyword such as `string` means the same everywhere.
    return home.typesAtNodes.computeIfAbsent(
        node.kind().isTypeKeyword() ? node.kind() : node,
        key -> new Asked<>(home, TYPE_AT, quoted(node)));
  }

  private Asked<Symbol> askSymbolAt(Node name) {
    Checker home = homeOf(name);
    return home.symbolsAtNodes.computeIfAbsent(
        name, key -> new Asked<>(home, SYMBOL_AT, quoted(name)));
  }

  private static String quoted(Node node) {
    return '"' + node.handle() + '"';
  }

  /** Such a request has no subject, so the compiler is given a field that it passes over. */
  private Type intrinsic(String method) {
    return ask(new Question<>(method, "unused", ReplyReader.TYPE), "0").get();
  }
}
