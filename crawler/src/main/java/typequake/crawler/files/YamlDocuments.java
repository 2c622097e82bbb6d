package typequake.crawler.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.StringReader;
import java.util.IdentityHashMap;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import typequake.model.Limits;

/** Reads YAML with every scalar as a text, since the range {@code 1.10} is not {@code 1.1}. */
public final class YamlDocuments {
  private YamlDocuments() {}

  /** The last document of the text: pnpm may put one about its own tools first. */
  public static JsonNode read(String name, String text) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Limits.FILE_BYTES);
    try {
      JsonNode last = MissingNode.getInstance();
      for (Node document : new Yaml(options).composeAll(new StringReader(text))) {
        last = convert(document, new IdentityHashMap<>());
      }
      return last;
    } catch (YAMLException e) {
      String place =
          e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
              ? " at line " + (marked.getProblemMark().getLine() + 1)
              : "";
      throw new IOException(name + " is not valid YAML" + place, e);
    }
  }

  /** An alias shares its anchor's node, so that aliases cannot multiply the work. */
  private static JsonNode convert(Node node, IdentityHashMap<Node, JsonNode> anchors) {
    if (node instanceof ScalarNode scalar) {
      return TextNode.valueOf(scalar.getValue());
    }
    JsonNode known = anchors.get(node);
    if (known != null) {
      return known;
    }
    if (node instanceof SequenceNode sequence) {
      ArrayNode array = JsonNodeFactory.instance.arrayNode();
      anchors.put(node, array);
      sequence.getValue().forEach(item -> array.add(convert(item, anchors)));
      return array;
    }
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    anchors.put(node, object);
    for (NodeTuple member : ((MappingNode) node).getValue()) {
      object.set(
          convert(member.getKeyNode(), anchors).asText(), convert(member.getValueNode(), anchors));
    }
    return object;
  }
}
