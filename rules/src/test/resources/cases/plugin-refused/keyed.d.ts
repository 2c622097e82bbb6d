// flag: a level is any string
declare const plugin: {
  rules: {};
  presets: { plain: { level: string } }; // => plugin-refused TS2322 warning
};
export = plugin;
// file: package.json
{ "name": "sample", "keywords": ["lint-plugin"], "peerDependencies": { "lint": "*" } }
// file: node_modules/lint/index.d.ts
export interface Plugin { rules?: object; presets?: Record<string, { level: "warn" | "error" }> }
export namespace Linter { interface Config { plugins?: Record<string, Plugin> } }
