// clean: not tried, since the compiler would write out each alias at each mention
interface Leaf { size: number }
type A = { leaf: Leaf };
type B = { a: A; b: A; c: A; d: A };
type C = { a: B; b: B; c: B; d: B };
type D = { a: C; b: C; c: C; d: C };
type E = { a: D; b: D; c: D; d: D };
type F = { a: E; b: E; c: E; d: E };
type G = { a: F; b: F; c: F; d: F };
type H = { a: G; b: G; c: G; d: G };
export declare function tree(): H;
export {};
