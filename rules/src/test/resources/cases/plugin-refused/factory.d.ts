// flag: it would fit the slot for output plugins, which it is less like
export default function inline(options: { limit: number }): {
  name: string;
  enforce: string; // => plugin-refused TS2322 warning
};
// file: package.json
{ "name": "sample", "type": "module", "keywords": ["pack-plugin"], "peerDependencies": { "pack": "*" } }
// file: node_modules/pack/index.d.ts
export interface Plugin { name: string; enforce?: "pre" | "post" }
export type PluginOption = Plugin | false | PluginOption[];
export interface Output { plugins?: { name: string }[] }
export interface Input { plugins?: PluginOption[] }
