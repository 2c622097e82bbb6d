// flag: a global one
declare const enum Tide { Ebb, Flood } // => const-enum TS2748 note

// flag: one in an ambient module
declare module "harbour" { const enum Berth { North } } // => const-enum TS2748 warning
