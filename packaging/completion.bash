# shellcheck shell=bash
# Bash completion for tf2m and tf2m-fuzz. It reads the program's own --help, so it cannot drift.

# _tf2m_entries HEADING FIELD: that word of each entry under the heading, in the help on stdin.
_tf2m_entries() {
  awk -v heading="$1" -v field="$2" '
    /^[^ ]/ { is_listed = index($0, heading) == 1 }
    is_listed && /^  [^ ]/ { sub(/^  /, ""); sub(/  .*/, ""); print $field }'
}

# _tf2m_argument OPTION: how the help on stdin shows the option's argument, if it has one.
_tf2m_argument() {
  awk -v option="$1" '
    /^  -/ { sub(/^  /, ""); sub(/  .*/, "")
             for (i = 1; i < NF; i++) if (($i == option || $i == option ",") && $NF !~ /^-/) print $NF }'
}

_tf2m() {
  local program=${1/#\~/$HOME} current=$2 previous=$3 command=${COMP_WORDS[1]} help words argument
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  if ((COMP_CWORD == 1)); then
    help=$("$program" --help 2>/dev/null)
  else
    help=$("$program" "$command" --help 2>/dev/null)
  fi
  argument=$(_tf2m_argument "$previous" <<<"$help")

  if [[ $argument == *\|* ]]; then
    words=$(tr '|' '\n' <<<"$argument" | grep -v '^[A-Z]')
  elif [[ $previous == --format ]]; then
    words=$(tr -s ' \n' ' ' <<<"$help" | sed -nE 's/.*--format NAME [^;]*; one of ([a-z0-9, ]*).*/\1/p' | tr , ' ')
  elif [[ -n $argument ]]; then
    words=
  elif [[ $current == -* ]]; then
    words=$(grep -oE '^  (-[a-z], )?--[a-z-]+' <<<"$help" | grep -oE -- '--[a-z-]+')
  elif ((COMP_CWORD == 1)) || [[ $command == help ]]; then
    words=$("$program" --help 2>/dev/null | _tf2m_entries Commands 1)
  elif ((COMP_CWORD == 2)) && [[ $command == db ]]; then
    words=$(_tf2m_entries Commands 0 <<<"$help" | awk '$1 == "db" { print $2 }')
  else
    words=$(_tf2m_entries Families 1 <<<"$help")
  fi
  # Where nothing matches, the shell completes file names.
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _tf2m tf2m tf2m-fuzz
