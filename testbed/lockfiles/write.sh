#!/usr/bin/env bash
# Has the real npm, pnpm, Yarn and Bun write the lockfiles in this folder, against a local Verdaccio.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
registry=http://127.0.0.1:4873/

npm install --prefix "$work/tools" --ignore-scripts --no-audit --no-fund \
  pnpm8@npm:pnpm@8.15.9 pnpm10@npm:pnpm@10.34.10 yarn1@npm:yarn@1.22.22 berry@npm:@yarnpkg/cli-dist@4.18.1 \
  @oven/bun-linux-x64@1.5.0
tools=$work/tools/node_modules

isolated() {
  env -i PATH="$PATH" HOME="$work" npm_config_registry=$registry npm_config_globalconfig="$work/none" \
    npm_config_update_notifier=false YARN_REGISTRY=$registry "$@"
}
echo "${registry#http:}:_authToken=none" >"$work/.npmrc"
cp "$here/../verdaccio.yaml" "$work"
"$here/../node_modules/.bin/verdaccio" --config "$work/verdaccio.yaml" --listen $registry &
server=$!
trap 'kill $server; rm -rf "$work"' EXIT
curl --silent --noproxy '*' --retry 60 --retry-delay 1 --retry-connrefused "$registry-/ping"

# publish NAME VERSION FIELDS FILE TEXT
publish() {
  local folder
  folder=$(mktemp -d -p "$work")
  echo "{\"name\": \"$1\", \"version\": \"$2\"$3}" >"$folder/package.json"
  echo "$5" >"$folder/$4"
  (cd "$folder" && isolated npm publish "$here/tarballs/$(isolated npm pack --silent --pack-destination "$here/tarballs")" --silent)
}
mkdir -p "$here/tarballs"
publish shared 1.0.0 '' index.d.ts 'export type One = 1;'
publish shared 2.0.0 '' index.d.ts 'export type Two = 2;'
publish host 1.0.0 ', "dependencies": {"plugin": "^1.0.0"}' index.d.ts 'import "plugin"; export type Host = 1;'
publish plugin 1.0.0 ', "dependencies": {"shared": "^1.0.0"}, "peerDependencies": {"host": "1"}' \
  index.d.ts 'export { One } from "shared"; export { Host } from "host";'
publish plain 1.0.0 '' index.js 'exports.plain = 1;'
publish @types/plain 1.0.0 '' index.d.ts 'export const plain: 1;'
publish @scope/user 1.0.0 ', "dependencies": {"@types/plain": "*", "newer": "npm:shared@^2.0.0"}' \
  index.d.ts 'export { plain } from "plain"; export { Two } from "newer";'

# lock FIXTURE FILE COMMAND...
lock() {
  mkdir "$work/$1"
  (
    cd "$work/$1"
    echo '{"name": "project", "dependencies": {"@scope/user": "1", "host": "1", "plain": "1", "shared": "2"}}' >package.json
    isolated "${@:3}"
    cp "$2" "$here/$1"
  )
}
for version in 1 2 3; do
  lock npm-$version.json package-lock.json npm install --no-audit --lockfile-version $version
done
lock pnpm-6.yaml pnpm-lock.yaml node "$tools/pnpm8/bin/pnpm.cjs" install --lockfile-only
lock pnpm-9.yaml pnpm-lock.yaml node "$tools/pnpm10/bin/pnpm.cjs" install --lockfile-only
lock yarn-classic.lock yarn.lock YARN_DISABLE_SELF_UPDATE_CHECK=true node "$tools/yarn1/bin/yarn.js" install
lock yarn-berry.lock yarn.lock env -u YARN_REGISTRY YARN_NPM_REGISTRY_SERVER=$registry YARN_ENABLE_TELEMETRY=0 \
  YARN_UNSAFE_HTTP_WHITELIST=127.0.0.1 YARN_NPM_MINIMAL_AGE_GATE=0 node "$tools/berry/bin/yarn.js" install
lock bun.json bun.lock "$tools/@oven/bun-linux-x64/bin/bun" install --lockfile-only --ignore-scripts --registry $registry
