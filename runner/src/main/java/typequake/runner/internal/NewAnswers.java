package typequake.runner.internal;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import typequake.compare.AnswerCache;
import typequake.model.Analysis;
import typequake.model.Comparison;
import typequake.model.Evidence;
import typequake.model.Gap;
import typequake.model.SourceSet;
import typequake.results.store.StoreException;
import typequake.results.store.StoredAnswers;

/** The stored answers, with those that compilers give for one package. */
public record NewAnswers(
    StoredAnswers stored, Map<String, Evidence> confirmed, Map<String, String> given)
    implements AnswerCache {
  /** With one of these gaps, another run may get further. */
  private static final Set<Gap.Kind> BY_CHANCE =
      Set.of(
          Gap.Kind.TIMEOUT,
          Gap.Kind.CRASH,
          Gap.Kind.NOT_COMPARED,
          Gap.Kind.RULE_FAILED,
          Gap.Kind.WITNESS_FAILED);

  /** Leaves out the files of a replay, which the store has under their hash. */
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .withConfigOverride(
              SourceSet.class,
              set ->
                  set.setIgnorals(
                      JsonIgnoreProperties.Value.forIgnoredProperties("own", "base")
                          .withAllowSetters()))
          .withConfigOverride(
              List.class,
              list -> list.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
          .build();

  @Override
  public Optional<String> recall(String key) {
    return Optional.ofNullable(given.get(key)).or(() -> stored.find(key));
  }

  @Override
  public void remember(String key, String answer) {
    given.put(key, answer);
  }

  /** A whole comparison is an answer too, so that an unchanged package needs no compiler. */
  public Comparison comparison(String key, FailureToGap.Work<Comparison> work) throws IOException {
    Optional<Comparison> known = recall(key).map(NewAnswers::read).filter(this::hasItsFiles);
    if (known.isPresent()) {
      return known.get();
    }
    Comparison comparison = work.run();
    Analysis analysis = comparison.analysis();
    if (analysis.status().isChecked()
        && analysis.gaps().stream().noneMatch(gap -> BY_CHANCE.contains(gap.kind()))) {
      remember(key, JSON.writeValueAsString(comparison));
    }
    return comparison;
  }

  private static Comparison read(String json) {
    try {
      return JSON.readValue(json, Comparison.class);
    } catch (JsonProcessingException e) {
      throw StoreException.failed("a stored comparison is damaged, and --fresh passes over it", e);
    }
  }

  /** A merge copies every answer, but only the files of the runs that it joins. */
  private boolean hasItsFiles(Comparison comparison) {
    return comparison.changes().stream()
        .flatMap(change -> Stream.ofNullable(change.replay()))
        .flatMap(replay -> Stream.of(replay.before(), replay.after()))
        .allMatch(setup -> stored.hasSourceSet(setup.sources().hash()));
  }
}
