// The result keeps the left table's fields where they are, so only the right one's keys are moved.
#include "fast/exact/join.h"

#include <string.h>

#include "fast/graph/graph.h"

// Places that the edges outside cannot fill are charged now and count as used. So states that
// differ only there become one, and a constraint with no edge outside needs no field.
static void add_level(Join *join, const Constraint *constraint, uint32_t ends, Level level,
                      uint32_t field) {
  const uint32_t outside = constraint->ends - ends;
  level.room = constraint->room;
  level.field = outside > 0 ? field : MOST_FIELDS;
  for (uint32_t used = 0; used <= level.room; used++) {
    const uint32_t lost = used + outside < level.room ? level.room - used - outside : 0;
    level.charges[used] = constraint->price * lost;
    level.digits[used] = used + lost;
  }
  join->levels[join->level_count++] = level;
}

static void lay_out_shared_fields(Join *join, const Constraint *constraints) {
  for (uint32_t i = 0; i < join->right->field_count; i++) {
    const Field added = join->right->fields[i];
    if (added.constraint == NO_CONSTRAINT) continue;
    const uint32_t at = table_find_field(join->left, added.constraint);
    if (at == MOST_FIELDS) continue;
    Field *field = &join->result->fields[at];
    field->ends += added.ends;
    add_level(join, &constraints[added.constraint], field->ends,
              (Level){.left_field = at, .right_field = i}, at);
    set_digit(&join->kept_mask, at, 0);
    if (field->ends == constraints[added.constraint].ends) field->constraint = NO_CONSTRAINT;
  }
}

// Sets where each of the right table's own fields goes, or MOST_FIELDS. False if there is no room.
static bool lay_out_new_fields(Join *join, const Constraint *constraints, uint32_t *moved_to) {
  for (uint32_t i = 0; i < join->right->field_count; i++) {
    const Field added = join->right->fields[i];
    moved_to[i] = MOST_FIELDS;
    if (added.constraint == NO_CONSTRAINT ||
        table_find_field(join->left, added.constraint) < MOST_FIELDS)
      continue;
    const Constraint *constraint = &constraints[added.constraint];
    const uint32_t at = added.ends < constraint->ends ? table_add_field(join->result, added) : 0;
    if (at == MOST_FIELDS) return false;
    if (join->right->is_raw)
      add_level(join, constraint, added.ends, (Level){.left_field = MOST_FIELDS, .right_field = i},
                at);
    else
      moved_to[i] = at;
  }
  return true;
}

static void list_bans(Join *join, const Constraint *constraints, uint32_t turn) {
  const Table *result = join->result;
  for (uint32_t field = 0; field < result->field_count; field++) {
    if (result->fields[field].constraint == NO_CONSTRAINT) continue;
    const Constraint *constraint = &constraints[result->fields[field].constraint];
    if (constraint->sides[0] == NO_CONSTRAINT || constraint->turn <= turn) continue;
    Ban *ban = &join->bans[field];
    set_digit(&join->ban_mask, field, 3);
    for (int i = 0; i < 2; i++) {
      const uint32_t side = table_find_field(result, constraint->sides[i]);
      ban->side_fields[i] = (uint8_t)(side % MOST_FIELDS);
      ban->side_rooms[i] =
          side < MOST_FIELDS ? (uint8_t)constraints[constraint->sides[i]].room : UINT8_MAX;
    }
  }
}

static Status add_node(Join *join, Wide defect) {
  TRY(array_reserve(&join->nodes, &join->node_capacity, join->node_count + 1, sizeof(TrieNode)));
  join->nodes[join->node_count++] = (TrieNode){.least_defect = defect};
  return TF2M_OK;
}

static int compare_defects(const void *left, const void *right) {
  const State *a = left, *b = right;
  if (a->defect != b->defect) return a->defect < b->defect ? -1 : 1;
  for (int i = 0; i < KEY_WORDS; i++)
    if (a->key.words[i] != b->key.words[i]) return a->key.words[i] < b->key.words[i] ? -1 : 1;
  return (a->origins[0] > b->origins[0]) - (a->origins[0] < b->origins[0]);
}

// From the largest defect down, so that each list and each node begins with its least.
static Status build_trie(Join *join, const uint32_t *moved_to) {
  Table *right = join->right;
  qsort(right->states, right->count, sizeof(State), compare_defects);
  TRY(array_resize(&join->next_in_list, right->count, sizeof *join->next_in_list));
  join->node_count = 0;
  TRY(add_node(join, 0));
  for (uint32_t index = (uint32_t)right->count; index-- > 0;) {
    State *state = &right->states[index];
    uint32_t node = 0;
    for (const Level *level = join->levels; level < join->levels + join->level_count; level++) {
      const uint32_t digit = digit_of(&state->key, level->right_field);
      if (join->nodes[node].children[digit] == 0) {
        join->nodes[node].children[digit] = (uint32_t)join->node_count;
        TRY(add_node(join, 0));
      }
      node = join->nodes[node].children[digit];
      join->nodes[node].least_defect = state->defect;
    }
    join->next_in_list[index] = join->nodes[node].children[0];
    join->nodes[node].children[0] = index + 1;
    Key key = {0};
    for (uint32_t i = 0; i < right->field_count; i++)
      if (moved_to[i] < MOST_FIELDS) set_digit(&key, moved_to[i], digit_of(&state->key, i));
    state->key = key;
  }
  join->steps += right->count * (STEPS_PER_STATE + right->field_count / SCANNED_PER_STEP);
  return TF2M_OK;
}

static inline uint64_t hash_of(const Key *key) {
  uint64_t sum = 0;
  for (int i = 0; i < KEY_WORDS; i++)
    sum = (sum ^ sum >> 32) * UINT64_C(0xd6e8feb86659fd93) + key->words[KEY_WORDS - 1 - i];
  return scramble(sum);
}

static inline uint64_t *find_slot(const Join *join, const Key *key, uint64_t hash) {
  for (size_t at = hash;; at++) {
    uint64_t *slot = &join->slots[at & (join->slot_count - 1)];
    if (*slot == 0 ||
        ((*slot ^ hash) >> 32 == 0 &&
         memcmp(&join->result->states[(uint32_t)*slot - 1].key, key, sizeof *key) == 0))
      return slot;
  }
}

static uint64_t slot_for(uint64_t hash, size_t index) { return hash >> 32 << 32 | (index + 1); }

static Status spread_slots(Join *join, size_t count) {
  TRY(array_reserve(&join->slots, &join->slot_capacity, count, sizeof *join->slots));
  join->slot_count = count;
  memset(join->slots, 0, count * sizeof *join->slots);
  for (size_t i = 0; i < join->result->count; i++) {
    const Key *key = &join->result->states[i].key;
    *find_slot(join, key, hash_of(key)) = slot_for(hash_of(key), i);
  }
  return TF2M_OK;
}

// The first field from this one on in which the key has a ban, or MOST_FIELDS.
static inline uint32_t next_ban(const Join *join, const Key *key, uint32_t field) {
  for (uint32_t word = field / FIELDS_IN_A_WORD;
       word * FIELDS_IN_A_WORD < join->result->field_count; field = ++word * FIELDS_IN_A_WORD) {
    const uint64_t bits =
        (key->words[word] & join->ban_mask.words[word]) >> 2 * (field % FIELDS_IN_A_WORD);
    if (bits) return field + (uint32_t)__builtin_ctzll(bits) / 2;
  }
  return MOST_FIELDS;
}

static void lift_void_bans(const Join *join, Key *key) {
  for (uint32_t at = next_ban(join, key, 0); at < MOST_FIELDS; at = next_ban(join, key, at + 1)) {
    const Ban *ban = &join->bans[at];
    if (digit_of(key, ban->side_fields[0]) == ban->side_rooms[0] ||
        digit_of(key, ban->side_fields[1]) == ban->side_rooms[1])
      set_digit(key, at, 0);
  }
}

// Of two with one value, that with more defect is dropped sooner.
static void offer(Join *join, State *state) {
  Table *result = join->result;
  lift_void_bans(join, &state->key);
  const uint64_t hash = hash_of(&state->key);
  uint64_t *slot = find_slot(join, &state->key, hash);
  join->steps += STEPS_PER_STATE;
  if (*slot) {
    State *held = &result->states[(uint32_t)*slot - 1];
    if (state->value < held->value || (state->value == held->value && state->defect > held->defect))
      *held = *state;
    return;
  }
  if (join->status == TF2M_OK) join->status = table_append(result, state);
  if (join->status != TF2M_OK) return;
  *slot = slot_for(hash, result->count - 1);
  if (2 * result->count > join->slot_count) join->status = spread_slots(join, 2 * join->slot_count);
}

static void pair_up(Join *join, const State *left, uint32_t depth, const TrieNode *node,
                    Wide defect) {
  if (depth == join->level_count) {
    for (uint32_t at = node->children[0]; at > 0; at = join->next_in_list[at - 1]) {
      const State *right = &join->right->states[at - 1];
      if (defect + right->defect >= join->spare) return;
      State state = {.key = join->key,
                     .defect = defect + right->defect,
                     .value = left->value + right->value + (defect - left->defect),
                     .origins = {left->origins[0], right->origins[0]}};
      add_key(&state.key, &right->key);
      offer(join, &state);
    }
    return;
  }
  const Level *level = &join->levels[depth];
  const uint32_t digit =
      level->left_field < MOST_FIELDS ? digit_of(&left->key, level->left_field) : 0;
  join->steps++;
  for (uint32_t used = digit; used <= level->room; used++) {
    if (node->children[used - digit] == 0) continue;
    const TrieNode *child = &join->nodes[node->children[used - digit]];
    const Wide charged = defect + level->charges[used];
    if (charged + child->least_defect >= join->spare) continue;
    if (level->field < MOST_FIELDS) set_digit(&join->key, level->field, level->digits[used]);
    pair_up(join, left, depth + 1, child, charged);
  }
}

Status join_begin(Join *join, Table *left, Table *right, const Constraint *constraints,
                  uint32_t turn) {
  join->left = left;
  join->right = right;
  join->done = join->level_count = 0;
  memset(&join->kept_mask, UINT8_MAX, sizeof(Key));
  join->ban_mask = (Key){0};
  Table *result = join->result = array_zeroed(1, sizeof *result);
  if (!result) return TF2M_NO_MEMORY;
  result->field_count = left->field_count;
  memcpy(result->fields, left->fields, left->field_count * sizeof(Field));
  uint32_t moved_to[MOST_FIELDS] = {0};
  lay_out_shared_fields(join, constraints);
  if (!lay_out_new_fields(join, constraints, moved_to)) {
    table_free(result);
    join->result = NULL;
    return TF2M_OK;
  }
  list_bans(join, constraints, turn);
  size_t slots = LEAST_SLOTS;
  while (slots < 2 * left->count) slots *= 2;
  TRY(spread_slots(join, slots));
  join->steps += STEPS_PER_JOIN;
  return build_trie(join, moved_to);
}

Status join_advance(Join *join, uint64_t last_step) {
  for (; !join_is_done(join) && join->steps < last_step && join->status == TF2M_OK; join->done++) {
    const State *left = &join->left->states[join->done];
    for (int i = 0; i < KEY_WORDS; i++)
      join->key.words[i] = left->key.words[i] & join->kept_mask.words[i];
    pair_up(join, left, 0, join->nodes, left->defect);
  }
  return join->status;
}

static bool is_dominated(Join *join, const State *state) {
  const Key *key = &state->key;
  for (uint32_t at = next_ban(join, key, 0); at < MOST_FIELDS; at = next_ban(join, key, at + 1)) {
    Key freer = *key;
    set_digit(&freer, at, 0);
    const uint64_t slot = *find_slot(join, &freer, hash_of(&freer));
    join->steps += STEPS_PER_LOOKUP;
    if (slot && join->result->states[(uint32_t)slot - 1].value <= state->value) return true;
  }
  return false;
}

// No state moves until all are judged. A defect of `spare` marks those that go.
static void drop_dominated_states(Join *join) {
  Table *result = join->result;
  size_t kept = 0;
  for (size_t i = 0; i < result->count; i++)
    if (is_dominated(join, &result->states[i])) result->states[i].defect = join->spare;
  for (size_t i = 0; i < result->count; i++)
    if (result->states[i].defect < join->spare) result->states[kept++] = result->states[i];
  result->count = kept;
}

Table *join_end(Join *join) {
  Table *result = join->result;
  drop_dominated_states(join);
  table_free(join->left);
  table_free(join->right);
  join->left = join->right = join->result = NULL;
  return result;
}

size_t join_bytes(const Join *join) {
  return (join->result ? join->result->capacity * sizeof(State) : 0) +
         join->node_capacity * sizeof(TrieNode) + join->slot_capacity * sizeof *join->slots;
}

void join_free(Join *join) {
  table_free(join->left);
  table_free(join->right);
  table_free(join->result);
  free(join->nodes);
  free(join->next_in_list);
  free(join->slots);
}
