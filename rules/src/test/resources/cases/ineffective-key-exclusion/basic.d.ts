// flag: Exclude cannot take one literal out of string
export type CustomFields = Record<Exclude<string, "id">, string>; // => ineffective-key-exclusion TS2322 warning

// flag: Omit over an index signature loses the other named members
export interface Account { // => mixed-index-signature TS4111 note
  name: string;
  password: string;
  [field: string]: unknown;
}
export type PublicAccount = Omit<Account, "password">; // => ineffective-key-exclusion TS2741 warning

// flag: K is string itself, so the test is never true
export type Settings = { [K in string]: K extends "port" ? number : string }; // => ineffective-key-exclusion TS2322 warning

// flag: the omitted key is still accepted
export type ForwardedHeaders = Omit<Record<string, string>, "host">; // => ineffective-key-exclusion TS2322 warning

// clean: the keys are finite, so Exclude works
export type Corners = Record<Exclude<"top" | "left" | "centre", "centre">, number>;

// clean: Omit over a type without an index signature
export interface Member {
  name: string;
  token: string;
}
export type PublicMember = Omit<Member, "token">;

// clean: key remapping visits each named member
export interface Session { // => mixed-index-signature TS4111 note
  user: string;
  secret: string;
  [field: string]: unknown;
}
export type PublicSession = { [K in keyof Session as K extends "secret" ? never : K]: Session[K] }; // => mixed-index-signature TS4111 note
