# shellcheck shell=bash
# Runs pytest files, and reports each of their cases as tests/run.sh expects.
run_pytest() {
  local here
  here=$(dirname "${BASH_SOURCE[0]}")
  TF2M=$BUILD/tf2m PYTHONPATH=$BUILD/python /usr/bin/python3 -B -m pytest -p no:cacheprovider -q -rA \
    --show-capture=no "${@/#/$here/}" | sed -E 's/^PASSED /ok - /; s/^(FAILED|ERROR) /not ok - /'
  return "${PIPESTATUS[0]}"
}
