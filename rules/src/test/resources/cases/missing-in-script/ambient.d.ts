// flag: the entry declares its module by name
declare module "sample" {
  function tie(): void;
  function untie(): void; // => missing-in-script TS2578 warning
}
// file: index.js
exports.tie = () => {};
