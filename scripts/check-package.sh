#!/usr/bin/env bash
# Installs the npm package and the Python package outside the checkout, each from its archive and from a git URL
# (so from the last commit), and has each compute gravity's angle with no server running.
#   scripts/check-package.sh [WHEEL]
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
commit=$(git -C "$root" rev-parse HEAD)
wheel=${1:+$(realpath "$1")}
unset GEGENFORCE_URL PYTHONPATH

# Another program gives 0.9445 for the conservative part.
export REQUEST='{"orbit": {"velocity": 0.5, "impactParameter": 20}, "field": "gravity", "tolerance": 1e-2}'
is_the_angle() {
  node -e 'const angle = Number(process.argv[1]); require("assert").ok(Math.abs(angle / 0.9445 - 1) < 0.01, String(angle))' -- "$1"
}

check_command() {
  is_the_angle "$("$1" run /scattering-angle <<<"$REQUEST" | node -p 'JSON.parse(fs.readFileSync(0)).conservative')"
  GEGENFORCE_COMMAND=$1 "$root/scripts/with-service.sh" bash -euo pipefail -c '
    for page in / /explorer.js /vendor/uplot/uPlot.esm.js /docs/ /docs/swagger-ui-bundle.js /openapi.json; do
      curl --silent --show-error --fail --output /dev/null "$GEGENFORCE_URL$page"
    done'
}

check_npm() {
  cd "$(mktemp -d -p "$scratch")"
  echo '{"private": true, "type": "module"}' >package.json
  npm install --no-audit --no-fund --prefer-offline --loglevel error "$1"
  check_command "$PWD/node_modules/.bin/gegenforce"
  cat >angle.ts <<TYPESCRIPT
import { createEngine } from "gegenforce";
const engine = await createEngine();
const answer = await engine.compute("/scattering-angle", $REQUEST);
console.log(answer.conservative);
// @ts-expect-error -- The answer's type follows the path.
answer.psi;
await engine.close();
TYPESCRIPT
  "$root/node_modules/.bin/tsc" --strict --skipLibCheck --module nodenext --target es2023 angle.ts
  is_the_angle "$(node angle.js)"
  echo "Installed with npm from $1, the command and the engine compute."
}

check_pip() {
  cd "$(mktemp -d -p "$scratch")"
  python3 -m venv venv
  venv/bin/pip install --quiet --disable-pip-version-check "$1"
  check_command "$PWD/venv/bin/gegenforce"
  is_the_angle "$(
    venv/bin/python <<'PYTHON'
import json, os, socket
from gegenforce import Client, local

# Whatever else runs on this machine, nothing answers at this default address.
deaf = socket.socket()
deaf.bind(("127.0.0.1", 0))
local.DEFAULT_URL = f"http://127.0.0.1:{deaf.getsockname()[1]}"
print(Client(progress=False).scattering_angle(**json.loads(os.environ["REQUEST"])).conservative)
PYTHON
  )"
  echo "Installed with pip from $1, the command and Client() compute."
}

if [[ -z $wheel ]]; then
  python3 -m pip wheel --quiet --no-deps --wheel-dir "$scratch" "$root/clients/python"
  wheel=$(echo "$scratch"/*.whl)
fi
check_pip "$wheel"
check_pip "git+file://$root@$commit#subdirectory=clients/python"
(cd "$root" && npm pack --loglevel error --pack-destination "$scratch" >/dev/null)
check_npm "$(echo "$scratch"/*.tgz)"
check_npm "git+file://$root#$commit"
