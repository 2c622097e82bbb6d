#!/bin/sh
# Has a released typequake write one small file of each stored format, with the rows of each view.
# Usage: write.sh PATH/TO/typequake ARCHIVE.tar.gz
set -eu
typequake=$1
archive=$(cd "$(dirname "$2")" && pwd)/$(basename "$2")
work=/tmp/released
mkdir "$work"
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir -p dt/types/tags dt/types/shelf
cat >dt/types/tags/index.d.ts <<'TS'
export interface Tags { [name: string]: string; owner?: string }
export interface Options { retries?: number }
export function open(options: Options): void;
TS
cat >dt/types/shelf/index.d.ts <<'TS'
export interface Wide { size?: number }
export interface Narrow extends Wide { size?: number | undefined }
export function take(at: string): void;
export function take(at: number): void;
TS
echo 'import { open } from "tags"; open({ retries: undefined });' >dt/types/tags/tags-tests.ts

run() { "$typequake" "$@" --definitely-typed dt --offline --cache cache >/dev/null; }
run scan --set lib=es5 --baseline baseline.json --update-baseline
run compare --set lib=es5 --option exactOptionalPropertyTypes
run scan --set lib=es5 --shard 1/2 --db shard-1.duckdb
run scan --set lib=es5 --shard 2/2 --db shard-2.duckdb
"$typequake" export --for-merge --db shard-2.duckdb --out shard-2
run crawl --lock corpus.lock
rm shard-2.duckdb
find cache -type f -size +2k -delete

mkdir views
"$typequake" query "select view_name from duckdb_views() where not internal" --format csv | tail -n +2 |
  while read -r view; do "$typequake" query "from $view order by all" --format json --out "views/$view.json"; done
tar -czf "$archive" --owner 0 --group 0 -- *
