// flag: a member of it is read
export declare const enum Gear { Low, High } // => const-enum TS2748 warning

// flag: one in a namespace, with a quoted member
export declare namespace Motor { const enum Fuel { "two-stroke" = "mix" } } // => const-enum TS2748 warning

// clean: a plain enum has an object
export declare enum Lamp { Off, On }

// clean: it has no member to read
export declare const enum Empty {}

// clean: users cannot name it
declare const enum Inner { One }
export {};
