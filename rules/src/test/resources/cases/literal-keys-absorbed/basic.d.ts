// flag: string swallows the two names
export type Themes = Record<"light" | "dark" | string, { background: string }>; // => literal-keys-absorbed TS4111 warning

// flag: number swallows the status codes of a mapped type
export type Pages = { [Status in 200 | 404 | number]: string }; // => literal-keys-absorbed TS2322 warning

// flag: a literal union cannot be the key of an index signature
export interface Handlers {
  [method: "get" | "post"]: () => void; // error TS1337 // => declaration-error TS1337 error // => literal-keys-absorbed TS1337 warning
}

// flag: the template swallows the name
export type DataSet = Record<"data-id" | `data-${string}`, string>; // => literal-keys-absorbed TS2322 warning

// clean: string & {} keeps the names apart
export type Fonts = Record<"body" | "heading" | (string & {}), string>;

// clean: number does not cover a string literal
export type Lines = Record<"header" | number, string>;

// clean: the union is a value, not a key
export interface Button {
  variant: "solid" | "ghost" | string;
}
