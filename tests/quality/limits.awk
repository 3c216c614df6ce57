# Prints each requirement of fuzz/checks/large/families.c on a line: its limit, a tab, and what it
# is a limit on. A family is named by its whole recipe, so an easier graph is another family.
/^    \[[A-Z_]*\] = / { figures[count++] = $1; steps = $NF; gsub(/[^0-9]/, "", steps); print steps "\tsteps for " $1 }
/^  \{"/ { family = "" }
/^   \{[-0-9]/ {
  split($0, limits, /[^-0-9]+/)
  for (i = 0; i < count; i++) if (limits[i + 2] >= 0) print limits[i + 2] "\t" figures[i] family
}
{ sub(/^ *\{?/, " "); family = family $0 }
