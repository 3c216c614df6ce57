#!/usr/bin/env bash
# Two builds that state one version can read each other's files, and the changelog knows of it.
source "$(dirname "$0")/../fuzz/driver/common.sh"
version=$(tf2m --version | cut -d ' ' -f 2)

newest_certificate() {
  local known=0
  while tf2m verify "$ROOT/examples/small.tf2m" - <<<"tf2m-certificate $((known + 1))" &>out; do
    known=$((known + 1))
    ((known < 100)) || fail 'a certificate of any version is read'
  done
  echo $known
}

test_the_formats_are_those_of_this_version() {
  local certificate database marks input
  certificate=$(newest_certificate)
  expect_exit 0 tf2m-fuzz run --target solvers --executions 30 --seed 1 --corpus grown
  database=$(query 'PRAGMA user_version')
  marks=$(for input in grown/solvers/*; do od -An -tx1 -N1 "$input"; done | sort -u | xargs)
  expect_equal "$version $certificate $database $marks" \
    "$(awk -v version="$version" '$1 == version' "$ROOT/tests/released/versions.txt" | xargs)"
}

test_the_changelog_has_this_version() {
  grep -qE "^## ${version//./\\.}( |$)" "$ROOT/CHANGELOG.md" || fail "CHANGELOG.md has no \"## $version\""
}

run_tests "$@"
