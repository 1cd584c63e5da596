#!/usr/bin/env bash
# Holds this checkout to the first release: its API, its data folders and its Python client must keep working.
# It needs the repository's history, a build of this checkout, and the Python client's test dependencies.
set -euo pipefail
cd "$(dirname "$0")/.."

RELEASE=dc00629
old=$(mktemp -d)
trap 'rm -rf "$old"' EXIT
git archive "$RELEASE" | tar -x -C "$old"
(cd "$old" && npm ci --silent --no-audit --no-fund)

npx tsx scripts/check-release.ts "$old"
PYTHONPATH="$old/clients/python/src" scripts/with-service.sh \
  pytest --quiet -p no:cacheprovider "$old/clients/python/tests/test_client.py"
