// flag: the signature comes through extends
interface Anything { [name: string]: any }
declare global {
  interface Navigator extends Anything {} // => global-index-signature TS2578 error
}
export {};

// flag: a number key
declare global {
  interface Date { [index: number]: string } // => global-index-signature TS2578 error
}

// flag: a global namespace of the library
declare global {
  namespace Intl { interface Collator { [name: string]: any } } // => global-index-signature TS2578 error // => mixed-index-signature TS4111 note
}

// flag: the key hides behind an alias
type Key = string;
declare global {
  interface Math { [name: Key]: unknown } // => global-index-signature TS2578 error // => mixed-index-signature TS4111 note
}

// clean: a template key
declare global {
  interface Window { [name: `__app${string}`]: unknown }
}

// clean: a member has the signature
declare global {
  interface Document { extras: { [name: string]: string } }
}

// clean: a namespace of the package's own
declare global {
  namespace shop { interface Window { [name: string]: any } }
}
