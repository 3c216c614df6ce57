// A stored signature names files and functions as they were called when it was logged. Its key
// leaves the file out and has each function under its present name.
#include "db/signature.h"

#include <ctype.h>

#include "program/text.h"

// Whoever renames a function of the library, or rewords an assertion, adds a pair: released,
// present.
static const char *const RENAMED[][2] = {
    {"accept_piece", "accept_chunk"},
    {"add_edges", "share_edges"},
    {"add_source", "add_summand"},
    {"balance_choose", "line_search_choose"},
    {"balance_portably", "search_portably"},
    {"balance_with_avx2", "search_with_avx2"},
    {"balanced_price", "minimising_price"},
    {"by_falling_promise", "by_falling_potential_gain"},
    {"check_feasible", "require_feasible"},
    {"check_start", "require_feasible"},
    {"closes_triangle", "closes_forbidden_ring"},
    {"cut_pieces", "cut_chunks"},
    {"either", "symmetric_difference"},
    {"empty_table", "table_empty"},
    {"explained", "with_message"},
    {"find_rich_piece", "find_rich_component"},
    {"fine_count", "last_digit_count"},
    {"follow_piece", "follow_component"},
    {"free_value", "unclamped_x"},
    {"gather_stars", "list_arcs"},
    {"grade_edges", "sort_into_buckets"},
    {"grade_of", "bucket_of"},
    {"growth_set_candidate", "prices_set_candidate"},
    {"heaviest_weight", "instance_heaviest_weight"},
    {"hunt_triangles", "separate_triangles"},
    {"in_millionths", "millionths"},
    {"is_consistent", "matching_holds"},
    {"is_fine", "uses_last_digit"},
    {"join", "table_join"},
    {"limit_of", "right_side_of"},
    {"local_promise", "proved_by_budget"},
    {"move_in_list", "graph_move_in_list"},
    {"offer", "consider_swap"},
    {"offer_edge", "consider_edge"},
    {"offer_exchange", "consider_exchange"},
    {"own_rows", "book_rows"},
    {"parse_piece", "parse_chunk"},
    {"piece", "text_at"},
    {"pieces_release", "pieces_free"},
    {"place_pieces", "place_chunks"},
    {"prefetch_star", "prefetch_arcs"},
    {"prepare_visits", "prepare_search"},
    {"prices_measure_lag", "prices_measure_residual"},
    {"promise_of", "proved_ratio_of"},
    {"promise_of_run", "proved_ratio_of_call"},
    {"promise_unrounded", "proved_ratio_unrounded"},
    {"promise_unscaled", "proved_ratio_unscaled"},
    {"rank_offer", "rank_breakpoint"},
    {"rank_promise", "rank_score"},
    {"rebuild_known", "rebuild_fingerprints"},
    {"repeats_or_closes_triangle", "repeats_or_closes_ring"},
    {"reserve_bundles", "reserve_blocks"},
    {"resolve_flags", "resolve_read_options"},
    {"retire_idle_rows", "retire_aged_rows"},
    {"retire_rows", "dual_retire_rows"},
    {"roughly", "as_float"},
    {"set_result", "result_set_verified"},
    {"settle", "report_and_queue"},
    {"size_of_source", "size_of_summand"},
    {"slices_of", "graph_cut_slices"},
    {"softness_of", "proximal_weight"},
    {"steer_softness", "adapt_proximal_weight"},
    {"sweep_between_picks", "sift_and_sweep"},
    {"take_turn", "eliminate_vertex"},
    {"use_best_prices", "prices_use_best"},
    {"use_field", "table_use_field"},
    {"would_close_triangle", "closes_forbidden_ring"},
    {"fits(engine, &engine->links[edge])", "fits(graph, &graph->links[edge])"}};

static bool is_in_name(char character) {
  return isalnum((unsigned char)character) || character == '_';
}

// Writes the word that `text` starts with under its present name, and returns what follows it.
static const char *write_word(FILE *out, const char *text) {
  for (size_t i = 0; i < sizeof RENAMED / sizeof *RENAMED; i++)
    if (starts_with(text, RENAMED[i][0]) && !is_in_name(text[strlen(RENAMED[i][0])])) {
      fputs(RENAMED[i][1], out);
      return text + strlen(RENAMED[i][0]);
    }
  do fputc(*text++, out);
  while (is_in_name(text[-1]) && is_in_name(*text));
  return text;
}

char *signature_key(const char *signature) {
  static const char FLAKY[] = "unreproduced: ", ASSERTION[] = "assertion: ";
  const char *kind = signature + (starts_with(signature, FLAKY) ? strlen(FLAKY) : 0);
  // These name no code of the library: a user's solver, or a check.
  if (starts_with(kind, "solver: ") || starts_with(kind, "check: "))
    return format_text("%s", signature);
  const char *file = starts_with(kind, ASSERTION) ? kind + strlen(ASSERTION) : NULL;
  Bytes key;
  FILE *out = capture_open(&key);
  for (const char *at = signature; *at;) {
    if (at == file) at += strcspn(at, ":");
    if (*at) at = write_word(out, at);
  }
  capture_close(out);
  return key.data;
}
