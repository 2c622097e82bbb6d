// flag: a required module, an import of an earlier block, and a prop
export declare function open(path: string): void; // => refused-example TS2345 warning
export interface Options { depth?: number } // => refused-example TS2353 warning // => optional-without-undefined TS2379 note
export declare function walk(options: Options): void;
export declare function Badge(props: {
  size?: number; // => refused-example TS2322 warning // => optional-without-undefined TS2379 note
}): null;

// clean: an old API, another language, and a name that a later block takes from elsewhere
export declare function close(code: number): void;
export declare function join(part: string): void;
// file: README.md
# sample

```js
const { open } = require("sample");
const colours = require("not-installed");
open(3);
```

```javascript
import { walk, close, join, Badge } from "sample";
```

1. Walk:

   ```
   walk({ depth: 1, follow: true });
   ```

```jsx
const badge = <Badge size="large" />;
```

```python
close("now")
```

```js
const { join } = require("node:path");
```

```js
join(1, 2);
```

## Migrating from 1.x

### Closing

```js
close("now");
```
