// flag: users get such an event, and pass none
export interface CloseEvent extends Event { readonly code: 1000 | 1001 } // => library-misfit TS2345 note // => undeclared-environment TS2304 note
export declare function report(event: CloseEvent): void;
