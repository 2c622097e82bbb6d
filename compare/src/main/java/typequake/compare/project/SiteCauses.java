package typequake.compare.project;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compare.Libraries;
import typequake.compare.Trees;
import typequake.compare.project.Blame.Suspects;
import typequake.compiler.CompilerOptions;
import typequake.compiler.Diagnostic;
import typequake.compiler.Engine;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Change.Cause;
import typequake.model.Side;

/** Says for each error that only one side of a project has what changed, and whose that is. */
final class SiteCauses {
  private static final String COMPILER = Substitution.COMPILER;

  private static final List<String> OF_FUNCTIONS =
      List.of("strict", "strictFunctionTypes", "strictBindCallApply");

  private record Site(Diagnostic error, Node node, Suspects suspects) {}

  private final String name;
  private final ProjectSides sides;
  private final Side side;
  private final ProjectView view;
  private final CauseNames names;
  private final Origins origins;
  private final Reach reach;
  private final Map<String, Site> sites = new LinkedHashMap<>();
  private final Map<String, Cause> causes = new HashMap<>();
  private final Set<Site> asked = new HashSet<>();

  /** The calls, assignments and names that fail. */
  private final Map<Node, Site> failures = new LinkedHashMap<>();

  /** The declarations whose written type or base fails, and the entries that are refused. */
  private final Map<Node, Site> broken = new HashMap<>();

  private final @Nullable InstallCauses installs;
  private final Libraries libraries;
  private @Nullable Set<String> withEarlierLibrary;

  /**
   * Finds the suspects of all errors together.
   *
   * @param name that of the project's package
   * @param side the one that has the errors, and that the view shows
   * @param otherView is opened only where packages differ
   */
  SiteCauses(
      String name,
      ProjectSides sides,
      Side side,
      ProjectView view,
      SideResult other,
      Supplier<ProjectView> otherView,
      Engine engine,
      List<Diagnostic> errors) {
    this.name = name;
    this.sides = sides;
    this.side = side;
    this.view = view;
    names = new CauseNames(name, engine);
    origins = new Origins(view.program.checker(), false);
    reach = new Reach(view.program.checker());
    libraries =
        new Libraries(
            new Trees(engine),
            sides.before(),
            sides.after(),
            side.pick(view.side, other).answer(),
            side.pick(other, view.side).answer());
    boolean packagesDiffer =
        !sides.replaced().isEmpty()
            || (sides.comparesCompilers()
                && (loadsCompiler(view.capture) || loadsCompiler(other.capture())));
    installs = packagesDiffer ? new InstallCauses(side, view, otherView.get(), names) : null;
    Set<String> seen = new HashSet<>();
    List<Diagnostic> placed =
        errors.stream()
            .filter(error -> view.has(error.file()) && seen.add(error.identity()))
            .toList();
    view.check(placed.stream().map(Diagnostic::file).toList());
    Blame blame = new Blame(view);
    for (Site site :
        view.program
            .checker()
            .mapInWaves(
                placed,
                error -> {
                  Node node = view.nodeOf(error);
                  return new Site(error, node, blame.of(node, error.code()));
                })) {
      sites.put(site.error.identity(), site);
      spoiledBy(site.node).ifPresent(declaration -> broken.putIfAbsent(declaration, site));
      Node parent = Blame.accessOf(site.node).parent();
      if (parent != null && Origins.isEntry(parent) && parent.start() == site.node.start()) {
        broken.putIfAbsent(parent, site);
      }
      if (Stream.of(Blame.MISFIT, ErrorCodes.WRONG_CALL)
          .anyMatch(codes -> codes.contains(site.error.code()))) {
        (parent != null && Origins.isAssignment(parent)
                ? Optional.of(parent)
                : Origins.callAround(site.node))
            .ifPresent(failed -> failures.putIfAbsent(failed, site));
      } else if (Stream.of(
              ErrorCodes.UNRESOLVED_NAME, ErrorCodes.NO_TYPES, ErrorCodes.NO_SUCH_MEMBER)
          .anyMatch(codes -> codes.contains(site.error.code()))) {
        failures.putIfAbsent(Blame.accessOf(site.node), site);
      }
    }
  }

  Cause of(Diagnostic error) {
    Site site = sites.get(error.identity());
    if (site == null) {
      return error.file().isEmpty()
          ? new Cause("its options", name)
          : new Cause("the compiler's library", COMPILER);
    } else if (!causes.containsKey(error.identity())) {
      asked.add(site);
      causes.put(error.identity(), find(site));
      asked.remove(site);
    }
    return requireNonNull(causes.get(error.identity()));
  }

  private Cause find(Site site) {
    boolean readsElement =
        sides.varied().has("noUncheckedIndexedAccess")
            && site.suspects.direct().stream()
                .anyMatch(
                    each ->
                        each.is(Kind.ELEMENT_ACCESS_EXPRESSION) || each.is(Kind.INDEX_SIGNATURE));
    if (readsElement
        || (site.suspects.isExact() && sides.varied().has(CompilerOptions.EXACT_OPTIONALS))) {
      return ofOption(site);
    }
    Optional<InstallCauses> differing = Optional.ofNullable(installs);
    Optional<Cause> changed =
        brokenBehind(site)
            .map(root -> of(root.error))
            .or(() -> differing.flatMap(each -> each.lostName(site.node)))
            .or(() -> rootOf(site).map(root -> of(root.error)))
            .or(() -> differing.flatMap(each -> each.behind(site.node, site.error, site.suspects)))
            .or(() -> inLibrary(site));
    if (changed.isPresent() || !sides.varied().isEmpty()) {
      return changed.orElseGet(() -> ofOption(site));
    }
    return sides.comparesCompilers() || sides.replaced().isEmpty()
        ? new Cause("the checker, which changed where it gives " + site.error.label(), COMPILER)
        : new Cause(
            "the replacement of " + String.join(", ", sides.replaced()),
            sides.replaced().iterator().next());
  }

  private Cause ofOption(Site site) {
    List<Node> direct = site.suspects.direct();
    if (site.suspects.reason() == Misfits.Reason.OTHER
        && Blame.MISFIT.contains(site.error.code())
        && OF_FUNCTIONS.stream().noneMatch(sides.varied()::has)) {
      // What refuses is as it was, so the option has changed what is inferred for the value.
      direct =
          origins
              .of(Blame.valueAt(Blame.accessOf(site.node)))
              .filter(each -> view.capture.isPrivate(ProjectView.pathOf(each)))
              .stream()
              .toList();
    }
    return names.of(direct.isEmpty() ? List.of(site.node) : direct, view.capture, "");
  }

  /** The declaration whose written type has this node, or the one that it names as a base. */
  private static Optional<Node> spoiledBy(Node node) {
    return node.ancestors()
        .filter(each -> Syntax.isDeclaration(each) || each.is(Kind.INDEX_SIGNATURE))
        .findFirst()
        .filter(
            each ->
                Stream.concat(
                        Stream.ofNullable(each.child(Slot.TYPE)),
                        Syntax.heritage(each).stream().map(base -> base.children().get(0)))
                    .anyMatch(part -> part.contains(node)));
  }

  /**
   * An error in one of the user's own declarations that take part, which has to be mended first.
   */
  private Optional<Site> brokenBehind(Site site) {
    if (broken.isEmpty() || spoiledBy(site.node).isPresent()) {
      return Optional.empty();
    }
    Node value = Blame.valueAt(Blame.accessOf(site.node));
    Stream<Node> ofValue =
        Stream.of(value)
            .filter(
                each ->
                    site.suspects.reason() != null
                        && (each.isExpression() || Origins.isEntry(each)))
            .flatMap(each -> Stream.ofNullable(view.program.checker().typeAt(each).symbol()))
            .flatMap(symbol -> symbol.declarations().stream());
    // A parameter without a type gets it from a declaration around it, or from what is called.
    Stream<Node> context =
        Reach.untypedAt(site.node).stream()
            .flatMap(
                untyped ->
                    Stream.concat(
                        untyped.ancestors().takeWhile(each -> !each.is(Kind.BLOCK)),
                        origins.trail(untyped).stream()
                            .flatMap(step -> origins.of(step).stream())));
    return Stream.of(
            context, ofValue, site.suspects.direct().stream(), site.suspects.involved().stream())
        .flatMap(nodes -> nodes)
        .map(broken::get)
        .filter(root -> root != null && !asked.contains(root))
        .findFirst();
  }

  /**
   * An error that this one only follows from: a failed call infers nothing, nor does a failed
   * assignment narrow.
   */
  private Optional<Site> rootOf(Site site) {
    Node node = Blame.accessOf(site.node);
    boolean isMisfit = Blame.MISFIT.contains(site.error.code());
    Optional<Node> call = Origins.callAround(node).filter(each -> isMisfit);
    Node value =
        Blame.castAt(node, site.error.code())
            .map(Blame::valueOf)
            .orElse(isMisfit ? Blame.valueAt(node) : node);
    return Stream.concat(Stream.of(value), call.stream())
        .filter(start -> !failures.isEmpty())
        .flatMap(start -> origins.trail(start).stream())
        .filter(step -> step.isExpression() && !call.equals(Optional.of(step)))
        .flatMap(step -> failures.keySet().stream().filter(failed -> spoils(failed, step)))
        .map(failures::get)
        .filter(root -> !asked.contains(root))
        .findFirst();
  }

  private boolean spoils(Node failed, Node step) {
    if (Origins.isAssignment(failed)) {
      return failed.file().equals(step.file())
          && failed.end() < step.start()
          && failed.required(Slot.LEFT).text().equals(step.text())
          && failed
              .ancestors()
              .filter(each -> each.kind().isFunction())
              .limit(1)
              .allMatch(each -> each.contains(step));
    }
    return failed.equals(step) && (!Origins.isCall(failed) || origins.infers(failed));
  }

  /** The library is the cause only if the error goes with the first compiler's. */
  private Optional<Cause> inLibrary(Site site) {
    if (!sides.comparesCompilers() || side != Side.AFTER) {
      return Optional.empty();
    } else if (withEarlierLibrary == null) {
      withEarlierLibrary = new HashSet<>();
      try (Program program = view.withLibrary(libraries.earlier())) {
        program
            .typeErrors(
                sites.values().stream().map(each -> each.node.file().path()).distinct().toList())
            .forEach(
                error ->
                    requireNonNull(withEarlierLibrary)
                        .add(ProjectView.inTree(error.file()) + ":" + error.line()));
      }
    }
    if (withEarlierLibrary.contains(site.error.file() + ":" + site.error.line())) {
      return Optional.empty();
    }
    // Nearly every large interface has some new member, so members go first.
    return Stream.concat(site.suspects.direct().stream(), site.suspects.involved().stream())
        .map(Drift::declarationAt)
        .filter(this::differsInLibrary)
        .findFirst()
        .or(
            () ->
                reach.nearest(site.node, each -> !each.has(Slot.MEMBERS) && differsInLibrary(each)))
        .or(() -> reach.nearest(site.node, this::differsInLibrary))
        .map(node -> names.of(List.of(node), view.capture, ""))
        .or(
            () ->
                view.inEngine(site.error)
                    .map(error -> new Cause("the compiler's library", COMPILER)));
  }

  private boolean differsInLibrary(Node node) {
    return Types.isLibrary(node.file().path()) && libraries.differIn(Syntax.symbolOf(node));
  }

  private static boolean loadsCompiler(Capture capture) {
    return capture.paths().stream()
        .flatMap(path -> capture.ownerOf(path).stream())
        .anyMatch(file -> file.owner().isNamed(COMPILER));
  }
}
