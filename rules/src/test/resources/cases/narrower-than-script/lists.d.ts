// flag: a prop has another name
export interface ChartProps { width?: number; height?: number; title?: string; caption?: string } // => narrower-than-script TS2353 warning // => optional-without-undefined TS2379 note
export declare const Chart: { (props: ChartProps): void; propTypes: object };

// flag: the README's table has an option that only a minified helper reads
export interface Client { host?: string; port?: number; secure?: boolean } // => narrower-than-script TS2353 warning

// clean: the script never reads the one, and the other is deprecated
export interface Cache { size?: number; age?: number; stale?: boolean }

// clean: it has too few of the defaults to stand for them
export interface Theme { color?: string; font?: string; gap?: number }

// flag: a comment says that users should not rely on it
export declare function imply(values: { on: boolean } | boolean, key: number): void; // => narrower-than-script TS2345 note

// file: index.js
function Chart({ legend }) { draw(legend); }
Chart.propTypes = { width: number, height: number, title: string, legend: string };
exports.Chart = Chart;
function connect(e) { return e.retries + e.ttl; }
const defaults = { color: "", font: "", gap: 0, x: 0, y: 0, depth: 0 };
function place(options) { return options.depth; }
exports.imply = (values, key) => {
  // A string is not documented.
  if (typeof key === "string") key = Number(key);
};
// file: README.md
| option | meaning |
| --- | --- |
| `host` | a name |
| `port` | a number |
| `secure` | whether to encrypt |
| `retries` | how often to try |
## Cache
- `size`: in bytes
- `age`: in seconds
- `stale`: whether to serve old entries
- `unused`: a plan
- `ttl`: deprecated
