#!/bin/sh
# Checks that includes point one way. Above all, ref/ and fast/ never see each other: a mistake
# that they shared would be one that no comparison finds.
set -eu

status=0

# may_include DIRECTORY PATTERN [EXCEPT]: each project header included there, but for the
# subdirectory EXCEPT, starts with the pattern.
may_include() {
  [ -d "$1" ] || return 0
  if grep -rnE --include='*.[ch]' --exclude-dir="${3:-}" \
    '^ *# *include *("|<(core|ref|fast|cli|fuzz|db|tests)/)' "$1" |
    grep -vE "include *\"($2)[^.]*(\.h)?\""; then
    echo "$1/ may include only: $2" >&2
    status=1
  fi
}

# Only the public functions in core/api/ may call on the verifier and the paper's constructions.
may_include core 'core/' api
may_include core/api 'core/|ref/'
may_include ref 'core/|ref/'
may_include fast 'core/|fast/'
may_include cli 'core/tf2m\.h|cli/'
may_include db 'db/|core/(status|memory)\.h'
exit "$status"
