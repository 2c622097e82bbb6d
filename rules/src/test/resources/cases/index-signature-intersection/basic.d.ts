// flag: the named number does not fit the string values
export type Translations = Record<string, string> & { version: number }; // => index-signature-intersection TS2345 warning // => mixed-index-signature TS4111 note
export declare function addTranslations(table: Translations): void;

// flag: the optional member can never be given
export declare function startTimers(timers: { [name: string]: number } & { paused?: boolean }): void; // => index-signature-intersection TS2345 warning // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note // => optional-without-undefined TS2375 note

// flag: the name matches the template key by accident
export type Listeners = Record<`on${string}`, () => void> & { once: boolean }; // => index-signature-intersection TS2322 warning

// flag: only a part of the property's type fits
export type Sizes = Record<string, number> & { base: number | "auto" }; // => index-signature-intersection TS2345 warning // => mixed-index-signature TS4111 note
export declare function setSizes(sizes: Sizes): void;

// clean: the named member fits the signature
export type Prices = Record<string, number> & { total: number }; // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note
export declare function setPrices(prices: Prices): void;

// clean: unknown admits every member
export declare function track(event: Record<string, unknown> & { id: number }): void; // => index-signature-rejects-interface TS2345 note // => mixed-index-signature TS4111 note

// clean: the package only returns it, and reading works
export declare function parseFlags(): Record<string, string> & { rest: string[] }; // => mixed-index-signature TS4111 note // => unchecked-index-access TS2322 note
