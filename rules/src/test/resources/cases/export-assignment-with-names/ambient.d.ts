declare module "oven" {
  function bake(): void;
  export = bake; // => declaration-error TS2309 error

// flag: in an ambient module
  export function grill(): void; // => export-assignment-with-names TS2305 warning
}
