// The text of cases, and the variants under which a user's graph is checked.
#include "fuzz/driver/cases.h"

#include "core/model/request.h"
#include "fuzz/case/recipe.h"
#include "fuzz/checks/files/parser.h"

enum { VARIANT_EDITS = 3, VARIANT_DAMAGES = 2 };

Case case_of(Bytes bytes) { return case_decode((const uint8_t *)bytes.data, bytes.size); }

Bytes case_text_with_options(const Case *c) {
  Case marked = *c;
  if (!has_extras(c)) marked.options[OPTION_BUDGET] = 1; // which 0 stands for
  return case_text(&marked, 0);
}

bool has_extras(const Case *c) {
  for (size_t i = 0; i < OPTION_COUNT; i++)
    if (c->options[i]) return true;
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start) return true;
  return has_recipe(c) || c->edit_count || c->damage_count;
}

void drop_extras(Case *c) {
  memset(c->options, 0, sizeof c->options);
  memset(c->recipe, 0, sizeof c->recipe);
  for (size_t i = 0; i < c->edge_count; i++) c->edges[i].in_start = false;
  c->edit_count = c->damage_count = 0;
}

static void add_edits(Case *c, Random *random) {
  for (int i = 0; c->edge_count && i < VARIANT_EDITS; i++) {
    const CaseEdge edge = c->edges[random_below(random, c->edge_count)];
    const CaseEdge other = c->edges[random_below(random, c->edge_count)];
    case_add_edit(c, (CaseEdit){(EditKind)random_below(random, EDIT_KIND_COUNT),
                                {edge.u, i ? edge.v : other.v, other.u},
                                other.weight});
  }
}

Case case_variant(const Case *plain, unsigned variant, uint64_t seed) {
  Case c = case_copy(plain);
  c.options[OPTION_BUDGET] = 7;
  c.options[OPTION_EPS] = 10;
  c.options[OPTION_SEED] = (uint32_t)seed; // 0 asks each check for all its variations
  if (variant == 0) return c;
  Random random = {seed * 1000003 + variant};
  c.options[OPTION_BUDGET] = 3 + random_below(&random, 9);
  c.options[OPTION_EPS] = variant % 2 ? 0 : random_below(&random, 500);
  c.options[OPTION_PROOF] = variant == 1 ? 0 : random_below(&random, 3);
  c.options[OPTION_SWITCHES] = random_below(&random, SWITCH_ALL + 1);
  c.options[OPTION_SEED] = 1 + random_below(&random, 1000);
  for (size_t i = 0; i < c.edge_count; i++) c.edges[i].in_start = random_one_in(&random, 2);
  add_edits(&c, &random);
  for (int i = 0; i < VARIANT_DAMAGES; i++) {
    const uint64_t bits = random_next(&random);
    case_add_damage(&c, (CaseDamage){(uint8_t)bits, (uint8_t)(bits >> 8), (int8_t)(bits >> 16)});
  }
  case_normalize(&c);
  return c;
}

Bytes readable_input(const Target *target, Bytes input) {
  if (target->input != INPUT_CASE || is_list_of_readings(input.data, input.size))
    return bytes_copy(input.data, input.size);
  Case c = case_of(input);
  const Bytes text = case_text_with_options(&c);
  case_free(&c);
  return text;
}
