// flag: the id cannot be a number and a string
export interface Stored { id: number; created: Date }
export type Exported = Stored & { id: string }; // => conflicting-intersection TS2322 warning

// flag: only undefined is left of an optional property
export interface InputProps { size?: number; name?: string }
export type FancyInputProps = InputProps & { size?: "small" | "large" }; // => conflicting-intersection TS2322 warning

// flag: the tags clash, so the whole type is never
export interface Pending { status: "pending"; since: Date }
export type Settled = Pending & { status: "done" }; // => conflicting-intersection TS2322 warning

// flag: no real value is a string and an array
export interface Article { tags: string }
export declare function publish(article: Article & { tags: string[] }): void; // => conflicting-intersection TS2322 warning

// flag: only null is left
export interface Ticket { owner: string | null }
export interface Board { top: Ticket & { owner: number | null } } // => conflicting-intersection TS2322 warning

// clean: the second side narrows the first
export interface Message { level: string | number }
export type Alert = Message & { level: "high" };

// clean: the old property is removed first
export interface Account { id: number; name: string }
export type PublicAccount = Omit<Account, "id"> & { id: string };

// clean: the property is forbidden on purpose
export interface LinkProps { href?: string; label: string }
export type PlainLabel = LinkProps & { href?: never };

// clean: the intersection picks one member of a union
export type Step = { kind: "walk"; meters: number } | { kind: "rest"; minutes: number };
export type Walk = Step & { kind: "walk" };

// clean: the two object types add up
export type Styled = { style: { color: string } } & { style: { width: number } };
