#!/usr/bin/env bash
# Has a release write the files on which released_test.sh tests every later one.
# usage: record.sh CHECKOUT DIRECTORY, where `make test` has run in the checkout
set -euo pipefail
here=$(realpath "$(dirname "$0")")
release=$(realpath "$1")
PATH=$release/build/faulty:$release/build:$PATH
mkdir -p "$2/corpus"
cd "$2"

cp "$release/core/tf2m.h" tf2m.h.txt

tf2m generate planted --vertices 45 --seed 1 -o planted.tf2m
tf2m convert "$release/examples/masts.csv" -o masts.tf2m
tf2m convert "$release/examples/small.tf2m" -o small.tf2m
cp "$release/examples/towns.tsp" .
tf2m solve planted.tf2m --proof dual --eps 0 --time-limit 2 -o planted.dual.cert
tf2m solve masts.tf2m --solver ref --eps 0.25 -o masts.local.cert
tf2m solve masts.tf2m --scale 0.1 --eps 0.3 -o masts.scaled.cert
tf2m solve small.tf2m -o small.dual.cert
tf2m tsp-bound towns.tsp -o towns.tour.cert
printf 'tf2m-certificate 1\n' >masts.empty.cert
sed '0,/^m /{//d}' masts.local.cert >masts.refuted.cert

for target in solvers verifier edits; do
  cp "$(find "$release/corpus/$target" -type f ! -name '*.*' -size -2 | sort | sed -n 20p)" "corpus/$target"
done

printf 'p edge 5 6\ne 1 1 70\ne 1 2 30\ne 2 3 9\ne 3 4 9\ne 2 4 9\ne 5 5 41\n' >loops.tf2m
for fault in assert blind; do FAULT=$fault tf2m-fuzz check loops.tf2m --db failures.db || true; done
printf 'p edge 3 2\ne 1 2 1\ne 2 3 1\n' >path.tf2m
FAULT=overflow tf2m-fuzz check path.tf2m --db failures.db || true
tf2m-fuzz run --target solvers --executions 60 --seed 1 --corpus grown --db failures.db
rm -rf grown failures-inputs
sqlite3 failures.db "UPDATE input SET log = replace(log, '$release/', '');
  UPDATE campaign SET host = 'host'; VACUUM"

"$here/transcript.sh" "$release/build" >transcript.txt
