#!/usr/bin/env bash
# One small file of each kind that other tools write. cases/expected.tsv has its graph and optimum,
# or a pattern for the message that refuses it, or both.
# shellcheck source=tests/cli/harness.sh
source "$(dirname "$0")/../../cli/harness.sh"

CASES=$ROOT/tests/core/formats/cases

# By its own name, and with none.
check_case() {
  local file=$1 figures=$2 refusal=$3 name status
  cp "$CASES/$file" .
  for name in "$file" -; do
    status=0
    tf2m solve "$name" --eps 0 --json <"$CASES/$file" >out 2>err || status=$?
    if ((status == 2)) && [[ $refusal != - ]]; then
      sed "s/^tf2m: [^:]*//" err | grep -qE -- "$refusal" || fail "not '$refusal': $(cat err)"
    else
      expect_equal "$status $(jq -j '.vertices, " ", .edges, " ", .weight' out)" "0 $figures"
    fi
  done
}

while IFS=$'\t' read -r file vertices edges optimum refusal _; do
  run_case "$file" check_case "$file" "$vertices $edges $optimum" "$refusal"
done < <(tail -n +2 "$CASES/expected.tsv")
((FAILED_CASES == 0))
