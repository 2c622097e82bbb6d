// file: index.d.ts
// flag: a folder of the package is named as if it were a package
import { Page } from "file"; // => unresolved-import TS2307 error
import { Image } from "file/media";

export declare function pack(page: Page, image: Image): void;
// file: file/index.d.ts
export interface Page { size: number }
// file: file/media.d.ts
export interface Image { size: number }
