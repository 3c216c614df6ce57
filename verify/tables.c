// Filling and joining tables. Each rule that drops a state stands with the reason why some rival,
// if there is any, still agrees with one that is kept.
#include "verify/tables.h"

#include <string.h>

#include "core/base/memory.h"

// A node of the trie that holds the right table of a join, with a level for each shared field.
// Below the last level hangs a list of the states that have those digits.
struct Branch {
  Wide least_defect; // of the states below
  union {
    uint32_t by_digit[3]; // 0 for none, as that is the root
    struct {
      uint32_t next, state;
    } list;
  };
};

// A ban whose edge is in no table yet, with the fields of that edge's ends.
typedef struct {
  uint32_t field, end_fields[2];
} Ban;

typedef struct {
  Tables *tables;
  Table *made;
  const Table *right;
  uint32_t from[MOST_FIELDS], to[MOST_FIELDS]; // the right table's fields, and where they go
  uint32_t moved_count, level_count;           // the first of those are the trie's levels
  Ban bans[MOST_FIELDS];
  uint32_t ban_count;
} Join;

static bool is_within_limit(const Tables *tables, bool fits) {
  if (fits) return true;
  tables->verifier->result->verdict = TF2M_UNDECIDED;
  tables->verifier->result->reason = REASON_PIECE_TOO_LARGE;
  return false;
}

void table_empty(Tables *tables, Table *table) {
  tables->held -= table->peak_count;
  free(table->states);
  table->states = NULL;
  table->count = table->capacity = table->peak_count = 0;
}

// The table's width if it has no such field. For NULL it is the first unused one.
static uint32_t find_field(const Table *table, const Limit *limit) {
  uint32_t field = 0;
  while (field < table->width && table->fields[field] != limit) field++;
  return field;
}

uint32_t table_use_field(Tables *tables, Table *table, const Limit *limit, uint32_t demand) {
  uint32_t field = find_field(table, limit);
  if (field == table->width) {
    field = find_field(table, NULL);
    if (!is_within_limit(tables, field < MOST_FIELDS)) return 0;
    if (field == table->width) table->width++;
    table->fields[field] = limit;
    table->demands[field] = 0;
  }
  table->demands[field] += demand;
  return field;
}

// The slot of the state with this key, or else a free one. Any hash would do.
static uint32_t *slot_of(const Tables *tables, const Table *table, const uint8_t *key) {
  uint64_t hash = 0, word = 0;
  for (uint32_t i = 0; i < table->width; i += sizeof word) {
    memcpy(&word, key + i, sizeof word);
    hash = (hash ^ word) * 0xbf58476d1ce4e5b9;
    hash ^= hash >> 32;
  }
  for (hash = hash * 0x94d049bb133111eb >> 32;; hash++) {
    uint32_t *slot = &tables->slots[hash & (tables->slot_count - 1)];
    // NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): a used slot names a state
    if (*slot == 0 || memcmp(table->states[*slot - 1].key, key, MOST_FIELDS) == 0) return slot;
  }
}

// Keeps the slots at most half full, and their number a power of two.
static Status make_room_in_slots(Tables *tables, const Table *table) {
  if (table->count > 0 && 2 * table->count < tables->slot_count) return TF2M_OK;
  tables->slot_count = table->count > 0 ? 2 * tables->slot_count : 2;
  TRY(array_reserve(&tables->slots, &tables->slot_capacity, tables->slot_count, sizeof(uint32_t)));
  memset(tables->slots, 0, tables->slot_count * sizeof(uint32_t));
  for (uint32_t i = 0; i < table->count; i++) *slot_of(tables, table, table->states[i].key) = i + 1;
  return TF2M_OK;
}

// No defect is negative, so no rival has a state with all that is spare.
//
// States with one key have the same completions. So a rival that has one of them stays a rival with
// the one of least value. Among those, the most defect lets the first rule drop the most.
Status table_offer(Tables *tables, Table *table, const State *state) {
  if (!take_step(tables->verifier) || state->defect >= tables->spare) return TF2M_OK;
  TRY(make_room_in_slots(tables, table));
  uint32_t *slot = slot_of(tables, table, state->key);
  if (*slot != 0) {
    State *kept = &table->states[*slot - 1];
    if (state->value < kept->value || (state->value == kept->value && state->defect > kept->defect))
      *kept = *state;
    return TF2M_OK;
  }
  if (!is_within_limit(tables, tables->held < MOST_STATES)) return TF2M_OK;
  TRY(array_reserve(&table->states, &table->capacity, table->count + 1, sizeof *state));
  table->states[table->count++] = *state;
  table->peak_count++;
  tables->held++;
  *slot = (uint32_t)table->count;
  return TF2M_OK;
}

// A ban forbids nothing more once an end of its edge is full, so lifting it keeps the completions.
static void lift_idle_bans(const Join *join, State *state) {
  for (const Ban *ban = join->bans; ban < join->bans + join->ban_count; ban++)
    for (int i = 0; i < 2 && state->key[ban->field] > 0; i++) {
      const Limit *end = join->made->fields[ban->end_fields[i]];
      if (end && state->key[ban->end_fields[i]] == end->room) state->key[ban->field] = 0;
    }
}

// Offers the left state with each right one in the list. Its shared fields are added up already.
static Status offer_sums(const Join *join, const State *left, Wide charge, uint32_t first) {
  for (uint32_t at = first; at != 0; at = join->tables->trie[at].list.next) {
    const State *right = &join->right->states[join->tables->trie[at].list.state];
    if (left->defect + charge + right->defect >= join->tables->spare) continue;
    State sum = *left;
    sum.defect += charge + right->defect;
    sum.value += charge + right->value;
    for (uint32_t i = join->level_count; i < join->moved_count; i++)
      sum.key[join->to[i]] = right->key[join->from[i]];
    lift_idle_bans(join, &sum);
    TRY(table_offer(join->tables, join->made, &sum));
  }
  return TF2M_OK;
}

// Goes down the trie by each digit that does not overfill the level's field.
//
// Places that the edges outside the table cannot fill stay free in every completion. So they are
// charged now and count as taken, which leaves the same choices open. With no demand left outside,
// the field is settled, and all states get 0 there.
// NOLINTNEXTLINE(misc-no-recursion): MOST_FIELDS deep at most
static Status pair_up(const Join *join, State *left, Wide charge, const Branch *branch,
                      uint32_t level) {
  if (level == join->level_count) return offer_sums(join, left, charge, branch->list.next);
  if (!take_step(join->tables->verifier)) return TF2M_OK;
  const uint32_t field = join->to[level];
  const Limit *limit = join->made->fields[field];
  const int64_t own = left->key[field], outside = limit->demand - join->made->demands[field];
  for (int64_t taken = own; taken <= limit->room; taken++) {
    if (branch->by_digit[taken - own] == 0) continue;
    const Branch *below = &join->tables->trie[branch->by_digit[taken - own]];
    const int64_t unfilled = taken + outside < limit->room ? limit->room - taken - outside : 0;
    const Wide charged = charge + unfilled * limit->price;
    if (left->defect + charged + below->least_defect >= join->tables->spare) continue;
    left->key[field] = (uint8_t)(outside > 0 ? taken + unfilled : 0);
    TRY(pair_up(join, left, charged, below, level + 1));
  }
  left->key[field] = (uint8_t)own;
  return TF2M_OK;
}

static Status build_trie(const Join *join) {
  Tables *tables = join->tables;
  uint32_t count = 1;
  for (uint32_t i = 0; i < join->right->count; i++) {
    const size_t needed = (size_t)count + join->level_count + 1;
    if (!is_within_limit(tables, needed <= 4 * (size_t)MOST_STATES)) return TF2M_OK;
    TRY(array_reserve(&tables->trie, &tables->trie_capacity, needed, sizeof(Branch)));
    const State *state = &join->right->states[i];
    Branch *at = tables->trie;
    if (i == 0) *at = (Branch){0};
    for (uint32_t level = 0; level < join->level_count; level++) {
      uint32_t *below = &at->by_digit[state->key[join->from[level]]];
      if (*below == 0) {
        *below = count++;
        tables->trie[*below] = (Branch){.least_defect = state->defect};
      }
      at = &tables->trie[*below];
      if (state->defect < at->least_defect) at->least_defect = state->defect;
    }
    tables->trie[count] = (Branch){.list = {at->list.next, i}};
    at->list.next = count++;
  }
  return TF2M_OK;
}

// A state with one ban fewer has all the completions, so it stands in for one of no less value.
static bool has_freer_twin(const Join *join, const State *state) {
  for (const Ban *ban = join->bans; ban < join->bans + join->ban_count; ban++) {
    if (state->key[ban->field] == 0) continue;
    State freer = *state;
    freer.key[ban->field] = 0;
    const uint32_t slot = *slot_of(join->tables, join->made, freer.key);
    if (slot != 0 && join->made->states[slot - 1].value <= state->value) return true;
  }
  return false;
}

// A rival has one of the states that are left, so their least defect is certain. It moves from the
// states to what is spare. With no state left, nothing is spare.
static void prune(const Join *join) {
  Tables *tables = join->tables;
  Table *table = join->made;
  Wide least = tables->spare;
  for (size_t i = 0; i < table->count; i++) {
    if (has_freer_twin(join, &table->states[i])) table->states[i].defect = tables->spare;
    if (table->states[i].defect < least) least = table->states[i].defect;
  }
  tables->spare -= least;
  for (size_t i = table->count; i-- > 0;) {
    table->states[i].defect -= least;
    if (table->states[i].defect >= tables->spare) table->states[i] = table->states[--table->count];
  }
}

// Gives the made table those of the right one's fields that are levels, or those that are not.
static void move_fields(Join *join, const Table *left, bool is_star, bool takes_levels) {
  for (uint32_t i = 0; i < join->right->width; i++) {
    const Limit *limit = join->right->fields[i];
    if (!limit || takes_levels != (is_star || find_field(left, limit) < left->width)) continue;
    join->from[join->moved_count] = i;
    join->to[join->moved_count++] =
        table_use_field(join->tables, join->made, limit, join->right->demands[i]);
  }
}

// Until its edge's turn, a ban's digit counts nothing but pairs of other sides.
static void list_bans(Join *join, const Limit *centre) {
  const Table *made = join->made;
  for (uint32_t i = 0; i < made->width; i++) {
    const Limit *limit = made->fields[i];
    if (limit && limit->banned_ends[0] && limit->turn > centre->turn)
      join->bans[join->ban_count++] = (Ban){
          i, {find_field(made, limit->banned_ends[0]), find_field(made, limit->banned_ends[1])}};
  }
}

Status table_join(Tables *tables, Table *left, Table *right, const Limit *centre, bool is_star) {
  Table old = *left;
  left->states = NULL;
  left->count = left->capacity = left->peak_count = 0;
  Join join = {.tables = tables, .made = left, .right = right};
  move_fields(&join, &old, is_star, true);
  join.level_count = join.moved_count;
  move_fields(&join, &old, is_star, false);
  list_bans(&join, centre);

  Status status = build_trie(&join);
  for (size_t i = 0; i < old.count && right->count > 0; i++)
    if (status == TF2M_OK && is_standing(tables->verifier))
      status = pair_up(&join, &old.states[i], 0, tables->trie, 0);
  if (status == TF2M_OK) prune(&join);
  for (uint32_t i = 0; i < left->width; i++)
    if (left->fields[i] && left->demands[i] == left->fields[i]->demand) left->fields[i] = NULL;
  table_empty(tables, &old);
  table_empty(tables, right);
  return status;
}
