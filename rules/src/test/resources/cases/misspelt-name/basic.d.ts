export interface Options {
  text: string;
  limit?: number; // => optional-without-undefined TS2379 note
  quote?: string;
  escape?: string;
  indent?: string;
  strict?: boolean;

  // flag: one letter, though a comment of the script has the same slip
  seperator?: string; // => misspelt-name TS2551 warning

  // flag: a capital
  maxlength?: number; // => misspelt-name TS2551 warning

  // clean: the script looks it up in lower case
  lineBreak?: string;

  // clean: another ending is another word
  columns?: string;
}
export declare function split(options: Options): string[];

// clean: the script only hands these on
export interface Agent { timout: number; sockets: number; family: number }
// file: index.js
// Splits at each seperator.
exports.split = (o) =>
  cut(o.text, o.limit, o.quote, o.escape, o.indent, o.strict, o.separator, o.maxLength, table.linebreak, at.column, net.timeout);
