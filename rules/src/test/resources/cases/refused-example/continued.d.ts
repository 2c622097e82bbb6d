// flag: a variable of an earlier block, in a block with an ellipsis
export declare class Oven {
  heat(degrees: number, then: () => void): void; // => refused-example TS2345 warning
  watch(listener: (degrees: number) => void): void; // => refused-example TS2345 warning
}

// flag: an export that the README never imports
export declare function weigh(grams: number): void; // => refused-example TS2554 warning

// flag: children, in a block that has other errors among its elements
export declare function Tray(props: { slots: number }): null; // => refused-example TS2322 warning

// clean: a name with two meanings, a method of the example, a global by chance, and no cast
export declare function dough(): { knead(minutes: number): void };
export declare function batter(): { knead(): void };
export declare function glaze(): void;
export declare function serve(table: string): void;
export declare function plate(dish: RangeError & { dish: string }): void;
// file: README.md
```js
import { Oven, Tray, dough, batter, serve, plate } from "sample";
const oven = new Oven();
const mix = dough();
```

```js
oven.heat("high", () => { ... });
oven.watch((degrees, minutes) => ...);
weigh(1, "kg");
```

```jsx
<Page>
  <Title />
  <Tray slots={2}>
    <Bun />
  </Tray>
</Page>
```

```js
const mix = batter();
const hooks = { glaze(colour) {} };
```

```js
mix.knead("long");
glaze("white");
serve(parent);
try {} catch { plate(failure()); }
function failure() { return new RangeError(); }
```
// file: node_modules/react/jsx-runtime.d.ts
export namespace JSX {
  interface Element {}
  interface ElementChildrenAttribute { children: {} }
  type ElementType = unknown;
}
