package typequake.runner.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import typequake.model.Comparison;
import typequake.model.SourceSet;
import typequake.results.store.StoreException;
import typequake.results.store.StoredAnswers;

/** Whole comparisons among the stored answers, so that an unchanged package needs no compiler. */
final class StoredComparisons {
  private final StoredAnswers answers;
  private final ObjectMapper mapper;

  StoredComparisons(StoredAnswers answers) {
    this.answers = answers;
    // The files of a replay are in the store already, under their hash.
    SimpleModule byHash =
        new SimpleModule()
            .addSerializer(
                SourceSet.class,
                new JsonSerializer<SourceSet>() {
                  @Override
                  public void serialize(
                      SourceSet set, JsonGenerator json, SerializerProvider provider)
                      throws IOException {
                    json.writeArray(new String[] {set.hash(), set.packageDirectory()}, 0, 2);
                  }
                })
            .addDeserializer(
                SourceSet.class,
                new JsonDeserializer<SourceSet>() {
                  @Override
                  public SourceSet deserialize(JsonParser json, DeserializationContext context)
                      throws IOException {
                    String[] parts = json.readValueAs(String[].class);
                    return new SourceSet(parts[0], parts[1], List.of());
                  }
                });
    mapper = new ObjectMapper().registerModule(byHash);
  }

  Optional<Comparison> find(String key) {
    return answers.find(key).map(this::read).filter(this::hasItsFiles);
  }

  String write(Comparison comparison) {
    return mapper.valueToTree(comparison).toString();
  }

  private Comparison read(String json) {
    try {
      return mapper.readValue(json, Comparison.class);
    } catch (JsonProcessingException e) {
      throw StoreException.failed("a stored comparison is damaged, and --fresh passes over it", e);
    }
  }

  /** A merge copies every answer, but only the files of the runs that it joins. */
  private boolean hasItsFiles(Comparison comparison) {
    return comparison.changes().stream()
        .flatMap(change -> Stream.ofNullable(change.replay()))
        .flatMap(replay -> Stream.of(replay.before(), replay.after()))
        .allMatch(setup -> answers.hasSourceSet(setup.sources().hash()));
  }
}
