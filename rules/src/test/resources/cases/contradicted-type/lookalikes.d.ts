// clean: a function of its own that is called Promise, a constructor, and a last resort
export declare function later(): { kind: string };
export declare const Attr: (value: unknown) => boolean;
export declare function flow(first: () => void): () => void;

// clean: a setter, and a stub
export declare class Field {
  set disabled(value: boolean);
  initial(): string;
}

// flag: chaining may be hidden on purpose
export declare class Pen {
  lift(): void; // => contradicted-type TS2322 note
}
// file: index.js
function Promise(item) { return { kind: "promise", item }; }
exports.later = () => Promise(1);
function Attr(name) { this.name = name; this.value = ""; }
Attr.prototype.nodeType = 2;
exports.Attr = Attr;
exports.flow = function (first) { switch (arguments.length) { case 1: return first; } return; };
exports.Field = class { set disabled(value) {} initial() { return; } };
exports.Pen = class { lift() { return this; } };
