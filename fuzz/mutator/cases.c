// Small changes to a case, and the choice among them.

#include "core/model/request.h"
#include "fuzz/checks/damage.h"
#include "fuzz/checks/exhaustion.h"
#include "fuzz/mutator/mutator.h"

enum { MOST_EDITS = 16, MOST_DAMAGES = 6 };

static CaseEdge *some_edge(const Mutation *m) {
  if (m->c->edge_count == 0) {
    const Vertex u = choose_vertex(m);
    case_add_edge(m->c, (CaseEdge){u, choose_vertex(m), 1, false});
  }
  return &m->c->edges[random_below(m->random, m->c->edge_count)];
}

static void add_edge(const Mutation *m) {
  CaseEdge edge = {.u = choose_vertex(m), .in_start = random_one_in(m->random, 3)};
  edge.v = random_one_in(m->random, 5) ? edge.u : choose_vertex(m);
  edge.weight = choose_weight(m);
  case_add_edge(m->c, edge);
}

static void close_triangle(const Mutation *m) {
  const CaseEdge side = *some_edge(m);
  const Vertex third = choose_vertex(m);
  case_add_edge(m->c, (CaseEdge){side.u, third, choose_weight(m), false});
  case_add_edge(m->c, (CaseEdge){side.v, third, choose_weight(m), false});
}

static void remove_edge(const Mutation *m) { some_edge(m)->v = NO_VERTEX; }

static void move_end(const Mutation *m) {
  const Vertex v = choose_vertex(m);
  some_edge(m)->u = v;
}

static void reweigh(const Mutation *m) {
  const Weight weight = choose_weight(m);
  some_edge(m)->weight = weight;
}

static void remove_vertex(const Mutation *m) {
  const Vertex count = m->c->vertex_count;
  if (count == 0) return;
  Vertex *names = random_order(m->random, count);
  case_rename(m->c, names, count - 1);
  free(names);
}

static void relabel(const Mutation *m) {
  Vertex *names = random_order(m->random, m->c->vertex_count);
  case_rename(m->c, names, m->c->vertex_count);
  free(names);
}

static void toggle_start(const Mutation *m) { some_edge(m)->in_start ^= true; }

static void redraw_start(const Mutation *m) {
  const uint32_t quarters = random_below(m->random, 5);
  for (size_t i = 0; i < m->c->edge_count; i++)
    m->c->edges[i].in_start = random_below(m->random, 4) < quarters;
}

static void change_forbidden(const Mutation *m) {
  Case *c = m->c;
  Triangle triangle;
  const uint32_t choice = random_below(m->random, 8);
  c->forbid = choice < 3 ? CASE_FORBID_ALL : choice == 3 ? CASE_FORBID_NONE : CASE_FORBID_LISTED;
  if (choice == 4 && c->triangle_count > 0)
    c->triangles[random_below(m->random, c->triangle_count)].a = NO_VERTEX;
  for (uint32_t i = 4; i < choice && choose_triangle(m, &triangle); i++)
    case_add_triangle(c, triangle);
}

static uint32_t choose_option(Random *random, CaseOption option) {
  static const uint32_t EPS[] = {0, 0, 0, 1, 10, 100, 250, 334, 500, 999};
  static const uint32_t DELTA[] = {1, 10, 100, 500, 999};
  switch (option) {
  case OPTION_BUDGET:
    // Past 15, fast also prunes by defects.
    if (random_one_in(random, 6)) return random_one_in(random, 2) ? 16 : 255;
    return 1 + random_below(random, 12);
  case OPTION_EPS:
    return EPS[random_below(random, COUNT_OF(EPS))];
  case OPTION_SCALE:
    return random_one_in(random, 8) ? DELTA[random_below(random, COUNT_OF(DELTA))] : 0;
  case OPTION_THREADS:
    return random_one_in(random, 4) ? 1 + random_below(random, 2) : 0;
  case OPTION_SWITCHES: {
    // Each switch that turns something off is on a quarter of the time.
    const uint32_t half = random_below(random, SWITCH_ALL + 1);
    return half & (random_below(random, SWITCH_ALL + 1) | SWITCH_SMALL_THRESHOLDS);
  }
  default:
    return 1 + random_below(random, 9999);
  }
}

static void change_option(const Mutation *m) {
  const CaseOption option = (CaseOption)random_below(m->random, OPTION_COUNT);
  m->c->options[option] = choose_option(m->random, option);
}

static CaseEdit choose_edit(const Mutation *m) {
  static const EditKind KINDS[] = {
      EDIT_SET_EDGE,   EDIT_SET_EDGE, EDIT_SET_EDGE, EDIT_REMOVE_EDGE, EDIT_REMOVE_EDGE,
      EDIT_ADD_VERTEX, EDIT_FORBID,   EDIT_ALLOW,    EDIT_SOLVE,       EDIT_SOLVE};
  const Case *c = m->c;
  CaseEdit edit = {.kind = KINDS[random_below(m->random, COUNT_OF(KINDS))]};
  edit.weight = choose_weight(m);
  Triangle corners;
  if (edit_vertex_count(edit.kind) == 3 && choose_triangle(m, &corners))
    return (CaseEdit){edit.kind, {corners.a, corners.b, corners.c}, 0};
  Vertex count = c->vertex_count;
  for (size_t i = 0; i < c->edit_count; i++) count += c->edits[i].kind == EDIT_ADD_VERTEX;
  for (unsigned k = 0; k < 3; k++) edit.vertices[k] = random_below(m->random, count);
  const uint32_t source = random_below(m->random, 4);
  if (source == 0 && c->edit_count > 0) {
    const CaseEdit *earlier = &c->edits[random_below(m->random, c->edit_count)];
    edit.vertices[0] = earlier->vertices[1];
    edit.vertices[1] = earlier->vertices[0];
  } else if (source <= 2 && c->edge_count > 0) {
    edit.vertices[0] = some_edge(m)->u;
    edit.vertices[1] = some_edge(m)->v;
    const CaseEdge *edge = some_edge(m);
    if (source == 1 || edit.kind == EDIT_REMOVE_EDGE)
      edit = (CaseEdit){edit.kind, {edge->u, edge->v, edit.vertices[2]}, edit.weight};
  }
  return edit;
}

static void change_edits(const Mutation *m) {
  Case *c = m->c;
  const CaseEdit edit = choose_edit(m);
  if (c->edit_count < MOST_EDITS && random_below(m->random, 8) >= c->edit_count / 2)
    case_add_edit(c, edit);
  else if (random_one_in(m->random, 2))
    c->edits[random_below(m->random, c->edit_count)] = edit;
  else
    c->edit_count = 1 + random_below(m->random, c->edit_count);
}

static void change_damage(const Mutation *m) {
  Case *c = m->c;
  CaseDamage damage = {
      .kind = (uint16_t)(random_one_in(m->random, 3)
                             ? FIRST_AIMED_KIND + random_below(m->random, AIMED_KIND_COUNT)
                             : random_below(m->random, 240))};
  damage.place = random_below(m->random, random_one_in(m->random, 2) ? 16 : 1024);
  damage.amount = (int64_t)random_below(m->random, random_one_in(m->random, 4) ? 128 : 12) - 4;
  if (random_one_in(m->random, 8)) damage.amount = choose_weight(m);
  if (random_below(m->random, MOST_DAMAGES) >= c->damage_count) {
    case_add_damage(c, damage);
  } else if (random_one_in(m->random, 4)) {
    c->damage_count = 1 + random_below(m->random, c->damage_count);
  } else {
    CaseDamage *old = &c->damages[random_below(m->random, c->damage_count)];
    if (random_one_in(m->random, 2)) damage.kind = old->kind;
    *old = damage;
  }
}

static void apply(const Mutation *m, void (*change)(const Mutation *)) {
  change(m);
  case_normalize(m->c);
}

static void start_afresh(const Mutation *m) {
  static void (*const PLANTS[])(const Mutation *) = {plant_random_graph, plant_random_graph,
                                                     plant_shape, plant_alternating_trail,
                                                     plant_matched_path};
  case_free(m->c);
  for (CaseOption option = 0; option < OPTION_COUNT; option++)
    m->c->options[option] = choose_option(m->random, option);
  apply(m, PLANTS[random_below(m->random, COUNT_OF(PLANTS))]);
  apply(m, change_forbidden);
  apply(m, relabel);
}

static void change_something(const Mutation *m, CheckSet checks) {
  static void (*const CHANGES[])(const Mutation *) = {
      add_edge,      add_edge,      close_triangle, remove_edge,  remove_edge,
      move_end,      reweigh,       reweigh,        reweigh,      reweigh_all,
      remove_vertex, relabel,       toggle_start,   redraw_start, change_forbidden,
      change_option, change_option, change_option,  plant_shape,  plant_alternating_trail};
  if (checks & (1U << CHECK_EDITS | 1U << CHECK_MEMORY) &&
      (m->c->edit_count == 0 || random_one_in(m->random, 2)))
    apply(m, change_edits);
  else if ((checks >> CHECK_NO_FALSE_PROOF & 1 &&
            (m->c->damage_count == 0 || random_one_in(m->random, 2))) ||
           (checks >> CHECK_CLAIMS & 1 && random_one_in(m->random, 4)))
    apply(m, change_damage);
  else
    apply(m, CHANGES[random_below(m->random, COUNT_OF(CHANGES))]);
}

// For an oracle that needs no brute force. The compact form has room for this many edges of any
// weight.
static void fit_to_folklore(const Mutation *m) {
  enum { LEAST_VERTICES = 20, MOST_VERTICES = 100, MOST_EDGES = 250 };
  Case *c = m->c;
  if (c->vertex_count < LEAST_VERTICES) {
    const Vertex wanted = LEAST_VERTICES + random_below(m->random, MOST_VERTICES - LEAST_VERTICES);
    while (c->vertex_count < wanted)
      apply(m, random_one_in(m->random, 4) ? plant_alternating_trail : plant_shape);
    if (random_one_in(m->random, 2)) apply(m, reweigh_all);
  }
  while (c->vertex_count > MOST_VERTICES) remove_vertex(m);
  while (c->edge_count > MOST_EDGES) apply(m, remove_edge);
}

// Tours and covers need two edges at each vertex, which a sparse graph seldom has.
static void fit_to_bounds(const Mutation *m) {
  while (m->c->vertex_count > EXHAUSTED_VERTICES) remove_vertex(m);
  while (m->c->vertex_count > 0 && m->c->edge_count < EXHAUSTED_EDGES &&
         !random_one_in(m->random, 8)) {
    const Vertex u = random_below(m->random, m->c->vertex_count);
    const Vertex v = random_below(m->random, m->c->vertex_count);
    case_add_edge(m->c, (CaseEdge){u, v, choose_weight(m), false});
    case_normalize(m->c);
  }
}

void mutate_case(Case *c, CheckSet checks, Random *random) {
  const Mutation m = {c, random};
  const bool is_fresh =
      c->edge_count == 0 || c->vertex_count > UINT8_MAX || random_one_in(random, 3);
  if (is_fresh) start_afresh(&m);
  // What was planted is delicate, so half of it is tried as it is.
  const bool is_spared = is_fresh && checks & SOLVER_CHECKS && random_one_in(random, 2);
  for (uint32_t left = is_spared ? 0 : 1U << random_below(random, 3); left > 0; left--)
    change_something(&m, checks);
  if (c->options[OPTION_SEED] == 0 || random_one_in(random, 2))
    c->options[OPTION_SEED] = choose_option(random, OPTION_SEED);
  if (checks == 1U << CHECK_FOLKLORE) {
    fit_to_folklore(&m);
    return;
  }
  if (checks == 1U << CHECK_BOUNDS) fit_to_bounds(&m);
  // Small graphs run many times faster, and find most faults.
  const size_t most_edges = random_one_in(random, 128) ? 48
                            : random_one_in(random, 8) ? 18
                            : random_one_in(random, 2) ? 12
                                                       : 8;
  while (c->edge_count > most_edges || c->vertex_count > most_edges + 4) remove_vertex(&m);
}
