package typequake.fix;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Workspace;
import typequake.analyzer.witness.Edit;
import typequake.compiler.Engine;
import typequake.model.FixOutcome;
import typequake.model.Gap;
import typequake.model.closure.Closure;
import typequake.model.closure.TypedPackage;

/**
 * Fixes a package in memory, in rounds, since one fix may uncover another. It stops at a round that
 * confirms nothing. A second run starts with that same round, and so changes nothing.
 */
public final class Fixer {
  /** Far more than real packages need. It stops fixes that undo or feed each other. */
  private static final int MAX_ROUNDS = 25;

  private final FixRequest request;
  private final @Nullable SourceFixer sources;
  private final Workspace original;
  private final Map<String, String> originalTexts = new HashMap<>();
  private final List<FixOutcome> outcomes = new ArrayList<>();

  /** The latest first. */
  private final Deque<Patch> history = new ArrayDeque<>();

  /** Why findings of the current state were refused. */
  private final Map<FixableFinding, String> refusals = new HashMap<>();

  /** The findings of generated files whose fate the sources have decided. */
  private final Set<List<Object>> decided = new HashSet<>();

  private final List<Gap> gaps = new ArrayList<>();

  private PackageState state;

  /** Set while fixes are carried to the sources. */
  private @Nullable EmitCheck emitCheck;

  private @Nullable List<String> tests;

  private Fixer(Closure closure, FixRequest request, Engine engine, @Nullable SourceFixer sources) {
    this.request = request;
    this.sources = sources;
    state = new PackageState(closure, request.options(), engine);
    original = state.workspace();
  }

  /**
   * Finds the fixes that the compiler confirms. No file is written.
   *
   * @param sources null for a package that exists only in memory, and so has no build and no users
   * @throws typequake.compiler.CompilerFailure if the compiler hangs or dies
   */
  public static Repair fix(
      Closure closure, FixRequest request, Engine engine, @Nullable SourceFixer sources) {
    Cuts cuts = new Cuts();
    return cuts.of(
        () -> {
          Fixer fixer = new Fixer(closure, request, engine, sources);
          try {
            return fixer.run(cuts);
          } finally {
            fixer.state.close();
          }
        });
  }

  private Repair run(Cuts cuts) {
    state.examine(request.rules());
    gaps.addAll(state.loaded.gaps());
    gaps.addAll(state.gaps);
    // What gets written must hold without the changes that are only printed, so it comes first.
    settle(finding -> !touchesGenerated(finding), FixOutcome.Kind.FIXED);
    TypedPackage fixed = state.workspace().root();
    TypedPackage carried = sources == null ? fixed : carry(sources);
    if (!fixable(this::touchesGenerated).isEmpty()) {
      settle(finding -> true, FixOutcome.Kind.GENERATED);
    }
    wanted().forEach(finding -> note(finding, fateOf(finding)));
    gaps.addAll(cuts.gaps());
    return new Repair(gaps, fixed, carried, state.workspace().root(), outcomes);
  }

  /** Gives the package with the fixes that its sources can take, and returns to the one without. */
  private TypedPackage carry(SourceFixer sources) {
    Predicate<FixableFinding> hasSource =
        finding ->
            touchesGenerated(finding)
                && sources.edited(state.textsOf(new Patch(List.of(finding)))).isPresent();
    PackageState start = state;
    sources.spare(Repair.differences(original.root(), start.workspace().root()).keySet());
    if (fixable(hasSource).isEmpty()) {
      return start.workspace().root();
    }
    int rounds = history.size();
    EmitCheck check = new EmitCheck(start, sources, tests(), userChecks());
    emitCheck = check;
    try {
      settle(hasSource, FixOutcome.Kind.FIXED);
      for (FixableFinding finding : fixable(refusals::containsKey)) {
        String reason = Objects.requireNonNull(refusals.get(finding));
        if (check.obstacles.contains(reason)) {
          gaps.add(Gap.inPart(Gap.Kind.REMARK, "sources are left as they are, since " + reason));
        } else {
          note(finding, FixOutcome.Kind.REFUSED);
        }
      }
      return state.workspace().root();
    } finally {
      leave();
      state = start;
      emitCheck = null;
      refusals.clear();
      while (history.size() > rounds) {
        history.pop();
      }
    }
  }

  private void leave() {
    if (emitCheck == null || !state.equals(emitCheck.base)) {
      state.close();
    }
  }

  private List<String> tests() {
    if (tests == null) {
      tests = TestFiles.of(state.loaded);
    }
    return tests;
  }

  private List<UserCheck> userChecks() {
    UserCheck comments = new CommentedTypes(tests());
    return sources == null || request.withSuggestions()
        ? List.of(comments)
        : List.of(comments, new ReleaseBreaks());
  }

  private void settle(Predicate<FixableFinding> eligible, FixOutcome.Kind kind) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<FixableFinding> tried = fixable(eligible);
      if (!advance(tried, kind)) {
        // Until now, only the rules with something to fix have seen this state.
        state.examine(request.rules());
        if (fixable(eligible).equals(tried)) {
          return;
        }
      }
    }
    throw new IllegalStateException("the fixes still bring new findings after many rounds");
  }

  /** Moves on to a state with as many of these findings fixed as can be, if there is one. */
  private boolean advance(List<FixableFinding> findings, FixOutcome.Kind kind) {
    refusals.clear();
    if (findings.isEmpty()) {
      return false;
    }
    PatchVerifier verifier = new PatchVerifier(state, tests());
    List<FixableFinding> left = new ArrayList<>(findings);
    while (!left.isEmpty()) {
      Patch patch = Patch.ofCompatible(left);
      Optional<PackageState> next = confirm(patch, verifier);
      if (next.isPresent()) {
        refusals.clear();
        patch.findings().forEach(finding -> note(finding, kind));
        history.push(patch);
        leave();
        state = next.get();
        return true;
      }
      left.removeIf(refusals::containsKey);
    }
    return false;
  }

  /** The state with the patch. If there is none, at least one of its fixes has been refused. */
  private Optional<PackageState> confirm(Patch patch, PatchVerifier verifier) {
    if (refuses(damaging(patch)) || refuses(verifier.firstObjections(patch))) {
      return Optional.empty();
    }
    PackageState next = state.with(state.textsOf(patch));
    if (refuses(state.survivors(patch, next))
        || refuses(verifier.furtherObjections(patch))
        || userChecks().stream()
            .anyMatch(check -> refuses(new BreakCheck(state, check).objections(patch, next)))
        || (emitCheck != null && refuses(emitCheck.objections(state, patch)))) {
      next.close();
      return Optional.empty();
    }
    return Optional.of(next);
  }

  /** Notes the objections, and tells whether there is one. */
  private boolean refuses(Map<FixableFinding, String> objections) {
    refusals.putAll(objections);
    return !objections.isEmpty();
  }

  private Map<FixableFinding, String> damaging(Patch patch) {
    return patch.findings().stream()
        .filter(finding -> touches(finding, PackageFolder::wouldBeDamaged))
        .collect(toMap(finding -> finding, finding -> "bytes that are not UTF-8 would be lost"));
  }

  private Stream<FixableFinding> wanted() {
    return state.findings.stream()
        .filter(finding -> finding.judgement.severity().isAtLeast(request.mildest()))
        .filter(finding -> !finding.judgement.isSilenced())
        .filter(finding -> emitCheck != null || !decided.contains(identity(finding)));
  }

  private List<FixableFinding> fixable(Predicate<FixableFinding> eligible) {
    return wanted().filter(this::isFixable).filter(eligible).toList();
  }

  private boolean isFixable(FixableFinding finding) {
    return hasFix(finding) && (finding.isMechanical() || request.withSuggestions());
  }

  private boolean hasFix(FixableFinding finding) {
    return finding.isProven()
        && !finding.edits.isEmpty()
        && finding.edits.stream().allMatch(edit -> original.owns(edit.file()));
  }

  private boolean touchesGenerated(FixableFinding finding) {
    return touches(finding, PackageFolder::isGenerated);
  }

  private boolean touches(FixableFinding finding, BiPredicate<PackageFolder, String> test) {
    SourceFixer onDisk = sources;
    return onDisk != null
        && finding.edits.stream()
            .anyMatch(edit -> test.test(onDisk.folder, original.relative(edit.file())));
  }

  private FixOutcome.Kind fateOf(FixableFinding unfixed) {
    if (isFixable(unfixed)) {
      return FixOutcome.Kind.REFUSED;
    }
    return hasFix(unfixed) ? FixOutcome.Kind.UNASKED : FixOutcome.Kind.MANUAL;
  }

  /** The same in every state. */
  private List<Object> identity(FixableFinding finding) {
    return List.of(finding.rule, finding.file, firstOffset(finding));
  }

  private int firstOffset(FixableFinding finding) {
    int offset = finding.shownAt;
    for (Patch patch : history) {
      offset = patch.oldOffset(finding.file, offset);
    }
    return offset;
  }

  private void note(FixableFinding finding, FixOutcome.Kind kind) {
    if (emitCheck != null) {
      decided.add(identity(finding));
    }
    List<FixOutcome.Replacement> replacements = new ArrayList<>();
    if (kind == FixOutcome.Kind.FIXED && history.isEmpty() && emitCheck == null) {
      for (Edit edit : finding.edits) {
        FixOutcome.Point from = point(edit.file(), edit.start());
        replacements.add(
            new FixOutcome.Replacement(from, point(edit.file(), edit.end()), edit.text()));
      }
    }
    outcomes.add(
        new FixOutcome(
            kind,
            finding.rule,
            finding.symbol,
            point(finding.file, firstOffset(finding)),
            refusals.getOrDefault(finding, ""),
            replacements));
  }

  private FixOutcome.Point point(String file, int offset) {
    String text = originalTexts.computeIfAbsent(file, original::text);
    long breaks = text.chars().limit(offset).filter(unit -> unit == '\n').count();
    return new FixOutcome.Point(
        original.relative(file), (int) breaks + 1, offset - text.lastIndexOf('\n', offset - 1));
  }
}
