package typequake.compiler;

import java.io.IOException;
import java.util.List;

/** What the compiler tells of a type unasked. Related types and symbols are ids; 0 means none. */
final class TypeRecord {
  int flags;
  int objectFlags;
  boolean isTuple;
  boolean isReadonly;
  boolean isThis;
  long symbol;
  long aliasSymbol;
  int target;
  int origin;
  int objectType;
  int indexType;
  int checkType;
  int extendsType;
  int baseType;

  /** The value of a literal, the name of an intrinsic type, or the node of a conditional one. */
  String text = "";

  List<String> texts = List.of();
  List<Integer> typeParameters = List.of();
  List<Integer> localTypeParameters = List.of();
  List<Integer> aliasArguments = List.of();
  List<Integer> elementFlags = List.of();

  TypeRecord(ReplyReader reply) throws IOException {
    for (String field = reply.nextField(); field != null; field = reply.nextField()) {
      switch (field) {
        case "flags" -> flags = reply.integer();
        case "objectFlags" -> objectFlags = reply.integer();
        case "isTupleType" -> isTuple = reply.truth();
        case "readonly" -> isReadonly = reply.truth();
        case "isThisType" -> isThis = reply.truth();
        case "symbol" -> symbol = reply.id();
        case "aliasSymbol" -> aliasSymbol = reply.id();
        case "target" -> target = reply.integer();
        case "origin" -> origin = reply.integer();
        case "objectType" -> objectType = reply.integer();
        case "indexType" -> indexType = reply.integer();
        case "checkType" -> checkType = reply.integer();
        case "extendsType" -> extendsType = reply.integer();
        case "baseType" -> baseType = reply.integer();
        case "value", "intrinsicName", "conditionalRootNode" -> text = reply.text();
        case "texts" -> texts = reply.list(ReplyReader::text);
        case "typeParameters" -> typeParameters = reply.list(ReplyReader::integer);
        case "localTypeParameters" -> localTypeParameters = reply.list(ReplyReader::integer);
        case "aliasTypeArguments" -> aliasArguments = reply.list(ReplyReader::integer);
        case "elementFlags" -> elementFlags = reply.list(ReplyReader::integer);
        default -> reply.skip();
      }
    }
    objectFlags = (flags & TypeFlag.OBJECT) == 0 ? 0 : objectFlags;
  }
}
