#!/usr/bin/env bash
# Uses a build as a released program would, on the stored files of this directory. It prints one
# fact on each line, and a later release may only add lines.
# usage: transcript.sh BUILD
set -u
here=$(realpath "$(dirname "$0")")
build=$(realpath "$1")
PATH=$build:$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -r . "$scratch" && cd "$scratch" || exit

# facts FILTER COMMAND... prints the exit status and the filtered output, each after the command.
facts() {
  local filter=$1
  shift
  "$@" >out 2>/dev/null
  { echo "exit $?" && "$filter" <out; } | awk -v command="$*" '{ print command ": " $0 }'
}
# Where a better solver may find another answer, only its form is kept.
line_names() { sed -E 's/  .*//; /^(ring [0-9]|chain [0-9]|the rest|$)/d'; }
json_types() { jq -r 'paths as $p | "\($p | map(strings) | join(".")) \(getpath($p) | type)"' | sort -u; }
json_values() { jq -c 'paths(scalars) as $p | [$p, getpath($p)]'; }
flags() { grep -oE '^  (-[a-z], )?--[a-z-]+' | grep -oE -- '-[a-z-]+' | sort -u; }
choices() { awk '/^  --/ && $2 ~ /\|/ { for (i = split($2, words, "|"); i; i--) print $1, words[i] }'; }
formats() { tr -d '\n' | sed 's/.*--format NAME[^;]*; one of//; s/ --.*//' | tr -s ', ' '\n' | grep .; }
options() { tee help | flags && choices <help | grep -v '[A-Z]'; }
targets() { sed -n '/^Targets/,/^$/p' | awk '/^  [a-z]/ { print $1 }'; }
chains() { grep -E '^(chosen|chain)'; }
checksum() { cksum; }
nothing() { :; }
verdict() { cut -d : -f 1; }

python() { PYTHONPATH=$build/python /usr/bin/python3 -B "$@"; }
python_client() { python "$here/python_client.py"; }

for certificate in *.cert; do
  graph=$(echo "${certificate%%.*}".t[fs]*)
  facts cat tf2m verify "$graph" "$certificate"
  facts json_values tf2m verify "$graph" "$certificate" --json
  [[ $graph == *.tsp ]] || facts verdict python -m tf2m.check "$graph" "$certificate"
done
for graph in planted masts small; do facts checksum tf2m convert $graph.tf2m; done
facts cat tf2m solve small.tf2m --solver ref --budget 7
facts cat tf2m explain masts.tf2m masts.empty.cert masts.local.cert --eps 0.25
facts checksum tf2m generate planted -n 30 --seed 3
facts cat tf2m solve missing.tf2m
facts line_names tf2m solve masts.tf2m --st masts.local.cert --ep=0.1
for words in 'solve masts.tf2m' 'tsp-bound towns.tsp' 'cover masts.tf2m'; do
  # shellcheck disable=SC2086 # several words
  facts line_names tf2m $words && facts json_types tf2m $words --json
done
facts line_names tf2m solve masts.tf2m --stats
facts json_types tf2m solve masts.tf2m --stats --json
facts json_types tf2m explain masts.tf2m masts.empty.cert masts.local.cert --eps 0.25 --json
facts chains tf2m solve path.tf2m --eps 0
facts nothing tf2m solve planted.tf2m --eps 0 --time-limit 1e-9
facts cat tf2m verify masts.tf2m masts.chosen.csv
facts cat tf2m convert masts.chosen.csv --ends 2,1 --labels fold --to csv
for format in csv mtx dot lp; do facts cat tf2m convert small.tf2m --to $format; done
for family in geometric cliques unit clusters lattice strip k4s subcubic cactus random; do
  facts checksum tf2m generate $family -n 30 --seed 3
done
for command in solve verify explain convert generate tsp-bound cover; do
  facts options tf2m $command --help
done
facts formats tf2m convert --help

for command in run check minimize hunt show; do facts options tf2m-fuzz $command --help; done
for command in list show export sql recheck suppress duplicate merge report; do
  facts options tf2m-fuzz db $command --help
done
facts targets tf2m-fuzz run --help
for input in corpus/*; do facts cat tf2m-fuzz show "$input"; done
facts checksum tf2m-fuzz show --expand corpus/recipe
for database in *.db; do
  facts json_values tf2m-fuzz db list --json --db "$database"
  facts json_types tf2m-fuzz db show 1 --json --db "$database"
  facts cat tf2m-fuzz db export 1 --db "$database"
  for view in $(sqlite3 "$database" "SELECT name FROM sqlite_schema WHERE type = 'view'"); do
    facts json_values tf2m-fuzz db sql "SELECT * FROM $view" --json --db "$database"
  done
done
facts json_types tf2m-fuzz run --against false --executions 1 --seed 1 --timeout 10000 --json --db new.db

facts cat python_client

cp tf2m.h.txt tf2m.h
cc -std=c11 -I. client.c -L"$build" -ltf2m -o client
LD_LIBRARY_PATH=$build facts cat ./client
readelf -d client | grep -o 'libtf2m[.a-z0-9]*'
nm -D --defined-only "$build/libtf2m.so" | awk '{ print "symbol", $3 }'
