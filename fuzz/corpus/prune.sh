#!/bin/bash
# Usage: prune.sh SURVEY GROWN. Takes into corpus/ the inputs of GROWN/TARGET/ that reach something
# new, and removes those that no longer do. A file with a name of its own, in place of a hash,
# always stays. The seeds of quality and cost are all of that kind.
set -euo pipefail
export LC_ALL=C

survey=$1 grown=$2
hashed='/[0-9a-f]{12}$'
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

find corpus -mindepth 2 -type f | sort >"$work/old"
grep -vE "$hashed" "$work/old" >"$work/named" || true

# Prints the inputs of standard input that add to the named files and to those before them.
useful() { cat "$work/named" - | "$survey" | { grep -vxFf "$work/named" || true; }; }

# An input that a later one makes redundant goes in the pass the other way.
{
  grep -E "$hashed" "$work/old" || true
  [[ ! -d $grown ]] || find "$grown" -mindepth 2 -maxdepth 2 -type f ! -path '*/quality/*' ! -path '*/cost/*' \
    -printf '%s %p\n' |
    sort -n | cut -d ' ' -f 2-
} >"$work/candidates"
useful <"$work/candidates" | tac | useful | tac | useful >"$work/kept"

while read -r path; do
  name=corpus/$(basename "$(dirname "$path")")/$(sha1sum <"$path" | cut -c 1-12)
  [[ $path -ef $name ]] || install -D -m 644 "$path" "$name"
  echo "$name"
done <"$work/kept" >"$work/new"
sort "$work/new" "$work/named" | comm -23 "$work/old" - | xargs -r -d '\n' rm
echo "corpus/ had $(wc -l <"$work/old") files, and now has $(find corpus -mindepth 2 -type f | wc -l)"
