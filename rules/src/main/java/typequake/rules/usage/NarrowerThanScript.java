package typequake.rules.usage;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.surface.Signatures;
import typequake.analyzer.surface.Surface;
import typequake.analyzer.surface.Types;
import typequake.analyzer.witness.Calls;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.Symbol;
import typequake.compiler.Type;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.SourceFile;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;
import typequake.rules.internal.Phrases;
import typequake.rules.usage.Trail.Spot;

/** Makes the calls that the script provides for, where the declarations seem to refuse them. */
public final class NarrowerThanScript extends BuiltInRule {
  static final Set<Integer> REFUSED =
      Set.of(2322, 2345, 2353, 2554, 2559, 2560, 2561, 2575, 2739, 2741, 2769, 2820);

  /** Words with which an author says that users should not rely on something. */
  static final Pattern DISOWNED =
      Pattern.compile(
          "(?i)deprecat|legacy|backwards?.compat|(not |un)documented|@internal|@private|obsolete|removed in|~~");

  public NarrowerThanScript() {
    super(
        "narrower-than-script",
        "calls",
        Severity.WARNING,
        "The declarations refuse an argument or an option that the script provides for.");
  }

  @Override
  public void find(Surface surface, Consumer<Candidate> report) {
    Set<String> known = new HashSet<>();
    Input.judge(
        surface,
        candidate -> {
          known.addAll(candidate.isMinor() ? List.of() : candidate.members());
          report.accept(weigh(candidate, surface));
        },
        (input, found) -> {
          for (Spot spot : input.spots()) {
            TypeTest.accepting(spot.node())
                .filter(test -> isRefused(input, spot, test))
                .forEach(test -> found.accept(tested(input, test)));
            spot.preset()
                .or(() -> input.trail().standIn(spot))
                .filter(preset -> isRequired(input, preset))
                .ifPresent(preset -> found.accept(required(input, preset)));
          }
          Callbacks.judge(input, found);
          input.spots().stream()
              .limit(1)
              .filter(spot -> isMissing(input, spot))
              .forEach(spot -> found.accept(missing(input, spot)));
        });
    if (!surface.unit().scripts().isEmpty()) {
      Consumer<Candidate> weighed = candidate -> report.accept(weigh(candidate, surface));
      MisspeltName.slips(surface).values().forEach(used -> known.add(used.value()));
      new ListedOptions(surface).find(known, weighed);
      surface.judge(
          Implementation.all(surface),
          function -> function.use().place(),
          weighed,
          (function, found) -> ExtraParameters.judge(surface, function, found));
      ListedValues.find(surface, weighed);
    }
  }

  /** An author whose compiler wrote both files has seen the difference. */
  private static Candidate weigh(Candidate candidate, Surface surface) {
    Workspace workspace = surface.unit().workspace();

    Candidate.Citation cited = requireNonNull(candidate.citation());
    return candidate
        .minorIf("one source", isEmitted(candidate.place().file(), workspace))
        .minorIf(
            "disowned",
            workspace
                .text(cited.path())
                .lines()
                .skip(Math.max(0, cited.line() - 4))
                .limit(6)
                .anyMatch(line -> line.length() < 200 && DISOWNED.matcher(line).find()));
  }

  /** A compiler writes to a folder, and no blank line. A bundler has none between members. */
  static boolean isEmitted(SourceFile file, Workspace workspace) {
    String path = workspace.relative(file.path());
    String text = file.text().replace("\r", "");
    return workspace.library().isEmpty()
        && (path.matches("(dist|build|out)\\b.*/.*")
            ? !text.contains(";\n\n ") && !text.contains(";\n\n\t")
            : path.contains("/") && !text.contains("\n\n"));
  }

  static List<OptionList> readmeLists(Surface surface) {
    return surface.share(OptionList.class, () -> OptionList.inReadme(readme(surface)));
  }

  static String readme(Surface surface) {
    Workspace workspace = surface.unit().workspace();
    return surface.share(
        NarrowerThanScript.class, () -> workspace.readme().map(workspace::text).orElse(""));
  }

  private static boolean isRefused(Input input, Spot spot, TypeTest test) {
    if (input.written() == null || input.takenFrom(input.index()).anyMatch(test::overlaps)) {
      return false;
    }
    // A callback may stand for a later parameter of the script. The package's own objects, such as
    // the nodes of a tree, seldom come from users.
    boolean isPlain =
        input.option().isEmpty()
            && !input.trail().shiftsArguments()
            && Types.present(Types.bound(input.type())).stream()
                .noneMatch(
                    type ->
                        Types.isFunction(type)
                            || (Types.isObject(type)
                                && !input.takesOptions()
                                && !type.isDeclaredIn(Types::isLibrary)));
    return (input.option().isEmpty() ? isPlain : input.takesOptions())
        && input.trail().isDirect(spot)
        && input.trail().rivals(spot, spot.option()).noneMatch(test::mayPass);
  }

  private static Candidate tested(Input input, TypeTest test) {
    String message = "The script tests %s for %s and goes on with it, but its type refuses that.";
    return input
        .candidate(
            requireNonNull(input.written()),
            test.node(),
            message.formatted(input.name(), test.phrase()))
        .fix("Add it to the type, if users may pass it.")
        .shapeIf("a tested type", true)
        .witness(
            draft -> {
              String value = test.isLiteral() ? test.type() : draft.value("tested", test.type());
              write(draft, input, input.call(draft, value));
            });
  }

  private static boolean isRequired(Input input, Node preset) {
    if (input.written() == null || !input.option().isEmpty()) {
      return input.takesOptions()
          && input.objects().stream()
              .map(each -> each.property(input.option()))
              .allMatch(each -> each != null && !each.isOptional() && each.annotation() != null);
    }
    // The script's `{}` or `[]` may only serve to reach its own checks, or to do nothing.
    boolean isUsable =
        !preset.is(Kind.OBJECT_LITERAL_EXPRESSION, Kind.ARRAY_LITERAL_EXPRESSION)
            || (input.takesOptions()
                && Input.OPTIONS.matcher(input.parameter().name()).find()
                && input.objects().get(0).properties().stream().allMatch(Symbol::isOptional));
    return isUsable
        && input.overloads().stream().allMatch(each -> Signatures.required(each) > input.index())
        && Signatures.required(input.signature()) == input.index() + 1;
  }

  private static Candidate required(Input input, Node preset) {
    String message = "%s is required, though the script gives it the default %s.";
    return input
        .candidate(
            requireNonNull(input.written()),
            preset,
            message.formatted(input.name(), Phrases.code(preset.text())))
        .fix("Make it optional.")
        .shapeIf("a default", true)
        .witness(draft -> write(draft, input, input.callWithout(draft)));
  }

  private static boolean isMissing(Input input, Spot spot) {
    return !input.option().isEmpty()
        && input.takesOptions()
        && input.takenFrom(0).findAny().isEmpty()
        && input.spots().stream()
            .map(Spot::node)
            .allMatch(node -> TypeTest.accepts(node, true) && !Js.isCalled(node))
        && input.trail().isDirect(spot)
        && !input.trail().sets(spot)
        && isDocumented(input, spot);
  }

  private static Candidate missing(Input input, Spot spot) {
    Type holder = input.objects().get(0);
    Node own = Optional.ofNullable(holder.symbol()).map(Symbol::declaration).orElse(null);
    Node place =
        own != null && input.surface().unit().judges(own)
            ? own
            : requireNonNull(input.parameter().declaration());
    String message =
        "The script reads the option %s, and the documentation names it, but %s lacks it.";
    return input
        .candidate(
            place,
            spot.node(),
            message.formatted(
                input.name(),
                holder.aliasSymbol() == null && holder.toString().startsWith("{")
                    ? "the type"
                    : Phrases.of(holder)))
        .about(place, List.of(input.option()))
        .fix("Declare the option.")
        .shapeIf("a missing option", true)
        .witness(draft -> write(draft, input, input.call(draft, draft.unused())));
  }

  /** In a list of the README with another of these options, or as {@code options.name}. */
  private static boolean isDocumented(Input input, Spot spot) {

    String name = "(?!_|length)" + Pattern.quote(input.option());
    Pattern mention = Pattern.compile("\\b(opt(ion)?s?|config|settings)[.]%s\\b".formatted(name));
    Stream<Node> comments =
        spot.frame().code().outwards().limit(4).flatMap(node -> node.docComments().stream());
    return Stream.concat(
                Stream.of(readme(input.surface())),
                comments.map(each -> each.file().text().substring(each.fullStart(), each.end())))
            .flatMap(String::lines)
            .filter(DISOWNED.asPredicate().negate())
            .anyMatch(mention.asPredicate())
        || readmeLists(input.surface()).stream()
            .map(OptionList::names)
            .filter(names -> names.contains(input.option()))
            .flatMap(Set::stream)
            .anyMatch(other -> input.objects().get(0).property(other) != null);
  }

  static void write(Draft draft, Input input, String claim) {
    draft.control(input.pass(draft, Calls.argument(draft, input.parameter().type(), true)));
    draft.claim(claim, REFUSED);
  }
}
