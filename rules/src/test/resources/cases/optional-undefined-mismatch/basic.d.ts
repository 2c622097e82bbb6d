// flag: the subtype adds undefined to the base's property
export interface Shape {
  fill?: string;
}
export interface Circle extends Shape { // error TS2430 with exactOptionalPropertyTypes // => strict-option-error TS2430 error
  fill?: string | undefined; // => optional-undefined-mismatch TS2375 warning
}

// flag: the class adds undefined to the interface it implements
export interface Task {
  dueAt?: Date;
}
export declare class Reminder implements Task { // error TS2420 with exactOptionalPropertyTypes // => strict-option-error TS2420 error
  dueAt: Date | undefined; // => optional-undefined-mismatch TS2375 warning
}

// flag: the package's own result does not fit its own parameter
export declare function loadConfig(): { host: string; proxy?: string | undefined };
export declare function saveConfig(config: { host: string; proxy?: string }): void; // => optional-undefined-mismatch TS2379 warning // => optional-without-undefined TS2379 note

// flag: the result is named, and has more members than the parameter
export interface ParsedLink {
  path: string;
  hash: string | undefined;
  source: string;
}
export declare function parseLink(text: string): ParsedLink;
export declare function formatLink(parts: { path: string; hash?: string }): string; // => optional-without-undefined TS2379 note // => optional-undefined-mismatch TS2379 warning

// clean: the subtype is the narrower one
export interface Animal {
  nickname?: string | undefined;
}
export interface Pet extends Animal {
  nickname?: string;
}

// clean: the parameter is the wider one
export declare function readCursor(): { line: number; column?: number };
export declare function moveCursor(to: { line: number; column?: number | undefined }): void;

// clean: the two types share one name by chance
export declare function lastUpload(): { bytes: number; label?: string | undefined };
export declare function drawAxis(axis: { label?: string; ticks?: number }): void; // => optional-without-undefined TS2379 note
