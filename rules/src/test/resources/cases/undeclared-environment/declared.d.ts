/// <reference lib="dom" />
/// <reference lib="esnext.disposable" />

// clean: it says what it needs
export declare function mount(on: HTMLElement): Disposable;
