// flag: a second type parameter depends on the bound one
export declare function pluck<Item extends Record<string, unknown>, Key extends keyof Item>(item: Item, key: Key): Item[Key]; // => index-signature-rejects-interface TS2345 note

// flag: the same in a type
export type Cell<Row extends { [name: string]: number }, Name extends keyof Row> = Row[Name]; // => index-signature-rejects-interface TS2344 note
