#!/bin/sh
# Checks the layers of docs/architecture.md: that includes and calls point one way, that no files
# call each other in a ring, and that a header declares only what its own folder defines.
# Usage: check-layers.sh DIRECTORY SOURCE..., where DIRECTORY has each C file's object and .aux file.
set -eu
objects=$1 && shift
mkdir -p "$objects"

# A folder, then what it may use beside itself and tf2m.h. The first row that fits a file counts.
# A call counts as a use of the header that declares it, and "public" is the functions of tf2m.h.
RULES='core/base/
core/model/ core/base/
core/formats/text/ core/base/ core/model/
core/formats/read/table/ core/base/ core/model/ core/formats/text/ core/formats/read/
core/formats/read/ core/base/ core/model/ core/formats/text/
core/formats/write/ core/base/ core/model/ core/formats/text/
core/formats/certificate/ core/base/ core/model/ core/formats/text/
core/tf2m.h
verify/ core/
ref/ core/
fast/run/ core/
fast/graph/ core/ fast/run/
fast/opening/ core/ fast/run/ fast/graph/
fast/dual/ core/ fast/run/ fast/graph/ fast/opening/
fast/cuts/ core/ fast/run/ fast/graph/ fast/dual/
fast/primal/ core/ fast/run/ fast/graph/ fast/dual/
fast/exact/ core/ fast/run/ fast/graph/ fast/dual/ fast/primal/
fast/ core/
bounds/ core/ fast/fast.h
api/ public core/ verify/ ref/ fast/fast.h bounds/
program/ public
cli/ public program/
db/ public program/
examples/ public
python/ public
fuzz/hooks/ core/ program/
fuzz/case/ core/ program/ cli/families/
fuzz/checks/ public core/ verify/ ref/ fast/fast.h bounds/ api/ program/ cli/tf2m_main.h fuzz/case/ fuzz/hooks/
fuzz/targets/ core/ program/ fuzz/case/ fuzz/checks/
fuzz/mutator/ core/ program/ fuzz/case/ fuzz/checks/ fuzz/targets/
fuzz/engines/ core/ program/ fuzz/case/ fuzz/checks/ fuzz/targets/ fuzz/mutator/
fuzz/ public core/ verify/ ref/ fast/fast.h api/ program/ db/'

for source; do
  sed -nE "s%^ *# *include *(\"|<(core|verify|ref|fast|bounds|api|program|cli|db|fuzz|tests)/)%$source includes \2/%p" \
    "$source" | sed 's% /% %; s%[">].*%%'
  [ "${source##*.}" = c ] || continue
  nm -gP "$objects/${source%.c}.o" | awk -v c="$source" '{ print c, $2 ~ /[Uwv]/ ? "calls" : "defines", $1 }'
  sed -nE 's%^/\* (\./)?([a-z][^:]*\.h):[^/]*/ extern [^(]*[ *]([a-zA-Z_0-9]+) \(.*%\2 declares \3%p' \
    "$objects/${source%.c}.aux"
done | sort -u >"$objects/facts"

: >"$objects/calls"
awk -v calls="$objects/calls" -v rules="$(echo "$RULES" | tr '\n' ';')" '
function folder(path) { sub("[^/]*$", "", path); return path }
function report(text) { print text; failed = 1 }
function check(from, to, deed,    rows, parts, row, i) {
  split(rules, rows, ";")
  for (row = 1; split(rows[row], parts, " ") && index(from, parts[1]) != 1; row++) continue
  for (i in parts) if (to == "core/tf2m.h" || index(to, parts[i]) == 1 && to !~ /\.\./) return
  report(from " " deed ", which is in no layer below it")
}
NR == FNR && $2 == "defines" { home[$3] = definitions[$3]++ ? "" : $1 } # each program has a main()
NR == FNR && $2 == "declares" { header[$3] = $1 == "core/tf2m.h" ? "public" : $1 }
NR == FNR { next }
$2 == "includes" { check($1, $3, "includes " $3) }
$2 == "calls" && home[$3] != "" {
  check($1, $3 in header ? header[$3] : home[$3], "calls " $3 " of " home[$3])
  print $1, home[$3] >calls
}
$2 == "declares" && header[$3] != "public" && home[$3] != "" && folder(home[$3]) != folder($1) {
  report($1 " declares " $3 ", which " home[$3] " defines")
}
END { exit failed }' "$objects/facts" "$objects/facts" >&2
tsort "$objects/calls" >/dev/null # which names the files of any ring
