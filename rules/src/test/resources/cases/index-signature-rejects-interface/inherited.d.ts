interface Service<Shape> {
  new (): object;
  of(self: Shape): void;
}

// A class has the statics of its base, with that one's type arguments
declare const Base: Service<{ [name: string]: string }>; // => index-signature-rejects-interface TS2345 note
export declare class Params extends Base {}
export {};
