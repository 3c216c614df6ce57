#!/usr/bin/env bash
# Output files: replaced whole or not at all, with links, pipes and permissions respected.
source "$(dirname "$0")/harness.sh"

small=$ROOT/examples/small.tf2m
header='tf2m-certificate 1'

expect_no_temporary() { expect_equal "$(find . -name '.tf2m-*')" ''; }

# A limit on the size of files stands in for a disk that fills up midway.
with_little_room() { (ulimit -f 4 && "$@"); }

test_a_failed_write_keeps_the_old_file() {
  tf2m generate planted --vertices 900 -o graph.tf2m
  for words in 'solve graph.tf2m -o old.cert' 'solve graph.tf2m --export old.csv' \
    'solve graph.tf2m --export old.dot' 'convert graph.tf2m -o old.lp' 'generate unit -o old.tf2m'; do
    echo precious >"${words##* }"
    # shellcheck disable=SC2086 # several words
    expect_exit 2 with_little_room tf2m $words
    expect_in err "cannot write ${words##* }: File too large"
    expect_equal "$(cat "${words##* }")" precious
    expect_no_temporary
  done
}

test_bad_input_keeps_the_old_file() {
  echo precious >old.csv
  printf 'p edge 2 1\ne 1 3\n' >broken.tf2m
  expect_exit 2 tf2m convert broken.tf2m -o old.csv
  expect_equal "$(cat old.csv)" precious
  expect_no_temporary
}

# strace sends the signal at the second of many writes.
test_a_signal_while_writing_keeps_the_old_file() {
  tf2m generate random --vertices 100 --degree 100 -o clique # its program has 160,000 rows
  echo precious >old.lp
  expect_exit 143 strace -y -o writes -e trace=write -e inject=write:signal=TERM:when=2 \
    tf2m convert clique --quiet -o old.lp
  expect_in writes /.tf2m-
  expect_equal "$(cat old.lp)" precious
  expect_no_temporary
}

to_full_disk() { "$@" >/dev/full; }

test_a_full_disk_is_an_error() {
  cp "$small" graph
  tf2m solve graph -o cert >/dev/null
  for words in --version 'solve graph' 'solve graph --json' 'verify graph cert' 'convert graph -q' 'generate unit'; do
    # shellcheck disable=SC2086 # several words
    expect_exit 2 to_full_disk tf2m $words
    expect_in err 'cannot write standard output: No space left on device'
  done
  ln -s /dev/full full
  expect_exit 2 tf2m solve graph -o full
  expect_in err 'No space left on device'
}

into_closed_pipe() { "$@" | head -c 1; }
ignoring_sigpipe() { (trap '' PIPE && "$@"); }

test_a_closed_pipe_is_a_quiet_end() {
  tf2m generate planted --vertices 9000 -o graph
  for words in 'generate planted -n 9000' 'convert -q graph' 'solve graph -q --eps 0.1 --json -o cert'; do
    for wrapper in command ignoring_sigpipe; do
      # shellcheck disable=SC2086 # several words
      expect_exit 141 into_closed_pipe $wrapper tf2m $words
      expect_empty err
    done
  done
  expect_exit 0 tf2m verify graph cert
}

test_an_unwritable_path_is_found_before_the_graph_is_read() {
  mkdir folder
  ln -s circle circle
  for path in nowhere/cert folder circle ''; do
    expect_exit 2 tf2m solve missing-graph -o "$path"
    expect_in err "cannot write $path"
  done
}

test_inputs_are_not_written_over() {
  cp "$ROOT/examples/masts.csv" graph.csv
  ln -s graph.csv alias.csv
  expect_exit 2 tf2m solve graph.csv -o ./graph.csv
  expect_exit 2 tf2m solve graph.csv --export alias.csv
  cmp graph.csv "$ROOT/examples/masts.csv"
  expect_exit 2 tf2m solve graph.csv -o both.csv --export ./both.csv
  expect_exit 2 tf2m solve graph.csv -o - --json
}

test_links_survive() {
  mkdir folder
  ln -s target folder/link
  ln -s folder/link outer
  for _ in dangling existing; do
    expect_exit 0 tf2m solve "$small" -o outer
    [[ -L outer && -L folder/link ]]
    expect_in folder/target "$header"
  done
}

test_permissions() {
  umask 027
  tf2m solve "$small" -o cert
  expect_equal "$(stat -c %a cert)" 640
  chmod 604 cert
  tf2m solve "$small" -o cert
  expect_equal "$(stat -c %a cert)" 604
}

test_streams_are_written_in_place() {
  mkfifo pipe
  cat pipe >received &
  expect_exit 0 tf2m solve "$small" -o pipe
  wait $!
  [[ -p pipe ]]
  expect_in received "$header"

  echo earlier | tee log >log3
  tf2m solve "$small" -o /dev/stdout >>log
  expect_equal "$(cat log)" "$(echo earlier && cat received)"
  tf2m solve "$small" -o /dev/fd/3 3>>log3
  cmp log log3
}

# A disk that loses what was written: only fsync() tells.
test_a_file_that_cannot_be_synced_does_not_replace_the_old_one() {
  printf '#include <errno.h>\nint fsync(int file) { return errno = EIO, -1; }\n' >lossy.c
  cc -shared -fPIC lossy.c -o lossy.so
  echo precious >old.cert
  expect_exit 2 env LD_PRELOAD=./lossy.so ASAN_OPTIONS=verify_asan_link_order=0 \
    tf2m solve "$small" -o old.cert
  expect_in err 'cannot write old.cert: Input/output error'
  expect_equal "$(cat old.cert)" precious
  expect_no_temporary
}

# Only root can set up a file of one user for another.
another_users_file_in_a_sticky_directory_is_refused_before_the_solve() {
  chmod 755 .. && chmod 1777 .
  cp "$BUILD/tf2m" "$small" .
  echo precious >old.cert
  chmod 666 old.cert
  expect_exit 2 setpriv --reuid=65534 --regid=65534 --clear-groups ./tf2m solve small.tf2m -o old.cert
  expect_in err 'cannot replace old.cert'
  expect_not_in err 'solved in'
  expect_equal "$(cat old.cert)" precious
  expect_no_temporary
}
((EUID != 0)) || run_case sticky_directory \
  another_users_file_in_a_sticky_directory_is_refused_before_the_solve

run_tests "$@"
