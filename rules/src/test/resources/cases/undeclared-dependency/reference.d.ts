// file: package.json
{ "name": "sample", "devDependencies": { "@types/stage": "1" } }
// file: index.d.ts
// flag: a reference needs its package too
/// <reference types="stage" />
export declare function enter(stage: Stage): void; // => undeclared-dependency TS2688 error
// file: node_modules/@types/stage/index.d.ts
interface Stage { lit: boolean }
