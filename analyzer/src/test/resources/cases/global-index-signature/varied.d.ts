// flag: the signature comes through extends
interface Anything { [name: string]: any }
declare global {
  interface Navigator extends Anything {}
}
export {};

// flag: a number key
declare global {
  interface Date { [index: number]: string }
}

// flag: a global namespace of the library
declare global {
  namespace Intl { interface Collator { [name: string]: any } }
}

// flag: the key hides behind an alias
type Key = string;
declare global {
  interface Math { [name: Key]: unknown }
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
