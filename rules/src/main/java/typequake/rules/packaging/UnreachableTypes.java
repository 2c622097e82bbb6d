package typequake.rules.packaging;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import typequake.analyzer.load.EntryFinder;
import typequake.analyzer.load.Packaging;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.script.Script;
import typequake.analyzer.surface.PublicApi;
import typequake.analyzer.witness.Candidate;
import typequake.analyzer.witness.Draft;
import typequake.compiler.ErrorCodes;
import typequake.compiler.Program;
import typequake.compiler.syntax.Node;
import typequake.results.Severity;
import typequake.rules.internal.BuiltInRule;

/** Imports each name that the manifest offers, and for which the compiler finds no types. */
public final class UnreachableTypes extends BuiltInRule {
  private static final Set<Integer> NOT_A_MODULE = Set.of(2306);

  public UnreachableTypes() {
    super(
        "unreachable-types",
        "packaging",
        Severity.ERROR,
        "package.json hides the types of an entry point, or names a missing file.");
  }

  @Override
  public void findInManifest(Packaging packaging, Consumer<Candidate> report) {
    Workspace workspace = packaging.unit().workspace();
    for (Packaging.Offer offer : packaging.offers()) {
      Optional<String> missing =
          offer.types() == null ? packaging.missingFile(offer) : Optional.empty();
      if (offer.types() != null || (offer.script() == null && missing.isEmpty())) {
        continue;
      }
      Optional<String> hidden =
          missing.isEmpty() ? packaging.typesWithoutExports(offer) : Optional.empty();
      boolean isTypedOtherwise = isTyped(packaging, offer);
      String subject =
          "`"
              + offer.specifier()
              + "`"
              + (isTypedOtherwise
                  ? " under `" + offer.mode().name().toLowerCase(Locale.ROOT) + "`"
                  : "");
      Optional<String> unnamed = isTypedOtherwise ? Optional.empty() : meantFor(offer, workspace);
      Node place = packaging.placeOf(offer);
      Candidate candidate;
      if (missing.isPresent()) {
        String message = "%s has no types: `%s` is not among the published files.";
        candidate =
            new Candidate(place, message.formatted(subject, missing.get()))
                .fix("Correct the path, or publish the file: see `files` and `.npmignore`.")
                .shapeIf("a missing file", true);
      } else if (hidden.isPresent()) {
        String message = "%s has no types: `exports` leads past `%s`.";
        candidate =
            new Candidate(place, message.formatted(subject, workspace.relative(hidden.get())))
                .fix(
                    "Put a `types` condition first in each branch of `exports`, or a declaration file beside each script.")
                .minorIf(
                    "only for its effects",
                    workspace.text(hidden.get()).strip().equals("export {};"))
                .shapeIf("hidden by exports", true);
      } else if (unnamed.isPresent()) {
        String message = "%s has no types: package.json does not name `%s`.";
        candidate =
            new Candidate(place, message.formatted(subject, unnamed.get()))
                .fix("Name the file in `types`, and in `exports` if there is that field.")
                .shapeIf("a file that is not named", true);
      } else {
        String script = workspace.relative(requireNonNull(offer.script()));
        boolean isUntypedPackage = offer.isRoot() && packaging.loaded().entries().isEmpty();
        candidate =
            new Candidate(place, subject + " has code, but no types.")
                .fix("Put a declaration file beside `" + script + "`.")
                .minorIf("an untyped entry point", !isTypedOtherwise && !isUntypedPackage);
      }

      List<String> files = new ArrayList<>(List.of(workspace.absolute("package.json")));
      Optional.ofNullable(offer.script()).ifPresent(files::add);
      hidden.ifPresent(files::add);
      report.accept(
          candidate
              .causedBy(missing.map(packaging::outermostMissing).orElse(candidate.shape()))
              .needing(files)
              .witness(draft -> write(draft, offer, hidden.isPresent()))
              .witness(draft -> write(draft, offer, false)));
    }
    packaging.offers().stream()
        .filter(offer -> offer.isRoot() && !packaging.loaded().units().isEmpty())
        .forEach(offer -> notAModule(packaging, offer).ifPresent(report));
    packaging.offersForBundlers().stream()
        .filter(offer -> offer.types() == null && isTyped(packaging, offer))
        .forEach(offer -> report.accept(forNodeOnly(packaging, offer)));
  }

  /** A declaration file near the top that is named like the main script, or like the package. */
  private static Optional<String> meantFor(Packaging.Offer offer, Workspace workspace) {
    String script = offer.script();
    if (!offer.isRoot() || script == null) {
      return Optional.empty();
    }
    List<String> stems =
        Stream.of("index", "main", "types", "typings", script, workspace.importName())
            .map(UnreachableTypes::stem)
            .toList();
    return workspace.root().files().keySet().stream()
        .filter(file -> EntryFinder.isDeclaration(file) && stems.contains(stem(file)))
        .filter(file -> file.matches("((@?typ|dist|lib|src|build|def|dts|ts)[^/]*/){0,2}[^/]*"))
        .min(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
  }

  private static String stem(String path) {
    return path.substring(path.lastIndexOf('/') + 1).split("[.]", 2)[0].toLowerCase(Locale.ROOT);
  }

  /** The script has exports, and its types declare only globals, or a module of another name. */
  private static Optional<Candidate> notAModule(Packaging packaging, Packaging.Offer offer) {
    String types = offer.types();
    Program program = packaging.loaded().program();
    if (types == null || offer.script() == null || program.checker().moduleOf(types) != null) {
      return Optional.empty();
    }
    List<String> declared =
        program.file(types).statements().stream()
            .flatMap(each -> Stream.ofNullable(PublicApi.moduleName(each)))
            .map(Node::value)
            .toList();
    String message =
        "`%s` cannot be imported: `%s` is not a module, and %s."
            .formatted(
                offer.specifier(),
                packaging.unit().workspace().relative(types),
                declared.isEmpty()
                    ? "exports nothing"
                    : "declares `" + declared.get(0) + "` in its place");
    return Optional.of(offer)
        .filter(any -> !declared.contains(offer.specifier()))
        .flatMap(any -> packaging.unit().scripts().behind(offer.specifier(), offer.mode()))
        .map(Script::exports)
        .filter(
            exports ->
                exports.isCallable()
                    || exports.names().keySet().stream().anyMatch(name -> !name.startsWith("_")))
        .map(
            any ->
                new Candidate(packaging.placeOf(offer), message)
                    .fix("Export what the script exports, outside of any `declare module`.")
                    .shapeIf("not a module", true)
                    .causedBy(types)
                    .needing(List.of(packaging.unit().workspace().absolute("package.json"), types))
                    .asGuess()
                    .witness(draft -> draft.claim(Imports.of(draft, offer), NOT_A_MODULE)));
  }

  private static boolean isTyped(Packaging packaging, Packaging.Offer offer) {
    return packaging.offers().stream()
        .anyMatch(other -> other.subpath().equals(offer.subpath()) && other.types() != null);
  }

  private static Candidate forNodeOnly(Packaging packaging, Packaging.Offer offer) {
    String message = "`%s` has no types under `bundler`: only the condition `node` leads to them.";
    return new Candidate(packaging.placeOf(offer), message.formatted(offer.specifier()))
        .fix("Give the other branches of `exports` a `types` condition too.")
        .minorIf("only for Node", offer.script() == null)
        .shapeIf("hidden from bundlers", true)
        .causedBy(offer.script() == null)
        .needing(Stream.ofNullable(offer.script()).toList())
        .witness(
            draft -> {
              draft.contrast(Packaging.BUNDLER, JsonNodeFactory.instance.objectNode());
              write(draft, offer, false);
            });
  }

  private static void write(Draft draft, Packaging.Offer offer, boolean worksWithoutExports) {

    if (worksWithoutExports) {
      draft.contrast(JsonNodeFactory.instance.objectNode(), Packaging.WITHOUT_EXPORTS);
    }
    draft.claim(Imports.of(draft, offer), ErrorCodes.NO_TYPES);
  }
}
