package typequake.compare;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import typequake.analyzer.trial.Consumer;
import typequake.analyzer.trial.Ruling;
import typequake.analyzer.trial.World;
import typequake.compiler.external.Answer;

/**
 * A world in which a compared compiler judges, as a black box.
 *
 * @param options those that win over the side's
 * @param again whether to give a second opinion, which shares nothing with the first
 */
record ExternalWorld(SideCompiler compiler, ObjectNode options, boolean again, Deadline deadline)
    implements World {
  private static final int BATCH_SIZE = 1500;

  @Override
  public String name() {
    return compiler.name();
  }

  @Override
  public String stem() {
    return "consumer";
  }

  @Override
  public Map<Consumer, Ruling> judge(Collection<Consumer> consumers) {
    List<Consumer> all = consumers.stream().distinct().toList();
    Map<Consumer, Ruling> rulings = new HashMap<>();
    for (int from = 0; from < all.size(); from += BATCH_SIZE) {
      rulings.putAll(start(all.subList(from, Math.min(from + BATCH_SIZE, all.size()))).get());
    }
    return rulings;
  }

  @Override
  public Supplier<Answer> compile(Map<String, String> files) {
    Compilation project = Compilation.of(Compilation.Purpose.GENERATED, files).with(options);
    return () -> again ? compiler.runAgain(project, deadline) : compiler.run(project, deadline);
  }
}
