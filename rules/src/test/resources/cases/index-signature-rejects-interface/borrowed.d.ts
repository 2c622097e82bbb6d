// file: package.json
{ "name": "sample", "dependencies": { "web": "1" } }
// file: index.d.ts
import { Request } from "web";

// The default argument of a dependency's type
export declare function send(request: Request): void; // => index-signature-rejects-interface undecided note

// The same, where the walk meets that type again
export declare function resend(options: { request: Request }): void; // => index-signature-rejects-interface undecided note
// file: node_modules/web/index.d.ts
export interface Request<Params = { [name: string]: string }> {
  params: Params;
}
