package typequake.analyzer.witness;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Step;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.surface.Use;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Symbol;
import typequake.compiler.SymbolFlag;
import typequake.compiler.Type;
import typequake.compiler.TypeFlag;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;

/** Where values of the standard library enter and leave a package, for scans and comparisons. */
public final class LibraryUses {
  /** The id of the rule that judges them in a scan. */
  public static final String RULE = "library-misfit";

  private static final Set<String> BUFFERS = Set.of("ArrayBuffer", "ArrayBufferLike");

  /** An interface with the name of a global, and at least so many of its members, means that. */
  private static final int TELLING_MEMBERS = 5;

  /**
   * An input, with an everyday value that may be meant for it.
   *
   * @param type of the value, as code writes it
   * @param standsFor the library's type, if the package has written its own for that
   */
  public record Input(Use use, String type, @Nullable Type standsFor) {
    public boolean isBytes() {
      return type.equals("Uint8Array");
    }

    /** The statement that passes the value. */
    public String pass(Draft draft) {

      return Calls.supply(
          draft, use, isBytes() ? "new Uint8Array(8)" : draft.value("everyday", type));
    }
  }

  private LibraryUses() {}

  /** Whether the walk has to look at a plain member. */
  public static boolean isSought(Node declaration) {
    return declaration.find(Kind.IDENTIFIER).stream()
        .map(Node::value)
        .anyMatch(
            name -> name.endsWith("Array") || name.contains("Buffer") || name.equals("fetch"));
  }

  /** The libraries with es2022 for the language, under which fewer members tell types apart. */
  public static ObjectNode olderLibrary(CompilerOptions settings) {
    Stream<String> others =
        settings.list("lib").stream()
            .filter(name -> !name.toLowerCase(Locale.ROOT).startsWith("es"));
    return CompilerOptions.NONE
        .with("lib", Stream.concat(Stream.of("es2022"), others).toList())
        .json();
  }

  /** The uses that give the consumer a global class or interface, by that type's text. */
  public static Map<String, List<Use>> results(Surface surface, Predicate<Type> wanted) {
    return surface
        .uses(
            use ->
                use.isReceived()
                    && isWritten(use)
                    && use.type().generic().isClassOrInterface()
                    && !Types.isList(use.type())
                    && wanted.test(use.type())
                    && isForeignGlobal(surface, use.type().symbol()))
        .stream()
        .collect(groupingBy(use -> use.type().toString(), LinkedHashMap::new, toList()));
  }

  /** Whether it is a view of a buffer that may be shared, as a bare {@code Uint8Array} is. */
  public static boolean mayBeShared(Type type) {
    Symbol buffer =
        type.typeArguments().size() == 1 ? type.typeArguments().get(0).aliasSymbol() : null;
    return buffer != null && BUFFERS.contains(buffer.name()) && type.lookUp("buffer") != null;
  }

  public static List<Input> inputs(Surface surface) {
    List<Input> inputs = new ArrayList<>();
    surface.<Input>judgeUses(
        inputs::add,
        (use, found) -> {
          Step step = whole(use).step();
          if (use.isInput()
              && isWritten(use)
              && use.type().is(TypeFlag.OBJECT)
              && (step instanceof Step.Parameter || step instanceof Step.Property)) {
            bytes(use).or(() -> fetch(use)).or(() -> standIn(surface, use)).ifPresent(found);
          }
        });
    return inputs;
  }

  /** The parameter, property or function that has the use's type. */
  public static Node declarationOf(Surface surface, Use use) {
    Step step = use.step();
    Node node = use.place();
    if (step instanceof Step.Member || step instanceof Step.Argument) {
      return declarationOf(surface, use.holder());
    } else if (step instanceof Step.Parameter parameter) {
      node = parameter.signature().parameters().get(parameter.index()).declaration();
    } else if (step instanceof Step.Property property) {
      node = property.symbol().declaration();
    } else if (step instanceof Step.Result result) {
      node = result.signature().declaration();
    }
    Node own = node != null && surface.unit().judges(node) ? node : use.place();
    return own.outwards().filter(each -> each.has(Slot.NAME)).findFirst().orElse(own);
  }

  /** The union that it is a member of, or else itself. */
  private static Use whole(Use use) {
    return use.step() instanceof Step.Member ? use.holder() : use;
  }

  private static boolean isWritten(Use use) {
    return !use.isInsideInstance() && !(use.step() instanceof Step.Part);
  }

  private static boolean isForeignGlobal(Surface surface, @Nullable Symbol symbol) {
    return symbol != null
        && !surface.unit().judges(symbol)
        && symbol.equals(surface.checker().global(symbol.name(), SymbolFlag.TYPE));
  }

  private static Optional<Input> bytes(Use use) {
    Symbol symbol = use.type().symbol();
    boolean takesOnlyBuffers =
        symbol != null
            && BUFFERS.contains(symbol.name())
            && use.place().find(Kind.IDENTIFIER).stream()
                .map(Node::value)
                .anyMatch(BUFFERS::contains)
            && whole(use).type().members().stream().allMatch(each -> each.lookUp("buffer") == null);
    return takesOnlyBuffers ? Optional.of(new Input(use, "Uint8Array", null)) : Optional.empty();
  }

  /** An option {@code fetch} that is to give a response. */
  private static Optional<Input> fetch(Use use) {
    if (!(whole(use).step() instanceof Step.Property option
            && option.symbol().name().equals("fetch"))
        || !option.symbol().isOptional()
        || use.type().checker().global("fetch", SymbolFlag.VALUE) == null) {
      return Optional.empty();
    }
    return Types.calls(use.type()).stream()
        .map(call -> call.result().awaited())
        .filter(response -> response != null && response.lookUp("status") != null)
        .findFirst()
        .map(response -> new Input(use, "typeof fetch", null));
  }

  /** The package's own {@code BlobLike} or {@code AbortSignal}, with members of the real one. */
  private static Optional<Input> standIn(Surface surface, Use use) {
    Type type = use.type();
    Symbol own = type.aliasSymbol() != null ? type.aliasSymbol() : type.symbol();
    if (own == null
        || own.is(SymbolFlag.CLASS)
        || !own.isDeclaredOnlyIn(surface.unit().judged()::contains)) {
      return Optional.empty();
    }
    String name = own.name().replaceFirst("Like$", "");
    Symbol global = surface.checker().global(name, SymbolFlag.INTERFACE);
    if (global == null
        || !global.is(SymbolFlag.VARIABLE)
        || !global.isDeclaredIn(Types::isLibrary)
        || !global.declaredType().typeParameters().isEmpty()) {
      return Optional.empty();
    }
    Type real = global.declaredType();
    Predicate<Symbol> isShared = each -> real.property(each.name()) != null;
    boolean isMeant =
        type.properties().stream().allMatch(isShared.or(Symbol::isOptional))
            && type.properties().stream().filter(isShared).count()
                >= (name.equals(own.name()) ? TELLING_MEMBERS : 2);
    return isMeant ? Optional.of(new Input(use, name, real)) : Optional.empty();
  }
}
