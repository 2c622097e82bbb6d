// flag: it lies 70 interfaces deep, and none of them has a public name
export declare const start: { next: levels.Level0 };
// typequake-ignore unnameable-type: it would mark every level
declare namespace levels {
  interface Level0 { next: Level1 }
  interface Level1 { next: Level2 }
  interface Level2 { next: Level3 }
  interface Level3 { next: Level4 }
  interface Level4 { next: Level5 }
  interface Level5 { next: Level6 }
  interface Level6 { next: Level7 }
  interface Level7 { next: Level8 }
  interface Level8 { next: Level9 }
  interface Level9 { next: Level10 }
  interface Level10 { next: Level11 }
  interface Level11 { next: Level12 }
  interface Level12 { next: Level13 }
  interface Level13 { next: Level14 }
  interface Level14 { next: Level15 }
  interface Level15 { next: Level16 }
  interface Level16 { next: Level17 }
  interface Level17 { next: Level18 }
  interface Level18 { next: Level19 }
  interface Level19 { next: Level20 }
  interface Level20 { next: Level21 }
  interface Level21 { next: Level22 }
  interface Level22 { next: Level23 }
  interface Level23 { next: Level24 }
  interface Level24 { next: Level25 }
  interface Level25 { next: Level26 }
  interface Level26 { next: Level27 }
  interface Level27 { next: Level28 }
  interface Level28 { next: Level29 }
  interface Level29 { next: Level30 }
  interface Level30 { next: Level31 }
  interface Level31 { next: Level32 }
  interface Level32 { next: Level33 }
  interface Level33 { next: Level34 }
  interface Level34 { next: Level35 }
  interface Level35 { next: Level36 }
  interface Level36 { next: Level37 }
  interface Level37 { next: Level38 }
  interface Level38 { next: Level39 }
  interface Level39 { next: Level40 }
  interface Level40 { next: Level41 }
  interface Level41 { next: Level42 }
  interface Level42 { next: Level43 }
  interface Level43 { next: Level44 }
  interface Level44 { next: Level45 }
  interface Level45 { next: Level46 }
  interface Level46 { next: Level47 }
  interface Level47 { next: Level48 }
  interface Level48 { next: Level49 }
  interface Level49 { next: Level50 }
  interface Level50 { next: Level51 }
  interface Level51 { next: Level52 }
  interface Level52 { next: Level53 }
  interface Level53 { next: Level54 }
  interface Level54 { next: Level55 }
  interface Level55 { next: Level56 }
  interface Level56 { next: Level57 }
  interface Level57 { next: Level58 }
  interface Level58 { next: Level59 }
  interface Level59 { next: Level60 }
  interface Level60 { next: Level61 }
  interface Level61 { next: Level62 }
  interface Level62 { next: Level63 }
  interface Level63 { next: Level64 }
  interface Level64 { next: Level65 }
  interface Level65 { next: Level66 }
  interface Level66 { next: Level67 }
  interface Level67 { next: Level68 }
  interface Level68 { next: Level69 }
  interface Level69 { next: Level70 }
  interface Level70 { scores: Partial<Record<string, number>> } // => partial-index-signature TS2322 note
}

// flag: only a method of a large generic type leads to it
interface Large<T> {
  a(): void; b(): void; c(): void; d(): void; e(): void; f(): void; g(): void; h(): void;
  i(): void; j(): void; k(): void; l(): void; m(): void; n(): void; o(): void; p(): void;
  get(): T;
}
export declare const large: Large<{ scores: Partial<Record<string, number>> }>; // => partial-index-signature TS2322 note

// flag: it lies inside many instances
type Box<T> = { value: T };
export declare const boxed: Box<Box<Box<Box<Box<Box<{ scores: Partial<Record<string, number>> }>>>>>>; // => partial-index-signature TS2322 note

// flag: a recursive type hands it on
type Nest<T, N extends unknown[]> = N["length"] extends 10 ? T : { value: Nest<T, [...N, 1]> };
export declare const nested: Nest<{ scores: Partial<Record<string, number>> }, []>; // => partial-index-signature TS2322 note

export {};
