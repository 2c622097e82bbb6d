// flag: the standard type has one of these members only under a newer library
export interface RegExpLike { source: string; unicodeSets: boolean } // => library-misfit TS2741 warning
export declare function match(pattern: RegExpLike): void;
