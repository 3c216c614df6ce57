#!/usr/bin/env bash
# Has a release write the files on which released_test.sh tests every later one.
# usage: record.sh CHECKOUT DIRECTORY, where `make test` has run in the checkout
# First write DIRECTORY/client.c, a program that uses what is new in the release's tf2m.h.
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
tf2m generate strip --vertices 150 --seed 3 -o strip.tf2m
tf2m solve strip.tf2m --eps 0 -o strip.pieces.cert
grep -q '^piece' strip.pieces.cert
# Enough cities that most of their pairs are never looked at.
awk 'BEGIN { print "TYPE: TSP\nDIMENSION: 80\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION"
             for (i = 1; i <= 80; i++) print i, i * i * 37 % 1009, i * i * i * 11 % 997 }' >cities.tsp
tf2m tsp-bound cities.tsp -o cities.tour.cert
tf2m solve masts.tf2m --export masts.chosen.csv
printf 'tf2m-certificate 1\n' >masts.empty.cert
sed '0,/^m /{//d}' masts.local.cert >masts.refuted.cert

for target in solvers verifier edits claims large long-edits; do
  cp "$(find "$release/corpus/$target" -type f ! -name '*.*' -size -2 | sort | sed -n 20p)" "corpus/$target"
done
cp "$release/corpus/races/planted-in-small-parts.tf2m" corpus/recipe

# The campaign comes first, since it would find the failures fixed.
tf2m-fuzz run --target solvers --executions 60 --seed 1 --corpus grown --db failures.db
printf 'p edge 5 6\ne 1 1 70\ne 1 2 30\ne 2 3 9\ne 3 4 9\ne 2 4 9\ne 5 5 41\n' >loops.tf2m
for fault in assert blind; do FAULT=$fault tf2m-fuzz check loops.tf2m --db failures.db || true; done
printf 'p edge 3 2\ne 1 2 1\ne 2 3 1\n' >path.tf2m
FAULT=overflow tf2m-fuzz check path.tf2m --db failures.db || true

# Users' solvers: a failure that is fixed, one of a server that is suppressed, and a duplicate.
fuzz() { tf2m-fuzz run --executions 3 --seed 1 --db solvers.db "$@" || (($? == 1)); }
fuzz --name mine --revision r1 --against false
fuzz --name mine --revision r2 --against 'echo tf2m-certificate 1; :'
fuzz --name served --serve --skip-status 77 --against 'echo ready; while read -r _; do echo end 9; done'
fuzz --while true
tf2m-fuzz db suppress 2 --note known --db solvers.db
tf2m-fuzz db duplicate 3 2 --db solvers.db

rm -rf grown ./*-inputs
for database in *.db; do
  sqlite3 "$database" "UPDATE campaign SET host = 'host';
    UPDATE input SET log = replace(log, '$release/', ''), command = replace(command, '$release/', '');
    VACUUM"
done

"$here/transcript.sh" "$release/build" >transcript.txt
grep -qx 'python_client: exit 0' transcript.txt
grep -qx './client: exit 0' transcript.txt
if grep -rlF -e "$release" -e "$PWD" .; then
  echo 'record.sh: these files hold a path of this machine' >&2
  exit 1
fi
