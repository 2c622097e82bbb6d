// flag: the class is the module, whatever its base may add
export declare class Client { send(): void } // => missing-in-script TS2578 warning
// file: index.js
class Client extends require("events") { send() {} }
module.exports = Client;
