#!/usr/bin/env bash
# Installs the package as users would, from a tarball and from a git URL, and does the main jobs outside the checkout.
# Then plays the pinned runs under another major version of Node. All of it takes the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
other_node=24
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

try_install() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --prefer-offline --no-audit --no-fund --loglevel=error "$2" >/dev/null

  node_modules/.bin/gnd run backbone --trace run.trace | grep 'last / best'
  node_modules/.bin/gnd compare backbone --rules random,max-gain --seeds 2 --json >comparison.json
  node_modules/.bin/gnd bound braess --exact | grep 'yes, proven'
  node_modules/.bin/gnd run backbone --menu 4 --strategy node_modules/gnd-sim/examples/q-learning.py --max-steps 100 | grep 'last / best'
  node_modules/.bin/gnd report run.trace -o run.html
  node_modules/.bin/gnd report comparison.json -o comparison.html
  node "$root/scripts/open-playground.js" node_modules/.bin/gnd

  cat >study.ts <<'STUDY'
import { loadScenario, replay, run, type Result, type Strategy, type StrategyAnswer, type Turn } from 'gnd-sim';

const result: Result = await run(await loadScenario('backbone'), { agents: 2 });
if (result.digest !== (await replay('run.trace')).digest) throw new Error('the library and the command disagree');
// @ts-expect-error The types know the options' values.
export const misspelt = () => loadScenario('backbone').then((scenario) => run(scenario, { shares: 'sampeld' }));
export const patient: Strategy<number, { patience: number }> = ({ best, memory, params }) =>
  (memory ?? 0) < params.patience ? { memory: (memory ?? 0) + 1 } : { reply: best.reply, memory: 0 };
// @ts-expect-error A reply is a list of ids.
export const mistaken = ({ best }: Turn): StrategyAnswer => ({ reply: best });
await run(await loadScenario('braess'), { strategy: 'smooth', param: { rate: 2 }, adopters: 0.5, oracleFactor: 2, agents: 0 });
STUDY
  "$root/node_modules/.bin/tsc" --strict --module nodenext --target es2023 study.ts
  node study.js
  echo "The install from $1 works."
}

git clone --quiet "$root" "$work/clone"
ln -s "$root/node_modules" "$work/clone/node_modules"
cd "$work/clone"
tarball=$work/$(npm pack --silent --pack-destination "$work" | tail -n 1)
if tar -tzf "$tarball" | grep -Ev '^package/(dist/|docs/|examples/|scenarios/bundled/|package.json$|README.md$|LICENSE$)'; then
  echo 'The tarball holds files that users do not need.' >&2
  exit 1
fi
try_install tarball "$tarball"
try_install git "git+file://$root"

mkdir "$work/node"
cd "$work/node"
echo '{ "private": true }' >package.json
npm install --prefer-offline --no-audit --no-fund --loglevel=error "node@$other_node" >/dev/null
cd "$work/clone"
PATH=$work/node/node_modules/.bin:$PATH
[[ $(node --version) == v$other_node.* ]]
node node_modules/mocha/bin/mocha.js --reporter dot test/digests.test.ts
echo "The pinned digests hold under Node $(node --version)."
