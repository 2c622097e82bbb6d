// file: node_modules/@types/sample/index.d.ts

// undecided: there is no library
export default function sand(): void; // => commonjs-default-export undecided note
