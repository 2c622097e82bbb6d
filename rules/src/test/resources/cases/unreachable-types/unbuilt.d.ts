// file: package.json
// clean: nothing is built yet
{ "name": "sample", "types": "dist/index.d.ts", "main": "dist/index.js" }
