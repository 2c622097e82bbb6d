package typequake.compare.project;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import typequake.analyzer.surface.Syntax;
import typequake.analyzer.surface.Types;
import typequake.compare.project.Blame.Suspects;
import typequake.compiler.Diagnostic;
import typequake.compiler.ErrorCodes;
import typequake.compiler.syntax.Kind;
import typequake.compiler.syntax.Node;
import typequake.compiler.syntax.Slot;
import typequake.model.Change.Cause;
import typequake.model.PackageNames;
import typequake.model.Side;

/** Finds the cause of an error among what differs between the packages of the two sides. */
final class InstallCauses {
  private static final String GONE = ", which is gone";

  private final Side side;
  private final ProjectView view;
  private final CauseNames names;
  private final Origins origins;
  private final Reach reach;
  private final ProjectView other;
  private final Reach otherReach;
  private final Drift here;
  private final Drift there;
  private final Reversals reversals;
  private final SecondCopies secondCopies;

  /** The view shows the side that has the errors. */
  InstallCauses(Side side, ProjectView view, ProjectView other, CauseNames names) {
    this.side = side;
    this.view = view;
    this.names = names;
    origins = new Origins(view.program.checker(), false);
    reach = new Reach(view.program.checker());
    this.other = other;
    otherReach = new Reach(other.program.checker());
    here = new Drift(view, other);
    there = new Drift(other, view);
    reversals = new Reversals(view, here);
    secondCopies = new SecondCopies(view, other);
  }

  /** What a name that leads nowhere means on the other side. */
  Optional<Cause> lostName(Node node) {
    Node word = Syntax.lastOf(node);
    if (word.value().isEmpty() || !origins.meaningOf(word).isEmpty()) {
      return Optional.empty();
    }
    return twinOf(word).stream()
        .flatMap(twin -> new Origins(other.program.checker(), false).meaningOf(twin).stream())
        .limit(1)
        .flatMap(meant -> lost(word, meant).stream())
        .findFirst();
  }

  private Optional<Cause> lost(Node word, Node meant) {
    String path = ProjectView.pathOf(meant);
    if (!meant.is(Kind.SOURCE_FILE) && there.differs(meant)) {
      // The name itself says more than a holder that may only have been renamed.
      String ending = there.gone(meant).isPresent() ? side.pick("", GONE) : "";
      return Optional.of(names.of(List.of(Drift.declarationAt(meant)), other.capture, ending));
    }
    // Its file may be as it was, and no longer be what the import leads to.
    boolean isGone =
        !view.has(path)
            || meant.is(Kind.SOURCE_FILE)
            || requireNonNull(word.parent()).is(Kind.IMPORT_SPECIFIER, Kind.EXPORT_SPECIFIER);
    return lostReference(path)
        .or(
            () ->
                other
                    .capture
                    .ownerOf(path)
                    .filter(owner -> isGone && !other.capture.isPrivate(path))
                    .map(owner -> names.of(List.of(meant), other.capture, side.pick("", GONE))));
  }

  /** The declaration that differs and decides the error, or else the nearest on either side. */
  Optional<Cause> behind(Node site, Diagnostic error, Suspects suspects) {
    int code = error.code();
    if (ErrorCodes.REQUIRES_ESM.contains(code)) {
      return origins.meaningOf(site).stream()
          .findFirst()
          .map(module -> names.placeOf(module.file().root(), view.capture))
          .map(place -> place.cause("the module format of " + place.file() + ", which is ESM"));
    }
    List<Node> direct = suspects.direct();
    boolean isClash = code == Blame.EXPORTED_TWICE || ErrorCodes.CLASHES.contains(code);
    Map<Node, Node> copies = copies(suspects);
    List<String> doubled =
        copies.keySet().stream()
            .filter(each -> isClash || each.hasModifier(Kind.PRIVATE_KEYWORD))
            .map(each -> CauseNames.nameOf(packageOf(each).orElseThrow()))
            .distinct()
            .toList();
    List<Node> refusing =
        isClash
            ? direct.stream().filter(here::differs).toList()
            : Stream.concat(direct.stream(), copies.values().stream())
                .filter(here::isRewritten)
                .toList();
    if (!doubled.isEmpty()) {
      return Optional.of(secondCopyOf(doubled));
    } else if (here.differs(site) || !refusing.isEmpty()) {
      return Optional.of(changed(here.differs(site) ? List.of(site) : refusing, here, view));
    }
    return secondCopies
        .behind(error)
        .map(name -> secondCopyOf(List.of(name)))
        .or(() -> further(site, error, suspects));
  }

  private static Cause secondCopyOf(List<String> packages) {
    return new Cause("a second copy of " + String.join(", ", packages), packages.get(0));
  }

  /** For an error where nothing that refuses has changed. */
  private Optional<Cause> further(Node site, Diagnostic error, Suspects suspects) {
    List<Node> differing = suspects.direct().stream().filter(here::differs).toList();
    List<Node> way = new ArrayList<>(suspects.direct());
    way.addAll(suspects.involved());
    if (!differing.isEmpty()) {
      // What refuses is inside a type that only this side has, so the change lies further out.
      Collections.reverse(way);
    }
    Function<Node, Cause> ofHere = node -> changed(List.of(node), here, view);
    List<Node> onWay =
        way.stream()
            .filter(each -> each.parent() != null && !Types.isLibrary(each.file().path()))
            .flatMap(
                each ->
                    Stream.concat(
                        Stream.of(each),
                        each.has(Slot.MEMBERS) ? Stream.empty() : reach.namedIn(each).stream()))
            .filter(here::isRewritten)
            .toList();
    List<Node> revertible =
        Stream.concat(onWay.stream(), reach.near(site, here::isRewritten).stream())
            .map(Drift::declarationAt)
            .distinct()
            // One that takes part itself, and cannot be tried, is likelier than what lies behind
            // it.
            .takeWhile(each -> !way.contains(each) || !here.reversal(each).isEmpty())
            .filter(each -> !here.reversal(each).isEmpty())
            .toList();
    return reversals
        .decisive(error, revertible)
        .or(onWay.stream()::findFirst)
        .map(ofHere)
        .or(
            () ->
                twinOf(site)
                    .flatMap(twin -> otherReach.nearest(twin, there::differs))
                    .map(node -> changed(List.of(node), there, other)))
        .or(() -> reach.nearest(site, here::differs).or(differing.stream()::findFirst).map(ofHere));
  }

  /** For each direct suspect, itself in another copy of its package, if that takes part too. */
  private Map<Node, Node> copies(Suspects suspects) {
    Map<String, List<Node>> involved = suspects.involved().stream().collect(groupingBy(Labels::of));
    Map<Node, Node> copies = new LinkedHashMap<>();
    for (Node node : suspects.direct()) {
      for (Node twin : involved.getOrDefault(Labels.of(node), List.of())) {
        Optional<String> name = packageOf(node).map(CauseNames::nameOf);
        if (!packageOf(twin).equals(packageOf(node))
            && packageOf(twin).map(CauseNames::nameOf).equals(name)) {
          copies.put(node, twin);
        }
      }
    }
    return copies;
  }

  private Optional<Installed> packageOf(Node node) {
    return view.capture.ownerOf(ProjectView.pathOf(node)).map(Installed.File::owner);
  }

  /** A package such as Node's types may have come in only through a file that was replaced. */
  private Optional<Cause> lostReference(String path) {
    String types = other.capture.ownerOf(path).map(file -> file.owner().name()).orElse("");
    if (view.has(path) || !PackageNames.isTypes(types)) {
      return Optional.empty();
    }
    return other.side.answer().files().stream()
        .filter(file -> other.has(file) && there.hasChanged(file))
        .map(other::file)
        .filter(file -> file.typeReferences().contains(PackageNames.library(types)))
        .findFirst()
        .map(file -> names.placeOf(file.root(), other.capture))
        .map(
            place ->
                place.cause(
                    "the reference to " + types + " in " + place.file() + side.pick("", GONE)));
  }

  private Cause changed(List<Node> nodes, Drift drift, ProjectView home) {
    Optional<Node> gone =
        home.equals(side.pick(view, other))
            ? drift.gone(Drift.declarationAt(nodes.get(0)))
            : Optional.empty();
    return gone.map(node -> names.of(List.of(node), home.capture, GONE))
        .orElseGet(
            () -> names.of(nodes.stream().map(Drift::declarationAt).toList(), home.capture, ""));
  }

  /** The same node on the other side, if that has the file alike. */
  private Optional<Node> twinOf(Node node) {
    String path = ProjectView.pathOf(node);
    return other.has(path) && other.capture.text(path).equals(view.capture.text(path))
        ? other
            .file(path)
            .nodeAt(node.start())
            .outwards()
            .filter(each -> each.end() == node.end() && each.kind() == node.kind())
            .findFirst()
        : Optional.empty();
  }
}
