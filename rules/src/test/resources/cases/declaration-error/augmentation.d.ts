// file: index.d.ts
import "./parts";

// flag: one import is the cause of both
declare module "./parts" {
  export { wheel as tyre }; // => declaration-error TS2666 error
  export { wheel as rim };
}
// file: parts.d.ts
export declare const wheel: number;
