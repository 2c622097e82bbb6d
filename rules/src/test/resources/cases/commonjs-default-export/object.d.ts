// file: package.json
{"name": "sample", "exports": {".": "./index.js"}}
// file: index.d.ts

// flag: an object from a UMD wrapper
declare const sizes: { small: number };
export { sizes as default }; // => commonjs-default-export TS2741 warning
// file: index.js
!function(e,t){"object"==typeof exports?module.exports=t():e.sizes=t()}(this,function(){return{small:1}});
