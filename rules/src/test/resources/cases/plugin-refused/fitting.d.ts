// clean: it fits its host, and is no plugin of the other peer
export declare const rules: { plain: object };
// file: package.json
{ "name": "sample", "keywords": ["lint-plugin", "format"], "peerDependencies": { "lint": "*", "format": "*" } }
// file: node_modules/lint/index.d.ts
export interface Config { plugins?: Record<string, { rules?: Record<string, object> }> }
// file: node_modules/format/index.d.ts
export interface Config { plugins?: { rules?: string[] }[] }
