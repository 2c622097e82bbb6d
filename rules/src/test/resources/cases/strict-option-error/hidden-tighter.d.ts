// flag: exact optional properties refuse undefined, which an unchecked read brings back
declare const settings: { [name: string]: number };
type Size = undefined extends typeof settings.size ? number | undefined : number;
interface Limits {
  size?: Size;
}
interface OpenLimits extends Limits { // => strict-option-error TS2430 error
  size?: number | undefined;
}
export {};
