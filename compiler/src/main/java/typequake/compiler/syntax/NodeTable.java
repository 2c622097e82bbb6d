package typequake.compiler.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/** The compiler's binary encoding of a syntax tree: a table of nodes in source order. */
final class NodeTable {
  static final int ROOT = 1;

  private static final int PROTOCOL = 10;
  private static final int NODE_FIELDS = 7;
  private static final int NONE = -1;
  private static final int LOW_24_BITS = 0xFFFFFF;
  private static final int DATA_IS_CHILDREN = 0;
  private static final int DATA_IS_STRING = 1;

  private final ByteBuffer bytes;
  private final int stringOffsets;
  private final int strings;
  private final int extended;
  private final int structured;
  private final int[] nodes;

  NodeTable(byte[] encoded) {
    bytes = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
    if (encoded[3] != PROTOCOL) {
      throw new IllegalArgumentException("unknown syntax tree protocol " + encoded[3]);
    }
    stringOffsets = bytes.getInt(24);
    strings = bytes.getInt(28);
    extended = bytes.getInt(32);
    structured = bytes.getInt(36);
    // Nodes are read all the time, and an array is far quicker than a buffer.
    IntBuffer table =
        bytes
            .slice(bytes.getInt(40), encoded.length - bytes.getInt(40))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asIntBuffer();
    nodes = new int[table.remaining()];
    table.get(nodes);
  }

  long fileId() {
    return bytes.getLong(44);
  }

  long lease() {
    return bytes.getLong(52);
  }

  int kind(int node) {
    return field(node, 0);
  }

  boolean isList(int node) {
    return kind(node) == NONE;
  }

  int position(int node) {
    return field(node, 4);
  }

  int end(int node) {
    return field(node, 8);
  }

  int next(int node) {
    return field(node, 12);
  }

  int parent(int node) {
    return field(node, 16);
  }

  int firstChild(int node) {
    return node + 1 < size() && parent(node + 1) == node ? node + 1 : 0;
  }

  /** The first node after this one that is not below it. */
  int endOfSubtree(int node) {
    for (int at = node; at > ROOT; at = parent(at)) {
      if (next(at) != 0) {
        return next(at);
      }
    }
    return size();
  }

  int childMask(int node) {
    return data(node) >>> 30 == DATA_IS_CHILDREN ? data(node) & 0xFF : 0;
  }

  int variant(int node) {
    return (data(node) >>> 24) & 0x3F;
  }

  String value(int node) {
    return switch (data(node) >>> 30) {
      case DATA_IS_CHILDREN -> "";
      case DATA_IS_STRING -> string(data(node) & LOW_24_BITS);
      default -> string(extendedField(node, 0));
    };
  }

  int extendedField(int node, int offset) {
    return bytes.getInt(extended + (data(node) & LOW_24_BITS) + offset);
  }

  String string(int index) {
    int start = bytes.getInt(stringOffsets + index * 4);
    int end = bytes.getInt(stringOffsets + index * 4 + 4);
    return new String(bytes.array(), strings + start, end - start, UTF_8);
  }

  /** A list in the MessagePack section, named by a field of the file's node. */
  List<?> structuredList(int fileField) {
    int offset = extendedField(ROOT, fileField);
    if (offset == NONE) {
      return List.of();
    }
    return (List<?>) unpack(ByteBuffer.wrap(bytes.array()).position(structured + offset));
  }

  /** The compiler writes only arrays, unsigned numbers, strings and booleans here. */
  private static Object unpack(ByteBuffer in) {
    int tag = in.get() & 0xFF;
    if (tag < 0x80) {
      return tag;
    }
    if (tag >= 0x90 && tag < 0xC0) {
      return tag < 0xA0 ? unpackArray(in, tag & 0x0F) : unpackString(in, tag & 0x1F);
    }
    return switch (tag) {
      case 0xC2, 0xC3 -> tag == 0xC3;
      case 0xCC -> in.get() & 0xFF;
      case 0xCD -> (int) in.getChar();
      case 0xCE -> in.getInt();
      case 0xD9 -> unpackString(in, in.get() & 0xFF);
      case 0xDA -> unpackString(in, in.getChar());
      case 0xDB -> unpackString(in, in.getInt());
      case 0xDC -> unpackArray(in, in.getChar());
      case 0xDD -> unpackArray(in, in.getInt());
      default -> throw new IllegalArgumentException("unknown MessagePack tag " + tag);
    };
  }

  private static List<Object> unpackArray(ByteBuffer in, int length) {
    List<Object> elements = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      elements.add(unpack(in));
    }
    return elements;
  }

  private static String unpackString(ByteBuffer in, int length) {
    byte[] text = new byte[length];
    in.get(text);
    return new String(text, UTF_8);
  }

  private int size() {
    return nodes.length / NODE_FIELDS;
  }

  private int data(int node) {
    return field(node, 20);
  }

  private int field(int node, int offset) {
    return nodes[node * NODE_FIELDS + (offset >> 2)];
  }
}
