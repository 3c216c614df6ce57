// "Quality": a solver whose prices, cuts or searches are broken is still right, only weak. So on
// stated families it is held to stated figures. They count steps and not time.
#include "api/handles.h"
#include "fuzz/checks/large/families.h"

enum { MILLION = 1000000, PERCENT = 100, SEARCH_BUDGET = 7, EDITS = 40 };

Case stated_case(const StatedFamily *family, uint32_t seed) {
  Case c = case_decode((const uint8_t *)family->text, strlen(family->text));
  c.recipe[RECIPE_SEED] = seed;
  return c;
}

uint64_t take_steps(Engine *engine) {
  tf2m_statistic table[FAST_STATISTIC_COUNT] = {0};
  fast_take_statistics(engine, table);
  return (uint64_t)table[0].value;
}

static int64_t millionths_between(Wide low, Wide high) {
  return high > 0 ? (int64_t)(((high - low) * MILLION + high - 1) / high) : 0;
}

static Goal within(int64_t gap) {
  return (Goal){RATIO_ONE - (Ratio)gap * (RATIO_ONE / MILLION), .by_prices = true};
}

static int64_t measure_gap(const Trial *trial, Engine *engine, const Request *request,
                           Weight unit) {
  SolverAnswer answer = answer_by_engine(trial, engine, request);
  judge_answer(trial, &request->goal, &answer);
  certificate_free(&answer.certificate);
  return millionths_between(answer.evidence.weight / unit, answer.evidence.bound / unit);
}

static int64_t measure_opening(const Trial *trial, Engine *engine, Request request, Weight unit) {
  request.step_limit = 1;
  request.switches |= SWITCH_NO_QUICK_SEARCH;
  return measure_gap(trial, engine, &request, unit);
}

static int64_t measure_search(const Trial *trial, Engine *engine, Request request, Figure figure) {
  request.goal = (Goal){.budget = SEARCH_BUDGET};
  SolverAnswer answer = answer_by_engine(trial, engine, &request);
  Verification found = {0};
  if (figure == VERIFIER_STEPS)
    must(verify_certificate(trial_problem(trial), &answer.certificate,
                            &(VerifyLimits){.step_limit = request.step_limit}, &found));
  const uint64_t steps = answer.evidence.budget < SEARCH_BUDGET ? request.step_limit
                         : figure == VERIFIER_STEPS             ? found.steps
                                                                : answer.steps;
  verification_free(&found);
  certificate_free(&answer.certificate);
  return (int64_t)(PERCENT * steps / trial->instance.edge_count);
}

static int64_t measure_pieces(const Trial *trial, Engine *engine, Request request) {
  request.goal = (Goal){RATIO_ONE, .by_prices = true, .by_pieces = true};
  SolverAnswer answer = answer_by_engine(trial, engine, &request);
  judge_answer(trial, &request.goal, &answer);
  certificate_free(&answer.certificate);
  return (int64_t)(PERCENT * answer.steps / trial->instance.edge_count);
}

// Each edit takes away an edge of the first matching, or makes some edge as heavy as one.
static int64_t measure_edits(const Trial *trial, Engine *engine, const Request *request,
                             Figure figure) {
  const Case *c = trial->c;
  Request other_request = *request;
  other_request.goal = within(0);
  SolverAnswer first = answer_by_engine(trial, engine, &other_request);
  other_request.goal = within(MILLION);
  const size_t count = first.certificate.matching_count;
  uint64_t steps = 0;
  for (size_t i = 0; i < EDITS && count >= EDITS; i++) {
    const Pair matched = first.certificate.matching[i * count / EDITS];
    const CaseEdge other = c->edges[(i * c->edge_count + EDITS / 2) / EDITS];
    must(i % 2 ? fast_remove_edge(engine, matched.u, matched.v)
               : fast_set_edge(engine, other.u, other.v,
                               case_find_edge(c, matched.u, matched.v)->weight));
    must(fast_solve(engine, &other_request, &first.evidence));
    steps += take_steps(engine);
  }
  certificate_free(&first.certificate);
  if (figure == WARM_GAP) must(fast_solve(engine, request, &first.evidence));
  return figure == REPAIR_STEPS ? (int64_t)steps
                                : millionths_between(first.evidence.weight, first.evidence.bound);
}

static int64_t measure_tours(const Case *graph, const Request *request) {
  tf2m_instance *handle = handle_of(graph);
  tf2m_options options = limited_options(request->step_limit);
  options.eps = RATIO_ONE - request->goal.ratio;
  tf2m_bound *bound = NULL;
  must(tf2m_bound_tours(handle, TF2M_DISTANCES_WEIGHTS, &options, &bound, NULL));
  const tf2m_bound_facts *facts = tf2m_bound_get(bound);
  const int64_t gap = facts->ceiling ? millionths_between(strtoll(facts->lower_bound, NULL, 10),
                                                          strtoll(facts->ceiling, NULL, 10))
                                     : MILLION;
  tf2m_bound_free(bound);
  tf2m_instance_free(handle);
  return gap;
}

// Returns the factor.
static Weight refine_units(Case *graph, Restatement restatement) {
  Weight heaviest = 1;
  for (size_t i = 0; i < graph->edge_count; i++)
    if (llabs(graph->edges[i].weight) > heaviest) heaviest = llabs(graph->edges[i].weight);
  const Weight unit = restatement == IN_FINEST_UNITS ? MAX_WEIGHT / heaviest
                      : restatement == IN_FINE_UNITS ? MAX_WEIGHT / heaviest >> 14 | 1
                                                     : 1;
  for (size_t i = 0; i < graph->edge_count; i++) graph->edges[i].weight *= unit;
  return unit;
}

static void add_exception(Trial *trial) {
  Vertex far = trial->c->vertex_count - 1;
  while (far > 2 && case_find_edge(trial->c, 0, far)) far--;
  Forbidden *forbidden = &trial->instance.forbidden;
  must(forbidden_set(forbidden, 0, 1, far, !forbidden->by_default));
}

// Solves a family's graph within the stated steps, and stops once the figure is `enough`. It
// depends on nothing but its arguments.
static int64_t measure_figure(const Judge *judge, const Case *graph, uint32_t seed, Figure figure,
                              int64_t enough) {
  const Request request = {.goal = within(enough < MILLION ? enough : MILLION),
                           .never_give_up = true,
                           .step_limit = FIGURES[figure].steps * graph->edge_count,
                           .threads = 1,
                           .switches = graph->options[OPTION_SWITCHES]};
  if (figure == TOUR_GAP) return measure_tours(graph, &request);
  const Restatement restatement =
      figure <= LATE_GAP || figure == OPENING_GAP ? seed % RESTATEMENT_COUNT : AS_DRAWN;
  Case restated = case_copy(graph);
  const Weight unit = refine_units(&restated, restatement);
  Trial trial = trial_open(*judge, &restated);
  if (restatement == WITH_AN_EXCEPTION) add_exception(&trial);
  trial.judge.leading = CHECK_QUALITY;
  Engine *engine = NULL;
  Request opening = request;
  opening.goal = within(MILLION / PERCENT); // the same, whatever is enough
  must(fast_open(trial_problem(&trial), &opening, &engine));
  const int64_t measured = figure <= LATE_GAP      ? measure_gap(&trial, engine, &request, unit)
                           : figure == OPENING_GAP ? measure_opening(&trial, engine, request, unit)
                           : figure == PIECE_STEPS ? measure_pieces(&trial, engine, request)
                           : figure >= REPAIR_STEPS
                               ? measure_edits(&trial, engine, &request, figure)
                               : measure_search(&trial, engine, request, figure);
  fast_close(engine);
  trial_close(&trial);
  case_free(&restated);
  return measured;
}

static bool is_stated(const StatedFamily *family, const Case *recipe) {
  Case stated = stated_case(family, recipe->recipe[RECIPE_SEED] % STATED_SEEDS);
  stated.options[OPTION_SEED] = recipe->options[OPTION_SEED];
  const bool is_same = case_equals(&stated, recipe);
  case_free(&stated);
  return is_same;
}

void check_quality(const Judge *judge, const Case *recipe) {
  const StatedFamily *family = STATED_FAMILIES;
  while (family < STATED_FAMILIES + STATED_FAMILY_COUNT && !is_stated(family, recipe)) family++;
  if (family == STATED_FAMILIES + STATED_FAMILY_COUNT) return;
  Expansion expansion = recipe_expand(recipe);
  for (size_t i = 0; i < expansion.graph.edge_count; i++) expansion.graph.edges[i].in_start = false;
  unsigned count = 0;
  for (Figure figure = 0; figure < FIGURE_COUNT; figure++)
    count += family->most[figure] != UNSTATED;
  for (unsigned figure = 0, place = 0; figure < FIGURE_COUNT && is_wanted(judge, CHECK_QUALITY);
       figure++) {
    const int32_t most = family->most[figure];
    if (most == UNSTATED || !is_variation_chosen(recipe, place++, count)) continue;
    const int64_t measured =
        measure_figure(judge, &expansion.graph, recipe->recipe[RECIPE_SEED], figure, most);
    expect(
        judge, CHECK_QUALITY, measured <= most, FIGURES[figure].operation,
        "on the family '%s', within a limit of %ju steps an edge, %s is %jd; at most %d is stated",
        family->name, (uintmax_t)FIGURES[figure].steps, FIGURES[figure].what, (intmax_t)measured,
        most);
  }
  expansion_free(&expansion);
}
