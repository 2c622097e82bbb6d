"use strict";

/** The libraries that DuckDB's driver comes with. */
exports.DUCKDB = {
  "darwin-arm64": "libduckdb_java.so_macos_arm64",
  "linux-arm64": "libduckdb_java.so_linux_arm64",
  "linux-x64": "libduckdb_java.so_linux_amd64",
  "win32-x64": "libduckdb_java.so_windows_amd64",
};

/** The name under which Java finds one on `java.library.path`. */
exports.LOADED_NAME = { darwin: "libduckdb_java.dylib", win32: "duckdb_java.dll" }[process.platform] ?? "libduckdb_java.so";
