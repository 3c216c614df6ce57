# Reads two lcov files: the runs with an allocation refused, then the corpus as it is.
BEGIN { FS = "[:,]" }

/^SF:/ {
  file = substr($0, 4)
  if (index(file, root) == 1) file = substr(file, length(root) + 1)
  sub(/^\.\//, "", file)
  part = substr(file, 1, index(file, "/") - 1)
}
/^DA:/ { note("lines", $2, $3) }
/^BRDA:/ { note("branches", $2 "," $3 "," $4, $5) }

function note(kind, place, count,    outcome) {
  if (FNR == NR) {
    refused[kind, file, place] = count + 0 > 0
    return
  }
  outcome = count + 0 > 0 ? "covered" : refused[kind, file, place] ? "aside" : "missed"
  tally[part, kind, outcome]++
  tally["all", kind, outcome]++
  if (outcome == "missed") print file ":" $2 ": " (kind == "lines" ? "line" : "branch") >missed
}

function share(part, kind,    covered) {
  covered = tally[part, kind, "covered"]
  return covered ? 100 * covered / (covered + tally[part, kind, "missed"]) : 0
}

function cell(part, kind) {
  return sprintf("%5.1f%% %7d %6d %5d", int(10 * share(part, kind)) / 10,
    tally[part, kind, "covered"], tally[part, kind, "missed"], tally[part, kind, "aside"])
}

END {
  print "        lines covered missed aside   branches covered missed aside"
  count = split(folders " all", parts, " ")
  for (i = 1; i <= count; i++)
    printf "%-6s %s     %s\n", parts[i], cell(parts[i], "lines"), cell(parts[i], "branches")
  if (share("all", "lines") >= line_floor && share("all", "branches") >= branch_floor) exit 0
  print "That is below the floor of " line_floor "% of lines and " branch_floor "% of branches."
  exit 1
}
