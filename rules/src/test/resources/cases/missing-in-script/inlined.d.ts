// clean: a minifier has inlined the helper that adds statics
export declare class Parser {
  static names(): string[];
}
// file: index.js
function Parser() {}
(function (to, list) {
  for (var at = 0; at < list.length; at++) Object.defineProperty(to, list[at].key, list[at]);
})(Parser, [{ key: "names", value: function () { return all(); } }]);
exports.Parser = Parser;
