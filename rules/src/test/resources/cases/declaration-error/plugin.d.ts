// file: package.json
{ "name": "shelf", "version": "1.0.0", "exports": { ".": "./index.js", "./plugin": "./plugin.js" } }
// file: index.d.ts
export interface Base { name: string }

// flag: a plugin gives the base a member that clashes
export interface Wide extends Base { size: string } // => declaration-error TS2430 error
// file: plugin.d.ts
import "./index.js";
declare module "./index.js" {
  interface Base { size: number }
}
// file: index.js
// file: plugin.js
