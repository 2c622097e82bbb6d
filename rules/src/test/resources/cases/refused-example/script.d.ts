// flag: the script does without them
export declare function stop(then: () => void): void; // => refused-example TS2554 warning
export interface Route {
  to: string;
  speed: number; // => refused-example TS2741 warning
}
export declare function drive(route: Route): void;

// flag: only notes, since the script needs the argument, and has no such member
export declare function park(place: string): void; // => refused-example TS2554 note
export interface Cargo { weight: number } // => refused-example TS2339 note
export declare function unload(): Cargo;
// file: index.js
exports.stop = function (then) { if (then) then(); };
exports.drive = function ({ to, speed = 50 }) {};
exports.park = function (place) { place.trim(); };
exports.unload = function () { return JSON.parse(process.argv[2]); };
// file: README.md
```js
const car = require("sample");
car.stop();
car.drive({ to: "Bergen" });
car.park();
car.unload().apples;
```
