// flag: every name on window now compiles
declare global {
  interface Window { // => mixed-index-signature TS4111 note
    [name: string]: any; // => global-index-signature TS2578 error
  }
}

// flag: Object stops accepting primitives, and other objects gain nothing
declare global {
  interface Object { // => mixed-index-signature TS4111 note
    [name: string]: any; // => global-index-signature TS2578 error
  }
}

// flag: Error stops accepting an interface of the same shape
declare global {
  interface Error { // => mixed-index-signature TS4111 note
    [detail: string]: unknown; // => global-index-signature TS2578 error
  }
}

// flag: every misspelt array member now compiles
declare global {
  interface Array<T> {
    [name: string]: any; // => global-index-signature TS2578 error
  }
}

// clean: a named member is added
declare global {
  interface Navigator {
    appBuild: string;
  }
}

// clean: the global is the package's own
declare global {
  interface FeatureSwitches {
    [name: string]: boolean;
  }
}

// clean: this Document belongs to the module and merges with nothing
export interface Document {
  [field: string]: unknown;
}
