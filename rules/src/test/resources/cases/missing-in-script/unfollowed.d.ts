// flag: no script spells it, and the others are all there
export declare function tie(): void; // => undetected-export TS2578 warning
export declare function cut(): void;
export declare function coil(): void;
export declare function splice(): void; // => missing-in-script TS2578 warning
// file: index.js
const api = makePlugin();
api.tie = api.cut = api.coil = () => {};
module.exports = api;
