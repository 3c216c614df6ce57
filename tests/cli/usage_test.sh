#!/usr/bin/env bash
# Help, the version, and what bad usage gets.
source "$(dirname "$0")/harness.sh"

small=$ROOT/examples/small.tf2m

commands() { tf2m --help | awk '/^[^ ]/ { on = /^Commands:/ } on && /^  [a-z]/ { print $1 }'; }

# refused TEXT ARGUMENT...
refused() {
  expect_exit 2 tf2m "${@:2}"
  expect_in err "$1"
  expect_empty out
}

test_version() {
  expect_exit 0 tf2m --version
  expect_in "$ROOT/core/tf2m.h" "TF2M_VERSION \"$(sed 's/^tf2m //' out)\""
}

test_every_help_has_examples_and_fits_a_terminal() {
  (($(commands | wc -l) >= 4))
  for command in '' $(commands); do
    expect_exit 0 tf2m ${command:+"$command"} --help
    expect_in out "Usage: tf2m $command"
    expect_in out 'Examples:'
    expect_empty err
    expect_equal "$(awk 'length > 80' out)" ''
  done
  expect_equal "$(tf2m help solve)" "$(tf2m solve -h)"
}

test_every_option_is_in_the_manual() {
  for command in $(commands); do
    for option in $(tf2m "$command" --help | grep -oE '^  (-., )?--[a-z-]+' | grep -oE -- '--.*'); do
      grep -qE -- "$option([^a-z-]|\$)" "$ROOT"/docs/*.md || fail "docs/ lacks $command $option"
    done
  done
}

test_bad_words() {
  refused 'Usage: tf2m'
  refused "unknown command 'slove'" slove
  refused 'missing FILE' solve
  refused 'missing CERT' verify "$small"
  refused 'unexpected argument extra' solve "$small" extra
  refused 'option --bogus' solve "$small" --bogus
  refused 'unknown option -z' solve "$small" -z
  refused 'option --budget' verify "$small" x --budget 3
  refused 'a value must follow --eps' solve "$small" --eps
  refused 'no value is allowed in --json=1' solve "$small" --json=1
  refused 'standard input' verify - -
  refused 'missing.tf2m' solve missing.tf2m
}

test_bad_values() {
  for value in -0.1 1.5 abc '' nan 0.1x; do refused eps solve "$small" --eps "$value"; done
  for value in 0 -3 1.5 99999999999999999999; do refused --budget solve "$small" --budget "$value"; done
  for value in -1 nan inf soon; do refused --time-limit solve "$small" --time-limit "$value"; done
  refused --threads solve "$small" --threads -2
  refused 'fast|ref|folklore' solve "$small" --solver fas
  refused 'max|sum|first' solve "$small" --duplicates min
  refused nonsense solve "$small" --format nonsense
  refused 'only one' solve "$small" --eps 0.1 --budget 7
  refused paper solve "$small" --paper
}

test_options_stand_anywhere() {
  cp "$small" ./-dash.tf2m
  expect_equal "$(tf2m solve -q --eps=0 --json -- -dash.tf2m)" \
    "$(POSIXLY_CORRECT=1 tf2m solve "$small" --json --eps 0 --quiet)"
}

test_the_earlier_option_keeps_an_abbreviation() {
  expect_exit 0 tf2m tsp-bound "$ROOT/examples/towns.tsp" --e 0.5 --ex tour.csv
  [[ -s tour.csv ]]
  refused 'no-such-start' solve "$small" --sta no-such-start
  expect_exit 0 tf2m solve "$small" --stat --verb
  expect_in out sweeps
  expect_in err 'what was done'
  refused ambiguous solve "$small" --s 1
}

run_tests "$@"
