// clean: the name is its own
interface Element { tag: string }
export declare function render(element: Element): Map<string, number>;
