export { share } from "./dist/share";

// file: dist/share.d.ts
export declare function share(options: { count: boolean }): void; // => narrower-than-script TS2741 note
// file: index.js
exports.share = ({ count = false }) => count;
