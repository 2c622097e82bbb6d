// clean: a variable of another file, a call that shows its error, and a type from a name left out
export interface Logger { info(): void }
export declare function getLogger(name: string): Logger;
export declare function round(method: "up" | "down"): void;
export declare function mutation<Input = void>(run: (input: Input) => void): { mutate(input: Input): void };

// flag: a placeholder stands for what users add
export interface Handlers { focus(): void } // => refused-example TS2353 note
export declare function listen(handlers: Handlers): void;
// file: README.md
```js
// In one.js:
var log = require("sample").getLogger("one");
// In main.js:
var log = require("sample");
log.getLogger("two");
```

```js
import { round } from "sample";
try {
  round("sideways");


} catch (problem) {}
```

```ts
import { mutation } from "sample";
mutation(createPost).mutate("title");
```

```js
import { listen } from "sample";
listen({ focus() {}, customEvent: 1 });
```
