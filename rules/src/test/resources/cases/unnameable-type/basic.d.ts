// flag: an exported function gives it
interface Ticket { seat: number } // => unnameable-type TS4023 warning
export declare function book(): Ticket;

// flag: it is promised
interface Gate { number: number } // => unnameable-type TS4023 warning
export declare function find(): Promise<Gate>;

// flag: it stands in a parameter of what is given
interface Stop { name: string } // => unnameable-type TS4023 warning
export declare function route(): { add(stop?: Stop): void };

// flag: only a method gives it
interface Receipt { sum: number } // => unnameable-type TS4023 note
export interface Till { close(): Receipt }

// clean: users only pass it in
interface Wishes { window: boolean }
export declare function wish(wishes: Wishes): void;

// clean: the compiler writes an alias out
type Price = { cents: number };
export declare function price(): Price;

// clean: it is a base of what is exported
interface Vehicle { wheels: number }
export interface Bus extends Vehicle { doors: number }
export declare function bus(): Bus;
export {};
