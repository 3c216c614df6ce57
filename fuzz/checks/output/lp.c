// Reading back the integer program, by GLPK. Its variables must be the positive edges, and its rows
// must allow just the feasible sets.
#include <glpk.h>

#include "fuzz/checks/output/stage.h"

enum { MOST_VARIABLES = 64, RANDOM_SETS = 8 };

typedef struct {
  const Stage *stage;
  size_t row_count, count;
  Pair edges[MOST_VARIABLES];
  double (*rows)[MOST_VARIABLES + 1]; // coefficients, and last the right side
} Program;

static bool is_judged_rightly(const Program *program, const size_t *chosen, size_t count,
                              bool *is_feasible) {
  Pair pairs[MOST_VARIABLES];
  for (size_t i = 0; i < count; i++) pairs[i] = program->edges[chosen[i]];
  *is_feasible = true;
  for (size_t row = 0; row < program->row_count; row++) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) sum += program->rows[row][chosen[i]];
    *is_feasible &= sum <= program->rows[row][MOST_VARIABLES];
  }
  return *is_feasible == case_allows(program->stage->c, pairs, count);
}

// Any infeasible set has an infeasible part of at most three edges, each two of which meet.
static bool are_small_sets_right(const Program *program, size_t *chosen, size_t count) {
  bool is_feasible = true;
  if (count > 0 && !is_judged_rightly(program, chosen, count, &is_feasible)) return false;
  for (size_t next = count ? chosen[count - 1] + 1 : 0;
       is_feasible && count < 3 && next < program->count; next++) {
    const Pair a = program->edges[count ? chosen[count - 1] : next], b = program->edges[next];
    chosen[count] = next;
    if ((a.u == b.u || a.u == b.v || a.v == b.u || a.v == b.v) &&
        !are_small_sets_right(program, chosen, count + 1))
      return false;
  }
  return true;
}

static bool is_greedy_set_right(const Program *program, Random *random) {
  size_t chosen[MOST_VARIABLES], count = 0;
  uint32_t *order = random_order(random, program->count);
  bool is_right = true, is_feasible = true;
  for (size_t i = 0; is_right && i < program->count; i++, count += is_feasible) {
    chosen[count] = order[i];
    is_right = is_judged_rightly(program, chosen, count + 1, &is_feasible);
  }
  free(order);
  return is_right;
}

static bool read_columns(Program *program, glp_prob *problem) {
  const Case *c = program->stage->c;
  glp_create_index(problem);
  for (size_t i = 0; i < c->edge_count; i++) {
    if (c->edges[i].weight <= 0) continue;
    const Pair edge = program->edges[program->count++] = program->stage->edges[i];
    char name[32];
    (void)snprintf(name, sizeof name, "x%u_%u", edge.u + 1, edge.v + 1);
    const int column = glp_find_col(problem, name);
    if (!column || glp_get_col_kind(problem, column) != GLP_BV ||
        glp_get_obj_coef(problem, column) != weight_as_double(program->stage, edge))
      return false;
    int *rows = allocate(program->row_count + 1, sizeof *rows);
    double *values = allocate(program->row_count + 1, sizeof *values);
    for (int k = glp_get_mat_col(problem, column, rows, values); k > 0; k--)
      program->rows[rows[k] - 1][program->count - 1] = values[k];
    free(rows);
    free(values);
  }
  for (size_t row = 0; row < program->row_count; row++) {
    if (glp_get_row_type(problem, (int)row + 1) != GLP_UP) return false;
    program->rows[row][MOST_VARIABLES] = glp_get_row_ub(problem, (int)row + 1);
  }
  return glp_get_obj_dir(problem) == GLP_MAX &&
         (size_t)glp_get_num_cols(problem) == (program->count ? program->count : 1);
}

static const char *fault_in_problem(const Stage *stage, glp_prob *problem) {
  Program program = {stage, (size_t)glp_get_num_rows(problem), .count = 0};
  program.rows = allocate(program.row_count, sizeof *program.rows);
  Random random = stage->random;
  const char *fault =
      read_columns(&program, problem) ? NULL : "its variables, objective or senses are wrong";
  for (int i = 0; !fault && i <= RANDOM_SETS; i++)
    if (!(i ? is_greedy_set_right(&program, &random)
            : are_small_sets_right(&program, (size_t[3]){0}, 0)))
      fault = "its rows allow other sets than the feasible ones";
  free(program.rows);
  return fault;
}

const char *fault_in_lp(const Stage *stage, Bytes text) {
  const ScratchFile file = scratch_open(NULL, text.data, text.size);
  foreign_begin();
  glp_term_out(GLP_OFF);
  glp_prob *problem = glp_create_prob();
  const char *fault = glp_read_lp(problem, NULL, file.path) == 0 ? fault_in_problem(stage, problem)
                                                                 : "GLPK refuses it";
  glp_free_env();
  foreign_end();
  scratch_close(&file);
  return fault;
}
