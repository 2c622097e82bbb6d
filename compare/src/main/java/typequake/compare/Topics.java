package typequake.compare;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.surface.Syntax;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Change;
import typequake.model.Side;

/** Names the change of the compiler that an error comes from: its code, and the library's part. */
record Topics(ComparisonContext context, Libraries libraries) {

  /** A message has its names and types in quotes. They only sort errors, and never match them. */
  private static final Pattern QUOTED = Pattern.compile("'([^'\n]*)'");

  private static final Pattern NAME =
      Pattern.compile("(?<![\\w$.\"])[A-Za-z_][\\w$]*(?![\\w$]*\\??[:(\"])");

  /** The error stands at its site, or the code that has it leads there. */
  Change.Topic of(OneSidedError each, Causes.Cause cause, @Nullable References references) {
    Diagnostic error = each.error();
    CodeSite site = each.site();
    if (!context.request().replaced().isEmpty() || cause.isTopic()) {
      return cause.asTopic();
    }
    if (error.file().startsWith(Diagnostic.LIBRARY)) {
      String name = site.symbol().split("\\.", 2)[0];
      return new Change.Topic(error.label() + " in the compiler's own " + name, name);
    }
    if (!context.request().comparesCompilers() || ErrorCodes.isAboutGrammar(error.code())) {
      return new Change.Topic(error.label(), null);
    }
    String library =
        Stream.concat(
                mergedName(error, each.side()).filter(libraries::differIn).stream(),
                namesIn(error)
                    .filter(
                        name -> libraries.differIn(name) && !isShadowed(name, site, references)))
            .findFirst()
            .orElse(null);
    return new Change.Topic(error.label() + (library == null ? "" : " with " + library), library);
  }

  /** The global whose declaration holds the error, and which the library may declare too. */
  private Optional<String> mergedName(Diagnostic error, Side side) {
    return context
        .compiler(side)
        .text(error.file())
        .filter(text -> EntryFinder.isDeclaration(error.file()))
        .map(text -> context.trees().nodeAt(error, text))
        .filter(Topics::isGlobal)
        .map(node -> Syntax.symbolOf(node).split("\\.", 2)[0]);
  }

  private static boolean isGlobal(Node node) {
    return node.outwards()
        .filter(
            each ->
                Syntax.isGlobalBlock(each)
                    || (each.is(Kind.MODULE_DECLARATION)
                        && each.required(Slot.NAME).is(Kind.STRING_LITERAL)))
        .findFirst()
        .map(Syntax::isGlobalBlock)
        .orElse(!node.file().isModule());
  }

  /** A quote that is one name comes first: a name inside a type is often incidental. */
  private static Stream<String> namesIn(Diagnostic error) {
    return QUOTED
        .matcher(
            error
                .text()
                .replaceAll(
                    "(?i)\\b(property|parameters?|name|member) '[a-z_][\\w$]*'( and '[\\w$]+')?",
                    ""))
        .results()
        .flatMap(quote -> NAME.matcher(quote.group(1)).results())
        .sorted(Comparator.comparing(name -> name.start() > 0))
        .map(MatchResult::group)
        .distinct();
  }

  private static boolean isShadowed(String name, CodeSite site, @Nullable References references) {
    return references != null
        && references.declarationAt(site).stream()
            .flatMap(
                start ->
                    Stream.concat(
                        start.outwards().filter(node -> !isGlobal(node)),
                        references.reachedFrom(start).stream()))
            .map(node -> node.child(Slot.NAME))
            .anyMatch(declared -> declared != null && declared.value().equals(name));
  }
}
