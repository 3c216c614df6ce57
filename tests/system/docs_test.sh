#!/usr/bin/env bash
# Runs the ```sh blocks of README.md and docs/, each page in one shell in its own copy of the built
# tree. A block under a line "<!-- not run: REASON -->" is left out.
# usage: docs_test.sh [PAGE...]
source "$(dirname "$0")/copies.sh"

runnable_blocks() {
  awk '{ line = $0; sub(/^ +/, "", line) }
       line ~ /^```/ { is_open = !is_open
                       is_run = is_open && line == "```sh" && above !~ /^<!-- not run: .+ -->$/
                       next }
       is_run { print }
       { above = line }' "$1"
}

# A block of commands under another name, or none, would escape this test.
check_fences() {
  awk '/^ *```/ && (is_open = !is_open) && /``` *(bash|shell|console|zsh)? *$/ {
         print FILENAME ":" FNR ": name this block sh, or text"; found = 1 }
       END { exit found }' "$1"
}

check_links() {
  local target
  { grep -oE '\]\([^):# ]+[)#]' "$1" || true; } | while read -r target; do
    [[ -e $(dirname "$1")/${target:2:-1} ]] || fail "$1 links to ${target:2:-1}, which is missing"
  done
}

# The manual leaves --timeout at its default, which a slow machine might reach with no hang.
write_patient_fuzzer() {
  mkdir patient
  cat >patient/tf2m-fuzz <<END
#!/usr/bin/env bash
[[ ! \$1 =~ ^(run|check|minimize|hunt)$ ]] || set -- "\$1" --timeout $NEVER "\${@:2}"
exec "$PWD/clone/build/tf2m-fuzz" "\$@"
END
  chmod +x patient/tf2m-fuzz
}

without_times() { sed -E 's/^ +[0-9]+\.[0-9]{3} //'; }

# lines_not_printed PAGE OUTPUT: those of its ```text blocks that its commands no longer print.
# shellcheck disable=SC2016 # the backquotes are those of Markdown
lines_not_printed() {
  sed -n '/^```text/,/^```$/{/^```/!p}' "$1" | without_times | grep . |
    { grep -avxFf <(without_times <"$2") || true; }
}

check_page() {
  check_fences "$ROOT/$1"
  check_links "$ROOT/$1"
  [[ $1 != docs/* ]] || expect_in "$ROOT/README.md" "($1)"
  runnable_blocks "$ROOT/$1" >blocks.sh
  [[ -s blocks.sh ]] || return 0
  copy_built_tree clone
  write_patient_fuzzer
  cd clone
  env -u BUILD -u ROOT PATH="$PWD/../patient:$PWD/build:$PATH" bash -ex ../blocks.sh 2>&1 |
    tee ../printed
  [[ $1 != docs/tutorial.md ]] || expect_equal "$(lines_not_printed "$ROOT/$1" ../printed)" ''
}

pages=("$@")
(($# > 0)) || mapfile -t pages < <(cd "$ROOT" && find README.md CHANGELOG.md docs -name '*.md' | sort)
for page in "${pages[@]}"; do run_case "$page" check_page "$page"; done
((FAILED_CASES == 0))
