package typequake.fix;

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
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import typequake.analyzer.Cuts;
import typequake.analyzer.load.Workspace;
import typequake.compiler.Engine;
import typequake.model.FixOutcome;
import typequake.model.Gap;
import typequake.model.closure.Closure;
import typequake.model.closure.TypedPackage;

/**
 * Fixes copies of a package in rounds, since one fix may uncover another. It stops at a round that
 * confirms nothing. A second run starts with that same round, and so changes nothing.
 */
public final class Fixer {
  /** Far more than real packages need. It stops fixes that undo or feed each other. */
  private static final int MAX_ROUNDS = 25;

  private final FixRequest request;
  private final UserCheck users;
  private final Workspace original;
  private final Map<String, String> originalTexts = new HashMap<>();
  private final List<FixOutcome> outcomes = new ArrayList<>();

  /** The latest first. */
  private final Deque<Patch> history = new ArrayDeque<>();

  /** Why faults of the current copy were refused. */
  private final Map<FixableFinding, String> refusals = new HashMap<>();

  /** The findings of generated files whose fate the sources have decided. */
  private final Set<List<Object>> decided = new HashSet<>();

  private final List<Gap> gaps = new ArrayList<>();

  private PackageState copy;

  /** The copy with no generated file changed, while fixes are carried to the sources. */
  private @Nullable PackageState base;

  private @Nullable EmitCheck sourceVeto;
  private @Nullable List<String> tests;

  private Fixer(Closure closure, FixRequest request, Engine engine, UserCheck users) {
    this.request = request;
    this.users = users;
    copy = new PackageState(closure, request.options(), engine);
    original = copy.workspace();
  }

  /**
   * Finds the fixes that the compiler confirms. No file is written.
   *
   * @throws typequake.compiler.CompilerFailure if the compiler hangs or dies
   */
  public static Repair fix(Closure closure, FixRequest request, Engine engine) {
    return fix(closure, request, engine, UserCheck.NONE, null);
  }

  /** The same, but it refuses a fix that the check objects to, and can edit sources. */
  public static Repair fix(
      Closure closure,
      FixRequest request,
      Engine engine,
      UserCheck users,
      @Nullable Rebuild rebuild) {
    Cuts cuts = new Cuts();
    return cuts.of(
        () -> {
          Fixer fixer = new Fixer(closure, request, engine, users);
          try {
            return fixer.run(rebuild, cuts);
          } finally {
            fixer.copy.close();
          }
        });
  }

  private Repair run(@Nullable Rebuild rebuild, Cuts cuts) {
    copy.examine(request.rules());
    gaps.addAll(copy.loaded.gaps());
    gaps.addAll(copy.gaps);
    // What gets written must hold without the changes that are only printed, so it comes first.
    settle(fault -> !touchesGenerated(fault), FixOutcome.Kind.FIXED);
    TypedPackage fixed = copy.workspace().root();
    TypedPackage carried = rebuild == null ? fixed : carry(rebuild);
    if (!fixable(this::touchesGenerated).isEmpty()) {
      settle(fault -> true, FixOutcome.Kind.GENERATED);
    }
    wanted().forEach(fault -> note(fault, fateOf(fault)));
    gaps.addAll(cuts.gaps());
    return new Repair(gaps, fixed, carried, copy.workspace().root(), outcomes);
  }

  /** Gives the package with the fixes that its sources can take, and returns to the one without. */
  private TypedPackage carry(Rebuild rebuild) {
    Predicate<FixableFinding> hasSource =
        fault ->
            touchesGenerated(fault) && rebuild.carries(copy.textsOf(new Patch(List.of(fault))));
    PackageState start = copy;
    rebuild.spare(Repair.differences(original.root(), start.workspace().root()).keySet());
    if (fixable(hasSource).isEmpty()) {
      return start.workspace().root();
    }
    int rounds = history.size();
    EmitCheck veto = new EmitCheck(start, rebuild, tests(), userChecks());
    base = start;
    sourceVeto = veto;
    try {
      settle(hasSource, FixOutcome.Kind.FIXED);
      for (FixableFinding fault : fixable(refusals::containsKey)) {
        String reason = Objects.requireNonNull(refusals.get(fault));
        if (veto.obstacles.contains(reason)) {
          gaps.add(Gap.inPart(Gap.Kind.REMARK, "sources are left as they are, since " + reason));
        } else {
          note(fault, FixOutcome.Kind.REFUSED);
        }
      }
      return copy.workspace().root();
    } finally {
      leave();
      copy = start;
      base = null;
      sourceVeto = null;
      refusals.clear();
      while (history.size() > rounds) {
        history.pop();
      }
    }
  }

  private void leave() {
    if (!copy.equals(base)) {
      copy.close();
    }
  }

  private List<String> tests() {
    if (tests == null) {
      tests = TestFiles.of(copy.loaded);
    }
    return tests;
  }

  private List<UserCheck> userChecks() {
    return List.of(new CommentedTypes(tests()), users);
  }

  private void settle(Predicate<FixableFinding> eligible, FixOutcome.Kind kind) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<FixableFinding> tried = fixable(eligible);
      if (!advance(tried, kind)) {
        // Until now, only the rules with something to fix have seen this copy.
        copy.examine(request.rules());
        if (fixable(eligible).equals(tried)) {
          return;
        }
      }
    }
    throw new IllegalStateException("the fixes still bring new findings after many rounds");
  }

  /** Moves on to a copy with as many of these faults fixed as can be, if there is one. */
  private boolean advance(List<FixableFinding> faults, FixOutcome.Kind kind) {
    refusals.clear();
    if (faults.isEmpty()) {
      return false;
    }
    PatchVerifier referee = new PatchVerifier(copy, tests());
    List<FixableFinding> left = new ArrayList<>(faults);
    while (!left.isEmpty()) {
      Patch patch = Patch.ofCompatible(left);
      Optional<PackageState> next = confirm(patch, referee);
      if (next.isPresent()) {
        refusals.clear();
        patch.faults().forEach(fault -> note(fault, kind));
        history.push(patch);
        leave();
        copy = next.get();
        return true;
      }
      left.removeIf(refusals::containsKey);
    }
    return false;
  }

  /** The copy with the patch. If there is none, at least one of its fixes has been refused. */
  private Optional<PackageState> confirm(Patch patch, PatchVerifier referee) {
    Map<FixableFinding, String> objections = referee.firstObjections(patch);
    if (objections.isEmpty()) {
      PackageState next = copy.with(copy.textsOf(patch));
      objections = copy.survivors(patch, next);
      if (objections.isEmpty()) {
        objections = referee.furtherObjections(patch);
      }
      for (UserCheck check : userChecks()) {
        if (objections.isEmpty()) {
          objections = new BreakCheck(copy, check).objections(patch, next);
        }
      }
      EmitCheck veto = sourceVeto;
      if (objections.isEmpty() && veto != null) {
        objections =
            veto.objection(copy, patch)
                .map(known -> BreakCheck.culprits(patch, known, part -> veto.objection(copy, part)))
                .orElse(Map.of());
      }
      if (objections.isEmpty()) {
        return Optional.of(next);
      }
      next.close();
    }
    refusals.putAll(objections);
    return Optional.empty();
  }

  private Stream<FixableFinding> wanted() {
    return copy.faults.stream()
        .filter(fault -> fault.judgement.severity().isAtLeast(request.mildest()))
        .filter(fault -> !fault.judgement.isSilenced())
        .filter(fault -> base != null || !decided.contains(identity(fault)));
  }

  private List<FixableFinding> fixable(Predicate<FixableFinding> eligible) {
    return wanted().filter(this::isFixable).filter(eligible).toList();
  }

  private boolean isFixable(FixableFinding fault) {
    return hasFix(fault) && (fault.isMechanical() || request.withSuggestions());
  }

  private boolean hasFix(FixableFinding fault) {
    return fault.isProven()
        && !fault.edits.isEmpty()
        && fault.edits.stream().allMatch(edit -> original.owns(edit.file()));
  }

  private boolean touchesGenerated(FixableFinding fault) {
    return fault.edits.stream()
        .anyMatch(edit -> request.isGenerated().test(original.relative(edit.file())));
  }

  private FixOutcome.Kind fateOf(FixableFinding unfixed) {
    if (isFixable(unfixed)) {
      return FixOutcome.Kind.REFUSED;
    }
    return hasFix(unfixed) ? FixOutcome.Kind.UNASKED : FixOutcome.Kind.MANUAL;
  }

  /** The same in every copy. */
  private List<Object> identity(FixableFinding fault) {
    return List.of(fault.rule, fault.file, firstOffset(fault));
  }

  private int firstOffset(FixableFinding fault) {
    int offset = fault.shownAt;
    for (Patch patch : history) {
      offset = patch.oldOffset(fault.file, offset);
    }
    return offset;
  }

  private void note(FixableFinding fault, FixOutcome.Kind kind) {
    if (base != null) {
      decided.add(identity(fault));
    }
    List<FixOutcome.Replacement> replacements =
        fault.edits.stream()
            .filter(edit -> kind == FixOutcome.Kind.FIXED && history.isEmpty() && base == null)
            .map(
                edit ->
                    new FixOutcome.Replacement(
                        point(edit.file(), edit.start()),
                        point(edit.file(), edit.end()),
                        edit.text()))
            .toList();
    outcomes.add(
        new FixOutcome(
            kind,
            fault.rule,
            fault.symbol,
            point(fault.file, firstOffset(fault)),
            refusals.getOrDefault(fault, ""),
            replacements));
  }

  private FixOutcome.Point point(String file, int offset) {
    String text = originalTexts.computeIfAbsent(file, original::text);
    long breaks = text.chars().limit(offset).filter(unit -> unit == '\n').count();
    return new FixOutcome.Point(
        original.relative(file), (int) breaks + 1, offset - text.lastIndexOf('\n', offset - 1));
  }
}
