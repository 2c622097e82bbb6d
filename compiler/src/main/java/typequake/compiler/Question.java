package typequake.compiler;

/** A request about one type or signature, without the fields that name its program. */
record Question(String method, String fields) {
  Question(String method, String key, long id) {
    this(method, '"' + key + "\":" + id);
  }
}
