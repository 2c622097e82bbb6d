// flag: it wants more of the compiler than the host has
export declare class Cleaner {
  apply: (compiler: { hooks: object; legacy: true }) => void; // => plugin-refused TS2345 warning
}

// clean: it is no plugin
export declare function version(): { major: number };
// file: package.json
{ "name": "sample", "keywords": ["pack-plugin"], "peerDependencies": { "pack": "*" } }
// file: node_modules/pack/index.d.ts
export declare class Compiler { hooks: object; use(plugin: { apply: (compiler: Compiler) => void }): void }
