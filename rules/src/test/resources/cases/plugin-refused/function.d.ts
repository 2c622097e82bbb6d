import type { App } from "serve";

// flag: the host passes no third argument
export declare function cors(app: App, options: object, done: () => void): void; // => plugin-refused TS2345 warning
// file: package.json
{ "name": "sample", "keywords": ["serve-plugin"], "peerDependencies": { "serve": "*" } }
// file: node_modules/serve/index.d.ts
export interface App { register<Options>(plugin: (app: App, options: Options) => void, options?: Options): void }
