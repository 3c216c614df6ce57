// Tries each set of at most two of the vertex's edges.
#include "fast/exact/star.h"

enum { MOST_RAYS = MOST_FIELDS + 4 };

typedef struct {
  uint32_t edge, far;
  Key digits; // that it adds to a key, unless it is in anyway
} Ray;

typedef struct {
  const Core *core;
  Constraint *constraints;
  uint32_t centre;
  Table *table;
  Ray rays[MOST_RAYS];
  uint32_t ray_count, in_count; // those that are in come first
  uint32_t pairable;            // the open edges, rays or not
  Wide unchosen;                // the defect if no open edge is chosen
  bool is_too_wide;
} Star;

// Counts the ends in the constraint's field, and in the key.
static void use_field(Star *star, uint32_t constraint, uint32_t ends, Key *key) {
  uint32_t field = table_find_field(star->table, constraint);
  if (field == MOST_FIELDS) field = table_add_field(star->table, (Field){constraint, 0});
  star->is_too_wide |= field == MOST_FIELDS;
  if (star->is_too_wide) return;
  star->table->fields[field].ends += ends;
  set_digit(key, field, ends);
}

static void add_ray(Star *star, Ray ray, bool is_in) {
  star->is_too_wide |= star->ray_count == MOST_RAYS;
  if (star->is_too_wide) return;
  star->rays[star->ray_count++] = ray;
  if (!is_in) return;
  star->rays[star->ray_count - 1] = star->rays[star->in_count];
  star->rays[star->in_count++] = ray;
}

// Of the edges that leave the piece, only the best two can be needed.
static void rank_leaving_ray(const Core *core, Ray best[2], Ray ray) {
  for (int i = 0; i < 2; i++) {
    if (best[i].far == OUTSIDE &&
        core->edges[ray.edge].reduced <= core->edges[best[i].edge].reduced)
      continue;
    const Ray displaced = best[i];
    best[i] = ray;
    ray = displaced;
    if (ray.far != OUTSIDE) return;
  }
}

static void gather_rays(Star *star) {
  const Core *core = star->core;
  const Constraint *constraints = star->constraints;
  Ray leaving[2] = {{0}};
  for (uint32_t i = 0; i < core->vertices[star->centre].degree; i++) {
    Ray ray = {.edge = core_edges_at(core, star->centre)[i]};
    const CoreEdge *edge = &core->edges[ray.edge];
    ray.far = other_end(edge, star->centre);
    const bool is_inner = ray.far != OUTSIDE && ray.far != star->centre;
    if (is_inner && constraints[ray.far].turn < constraints[star->centre].turn) continue;
    if (edge->fate == EDGE_IN && is_inner) add_ray(star, ray, true);
    if (edge->fate != EDGE_OPEN) continue;
    star->pairable++;
    star->unchosen += defect_of_edge(edge->reduced, false);
    use_field(star, star->centre, ends_of(edge), &ray.digits);
    if (is_inner) use_field(star, ray.far, 1, &ray.digits);
    const uint32_t ban = core->vertex_count + ray.edge;
    if (constraints[ban].ends > 2) use_field(star, ban, 2, &ray.digits);
    ray.far == OUTSIDE ? rank_leaving_ray(core, leaving, ray) : add_ray(star, ray, false);
  }
  for (int i = 0; i < 2 && leaving[i].far == OUTSIDE; i++) add_ray(star, leaving[i], false);
}

static Status add_state(Star *star, const Ray *const *rays, uint32_t count) {
  const Core *core = star->core;
  State state = {.defect = star->unchosen, .origins = {NO_ORIGIN, NO_ORIGIN}};
  uint32_t ends = 0;
  for (uint32_t i = star->in_count; i < count; i++) {
    const CoreEdge *edge = &core->edges[rays[i]->edge];
    ends += ends_of(edge);
    add_key(&state.key, &rays[i]->digits);
    state.defect -= edge->reduced;
    state.value -= edge->refund;
    state.origins[i] = rays[i]->edge;
  }
  state.value += state.defect;
  const CoreEdge *third =
      count == 2 ? core_third_side(core, star->centre, rays[0]->far, rays[1]->far) : NULL;
  if (ends > star->constraints[star->centre].room || state.defect >= core->limit ||
      (third && third->fate == EDGE_IN))
    return TF2M_OK;
  if (third) {
    const uint32_t ban = core->vertex_count + (uint32_t)(third - core->edges);
    star->constraints[ban].ends++;
    use_field(star, ban, 1, &state.key);
  }
  return table_append(star->table, &state);
}

// The rays so far, and each way to add later ones.
static Status add_states(Star *star, const Ray **rays, uint32_t count, uint32_t next) {
  TRY(add_state(star, rays, count));
  for (uint32_t i = next; i < star->ray_count && count < 2; i++) {
    rays[count] = &star->rays[i];
    TRY(add_states(star, rays, count + 1, i + 1));
  }
  return TF2M_OK;
}

Status star_build(Core *core, Constraint *constraints, uint32_t place, Table **table) {
  Star star = {.core = core, .constraints = constraints, .centre = place};
  *table = star.table = array_zeroed(1, sizeof(Table));
  if (!star.table) return TF2M_NO_MEMORY;
  star.table->is_raw = true;
  if (constraints[place].ends == 0) table_add_field(star.table, (Field){place, 0});
  gather_rays(&star);
  // The verifier tries every pair, of those that leave too.
  core->steps += STEPS_PER_STAR + (uint64_t)star.pairable * star.pairable;
  const Ray *rays[2] = {&star.rays[0], &star.rays[1]};
  const Status status =
      star.is_too_wide ? TF2M_OK : add_states(&star, rays, star.in_count, star.in_count);
  if (star.is_too_wide || status != TF2M_OK) {
    table_free(star.table);
    *table = NULL;
  }
  return status;
}
