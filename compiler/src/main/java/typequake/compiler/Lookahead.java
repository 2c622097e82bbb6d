package typequake.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Asks in one round trip what is about to be asked one question at a time. A round trip costs
 * several times more than most answers do.
 */
public final class Lookahead {
  private static final int WORTH_A_BATCH = 2;
  private static final int BATCH_SIZE = 2048;

  private final Checker checker;
  private final Map<Question, JsonNode> replies = new HashMap<>();

  Lookahead(Checker checker) {
    this.checker = checker;
  }

  public void symbols(Collection<Type> types) {
    ask(types, Type::addSymbolQuestion);
  }

  /** Learns each type's symbol, and the types that it is directly made of. */
  public void outlines(Collection<Type> types) {
    ask(types, Type::addOutlineQuestions);
  }

  /** Learns the symbol and the default of each type parameter. */
  public void typeParameters(Collection<Type> parameters) {
    ask(parameters, Type::addParameterQuestions);
  }

  /** Learns each type's call signatures. */
  public void calls(Collection<Type> types) {
    ask(types, (type, questions) -> type.addSignaturesQuestion(Signature.Sort.CALL, questions));
  }

  public void properties(Collection<Type> types) {
    ask(types, Type::addPropertiesQuestion);
  }

  /** Learns each type's index signatures, call and construct signatures, and base types. */
  public void members(Collection<Type> types) {
    ask(types, Type::addMemberQuestions);
  }

  /** Learns each instance's own form of these of its declared properties. */
  public void instances(Map<Type, List<Symbol>> declared) {
    ask(
        declared.entrySet(),
        (each, questions) ->
            each.getValue()
                .forEach(symbol -> each.getKey().addInstanceQuestion(symbol, questions)));
  }

  public void declaredTypes(Collection<Symbol> symbols) {
    ask(symbols, (symbol, questions) -> symbol.declaredTypeQuestion().ifPresent(questions::add));
  }

  /** Learns the type parameters, the parameters and the result of each signature. */
  public void signatures(Collection<Signature> signatures) {
    ask(signatures, Signature::addQuestions);
    checker.prefetchTypesOf(
        signatures.stream().flatMap(signature -> signature.untypedParameters().stream()).toList());
  }

  /** Each new type parameter is asked for its constraint, to tell it from a distributed copy. */
  void constraints(Iterable<JsonNode> types) {
    Set<Question> questions = new LinkedHashSet<>();
    for (JsonNode type : types) {
      int id = type.path("id").asInt();
      if (type.path("flags").asInt() == TypeFlag.TYPE_PARAMETER && checker.knownType(id) == null) {
        questions.add(new Question("getConstraintOfTypeParameter", "objectId", id));
      }
    }
    ask(List.copyOf(questions));
  }

  @Nullable JsonNode take(String method, String fields) {
    return replies.isEmpty() ? null : replies.remove(new Question(method, fields));
  }

  private <T> void ask(Collection<T> subjects, BiConsumer<T, List<Question>> asker) {
    List<Question> questions = new ArrayList<>();
    subjects.stream().distinct().forEach(subject -> asker.accept(subject, questions));
    ask(questions);
  }

  private void ask(List<Question> all) {
    List<Question> questions =
        all.stream().filter(question -> !replies.containsKey(question)).toList();
    for (int from = 0;
        questions.size() >= WORTH_A_BATCH && from < questions.size();
        from += BATCH_SIZE) {
      List<Question> batch = questions.subList(from, Math.min(from + BATCH_SIZE, questions.size()));
      String request =
          batch.stream()
              .map(
                  question ->
                      "{\"method\":\""
                          + question.method()
                          + "\",\"params\":"
                          + checker.request(question.fields())
                          + "}")
              .collect(joining(",", "{\"requests\":[", "]}"));
      JsonNode responses =
          Json.read(
                  checker.program().engine().callForBytes("batchRequests", request.getBytes(UTF_8)))
              .path("responses");
      for (int i = 0; i < responses.size(); i++) {
        // A question that fails is left for its own round trip, which reports the failure.
        if (!responses.get(i).hasNonNull("error")) {
          replies.put(batch.get(i), responses.get(i).path("result"));
        }
      }
    }
  }
}
