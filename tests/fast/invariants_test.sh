#!/usr/bin/env bash
# A release build of fast/ neither asserts nor audits, and a checking build does both.
source "$(dirname "$0")/../cli/harness.sh"

test_only_a_checking_build_pays() {
  local calls
  calls=$(find "$BUILD/obj/fast" -name '*.o' -exec nm -u {} + | awk '{ print $2 }' |
    grep -xE '__assert_fail|bound_holds|.*_hold' | sort -u | xargs || true)
  if is_sanitized; then
    expect_equal "$calls" '__assert_fail bound_holds candidates_hold reduced_weights_and_column_sums_hold'
  else
    expect_equal "$calls" ''
  fi
}

run_tests "$@"
