// file: package.json
{ "name": "sample", "peerDependencies": { "view": "1" } }
// file: index.d.ts
// clean: it may well be a type of the absent peer
export { ViewProps } from "view";
export declare function draw(): void;
// file: index.js
exports.draw = () => paint();
