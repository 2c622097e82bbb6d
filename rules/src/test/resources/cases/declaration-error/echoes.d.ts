// file: package.json
{ "name": "sample", "peerDependencies": { "view": "1" } }
// file: index.d.ts
import { ViewProps, Options } from "view";

// Undecided: the absent peer would have these members
export interface BoxProps extends ViewProps { size: number }
export declare function Box({ style }: BoxProps): void; // => declaration-error undecided note
type Own = Parameters<Options["render"]>[1];
export type Plugins = Own["plugins"]; // => declaration-error undecided note

// Undecided: nor is its key wide
interface Inner extends Omit<ViewProps, "key"> { open: boolean; id: string } // => mixed-index-signature TS4111 note
export type Rest = Omit<Inner, "id">; // => ineffective-key-exclusion undecided note

// flag: a member that is `any` is no excuse
export interface Frame { view: ViewProps }
export declare function measure(view: ViewProps, width: Frame["width"]): void; // => declaration-error TS2339 error
