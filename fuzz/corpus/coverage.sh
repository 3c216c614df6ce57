#!/bin/bash
# Usage: coverage.sh SURVEY FOLDER... Reports how much of each folder the corpus covers, and fails
# below the project's floor. What only a refused allocation reaches is set aside: see refusals.h.
set -euo pipefail
export LC_ALL=C

survey=$1 folders=("${@:2}")
out=$(dirname "$survey")
rm -f "$out"/*.profraw

find corpus -mindepth 2 -type f | sort |
  LLVM_PROFILE_FILE=$out/corpus.profraw "$survey" "$out/refused-%m.profraw" >/dev/null
for run in corpus refused; do
  llvm-profdata merge "$out/$run"*.profraw -o "$out/$run.profdata"
  llvm-cov export -format=lcov -instr-profile="$out/$run.profdata" "$survey" "${folders[@]}" \
    >"$out/$run.lcov"
done
llvm-cov show -format=html -show-branches=count -instr-profile="$out/corpus.profdata" \
  -output-dir="$out/html" "$survey" "${folders[@]}"

status=0
awk -v root="$PWD/" -v missed="$out/missed.txt" -v line_floor=95 -v branch_floor=90 \
  -v folders="${folders[*]}" -f "$(dirname "$0")/coverage.awk" "$out/refused.lcov" "$out/corpus.lcov" || status=$?
echo "Not covered: $out/missed.txt. Annotated sources: $out/html/index.html."
exit "$status"
