#!/usr/bin/env bash
# What a released tf2m.h declares still stands, and a change of any kind would be noticed.
source "$(dirname "$0")/../cli/harness.sh"
here=$ROOT/tests/released

changes() { /usr/bin/python3 "$here/header_changes.py" "$@"; }

test_every_declaration_of_each_released_header_stands() {
  local header
  for header in "$here"/*/tf2m.h.txt; do expect_exit 0 changes "$header" "$ROOT/core/tf2m.h"; done
}

# after_edit STATUS SED_SCRIPT
after_edit() {
  local released=$here/80538cf/tf2m.h.txt
  sed "$2" "$released" >edited.h
  ! cmp -s "$released" edited.h || fail "this changes nothing: $2"
  expect_exit "$1" changes "$released" edited.h
}

# expect_noticed FACT SED_SCRIPT
expect_noticed() {
  after_edit 1 "$2"
  expect_in out "no longer true: $1"
}

test_a_changed_field_is_noticed() {
  expect_noticed tf2m_progress.weight 's/double weight, upper_bound/float weight; double upper_bound/'
  expect_noticed tf2m_progress.gap 's/double gap/int64_t gap/'
  expect_noticed tf2m_pair.u 's/tf2m_vertex u, v;/tf2m_vertex v, u;/'
  expect_noticed tf2m_progress.seconds 's/double seconds;/_Alignas(16) &/'
  expect_noticed tf2m_reading.skipped_lines 's/skipped_lines\[8\]/skipped_lines[9]/'
  expect_noticed tf2m_trail.omits_case_1 '/bool omits_case_1/d'
  expect_noticed tf2m_reading.header_line 's/bool is_unweighted;/& bool in_the_padding;/'
}

test_a_changed_constant_is_noticed() {
  expect_noticed TF2M_MISMATCH 's/TF2M_MISMATCH = 5/TF2M_MISMATCH = 6/'
  expect_noticed '#define TF2M_NO_VERTEX' 's/TF2M_NO_VERTEX UINT32_MAX/TF2M_NO_VERTEX 0/'
}

test_a_changed_signature_is_noticed() {
  expect_noticed tf2m_options_set_eps 's/double eps,/float eps,/'
  expect_noticed tf2m_result_value 's/^double tf2m_result_value/float tf2m_result_value/'
  expect_noticed tf2m_callback 's/(void \*context, const/(int context, const/'
  expect_noticed tf2m_vertex 's/uint32_t tf2m_vertex/int32_t tf2m_vertex/'
  expect_noticed tf2m_instance_reset '/^void tf2m_instance_reset/d'
}

test_only_a_struct_that_was_released_so_may_grow() {
  after_edit 0 's/^} \(tf2m_\(progress\|reading\|case\|trail\|bound_facts\)\);/double more; &/'
  expect_noticed 'tf2m_statistic has' 's/^} tf2m_statistic;/double more; &/'
  expect_noticed 'tf2m_edge_table has' 's/^} tf2m_edge_table;/bool in_the_padding; &/
    s|^// Edges in columns.*|& Later versions may add fields at the end.|'
}

test_new_declarations_and_names_of_parameters_are_free() {
  after_edit 0 's/TF2M_MISMATCH = 5/&, TF2M_NEW = 6/; s/double eps,/double share,/
    s/^void tf2m_bound_free/void tf2m_new(void); &/; s/TF2M_VERSION ".*"/TF2M_VERSION "9.9.9"/'
}

run_tests "$@"
