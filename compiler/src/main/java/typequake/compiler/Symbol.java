package typequake.compiler;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** A declared name, with all the declarations that merge into it. */
public final class Symbol extends Subject {
  private static final Question<Type> TYPE =
      Question.plural("getTypesOfSymbols", "symbols", ReplyReader.TYPE);
  private static final Question<Type> PRESENT_TYPE =
      new Question<>("getNonMissingTypeOfSymbol", "symbol", ReplyReader.TYPE);
  private static final Question<Type> DECLARED_TYPE =
      new Question<>("getDeclaredTypeOfSymbol", "symbol", ReplyReader.TYPE);
  private static final Question<Symbol> ALIASED =
      new Question<>("getAliasedSymbol", "symbol", ReplyReader.SYMBOL);
  private static final Question<Symbol> MERGED =
      new Question<>("getMergedSymbol", "symbol", ReplyReader.SYMBOL);
  private static final Question<Symbol> PARENT =
      new Question<>("getParentOfSymbolForChecker", "symbol", ReplyReader.SYMBOL);
  private static final Question<List<Symbol>> EXPORTS =
      new Question<>("getExportsOfModule", "symbol", ReplyReader.SYMBOLS);
  private static final Question<List<Symbol>> OWN_EXPORTS =
      new Question<>("getExportsOfSymbol", "symbol", ReplyReader.SYMBOLS);
  private static final Question<List<Symbol>> MEMBERS =
      new Question<>("getMembersOfSymbol", "symbol", ReplyReader.SYMBOLS);

  private static final Question<Boolean> IS_READONLY =
      new Question<>("isReadonlySymbol", "symbol", ReplyReader.TRUTH);

  private final String reference;
  private int flags;
  private String name = "";
  private boolean hasPlainName;
  private List<String> handles = List.of();
  private boolean hasParent;

  private @Nullable List<Node> declarations;
  private @Nullable Node declaration;
  private @Nullable List<String> files;

  Symbol(String reference, ReplyReader reply) throws IOException {
    super(reply.checker());
    this.reference = reference;
    for (String field = reply.nextField(); field != null; field = reply.nextField()) {
      switch (field) {
        case "name" -> name = reply.text();
        case "flags" -> flags = reply.integer();
        case "declarations" -> handles = reply.list(ReplyReader::text);
        default -> {
          hasParent |= field.equals("parent") && reply.isObject();
          reply.skip();
        }
      }
    }
    boolean isEscaped = name.startsWith("___");
    hasPlainName = isEscaped || !name.startsWith("__");
    name = isEscaped ? name.substring(1) : name;
  }

  public Checker checker() {
    return checker;
  }

  public String name() {
    return name;
  }

  /**
   * False for symbol keys, {@code #private} names and the compiler's names for anonymous things.
   */
  public boolean hasPlainName() {
    return hasPlainName;
  }

  /** Whether it has any of these {@link SymbolFlag} bits. */
  public boolean is(int anyOf) {
    return (flags & anyOf) != 0;
  }

  public boolean isOptional() {
    return is(SymbolFlag.OPTIONAL);
  }

  /** The same for this symbol in every program that shares its first declaration; may be empty. */
  public String identity() {
    return handles.isEmpty() ? "" : handles.get(0);
  }

  /** The files that declare it, known without loading their trees. */
  public List<String> declaringFiles() {
    if (files == null) {
      files = handles.stream().map(checker.program()::pathOf).toList();
    }
    return files;
  }

  public boolean isDeclaredIn(Predicate<String> files) {
    return declaringFiles().stream().anyMatch(files);
  }

  /** True as well where nothing declares it. */
  public boolean isDeclaredOnlyIn(Predicate<String> files) {
    return declaringFiles().stream().allMatch(files);
  }

  public List<Node> declarations() {
    if (declarations == null) {
      declarations = handles.stream().map(checker.program()::node).toList();
    }
    return declarations;
  }

  public @Nullable Node declaration() {
    if (declaration == null && !handles.isEmpty()) {
      declaration = checker.program().node(identity());
    }
    return declaration;
  }

  /** The type annotation of its first declaration. */
  public @Nullable Node annotation() {
    Node first = declaration();
    return first == null ? null : first.child(Slot.TYPE);
  }

  /** Its type as a value. For an optional property that includes {@code undefined}. */
  public Type type() {
    return askType().get();
  }

  /** The same, but under exact optional properties without what being optional adds. */
  public Type presentType() {
    return isOptional() ? ask(PRESENT_TYPE).get() : type();
  }

  /** The type that a class, an interface, an enum or an alias declares. */
  public Type declaredType() {
    return ask(DECLARED_TYPE).get();
  }

  /** Follows imports and exports to the symbol that they name. */
  public Symbol resolved() {
    return is(SymbolFlag.ALIAS) && !is(SymbolFlag.VALUE | SymbolFlag.TYPE | SymbolFlag.NAMESPACE)
        ? ask(ALIASED).get()
        : this;
  }

  /**
   * The same for an alias that is a namespace too, as {@code export =} is beside exported types.
   */
  public Symbol aliased() {
    return is(SymbolFlag.ALIAS) && !is(SymbolFlag.VALUE) ? ask(ALIASED).get() : this;
  }

  /** The symbol that holds the declarations of every file, where several declare it. */
  public Symbol merged() {
    return ask(MERGED).get();
  }

  /** The module, namespace, class or enum that it is a member of. */
  public @Nullable Symbol parent() {
    return hasParent ? ask(PARENT).orNull() : null;
  }

  /** What a module or a namespace exports, {@code export *} included. */
  public List<Symbol> exports() {
    return ask(EXPORTS).get();
  }

  /** What a module's own statements export, even beside {@code export =}. */
  public List<Symbol> ownExports() {
    return ask(OWN_EXPORTS).get();
  }

  /** Whether it is a constant, a getter alone, or a {@code readonly} property. */
  public boolean isReadonly() {
    return ask(IS_READONLY).get();
  }

  /** What a module names with {@code export =}. */
  public @Nullable Symbol exportAssignment() {
    return ownExport("export=");
  }

  public @Nullable Symbol ownExport(String wanted) {
    return ownExports().stream().filter(each -> each.name.equals(wanted)).findFirst().orElse(null);
  }

  @Override
  public String toString() {
    return name;
  }

  /** All that a class or an interface itself declares, its signatures and type parameters too. */
  List<Symbol> members() {
    return ask(MEMBERS).get();
  }

  Asked<Type> askType() {
    return ask(TYPE);
  }

  /** Read from the declaration's handle, so that no tree has to be loaded. */
  boolean isDeclaredAs(Kind kind) {
    String handle = identity();
    return handle.startsWith(kind.code() + ".#", handle.indexOf('.') + 1);
  }

  @Override
  String reference() {
    return reference;
  }
}
