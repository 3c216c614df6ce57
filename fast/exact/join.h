// The join of two tables: each pair of states that fits, and has less defect than is spare. The
// smaller table becomes a trie over the shared fields, so that a state meets only its partners.
#pragma once

#include "fast/exact/table.h"

// What becomes of a shared field when the two states together use so much of it.
typedef struct {
  Wide charges[3];    // for the places that must now stay free
  uint32_t digits[3]; // in the new key
  uint32_t room, field;
  uint32_t left_field, right_field; // the left is MOST_FIELDS for a raw field that it lacks
} Level;

typedef struct {
  Wide least_defect;
  uint32_t children[3]; // 0 for none. At the last level, the first state of a list, plus one.
} TrieNode;

// A ban is void once an end of its edge is full.
typedef struct {
  uint8_t side_fields[2], side_rooms[2];
} Ban;

typedef struct {
  Table *left, *right, *result; // the join owns all three
  Wide spare;
  size_t done; // states of the left table
  uint64_t steps;
  Status status;
  uint32_t level_count;
  Key kept_mask, ban_mask;
  Key key; // that is being made
  TrieNode *nodes;
  size_t node_count, node_capacity;
  uint32_t *next_in_list;
  uint64_t *slots; // a hash table: a tag, and the place of a state in the result plus one
  size_t slot_count, slot_capacity;
  Level levels[MOST_FIELDS];
  Ban bans[MOST_FIELDS]; // by field, for those in the mask
} Join;

// Takes over both tables, of which only the right may be raw. The result is NULL if it would have
// too many fields. The join starts zeroed, and keeps its buffers from one use to the next.
Status join_begin(Join *join, Table *left, Table *right, const Constraint *constraints,
                  uint32_t turn);

// Works until it is done or has taken so many steps in all.
Status join_advance(Join *join, uint64_t last_step);

static inline bool join_is_done(const Join *join) { return join->done == join->left->count; }

// Hands over the result, less the states that one with fewer bans makes needless.
Table *join_end(Join *join);

size_t join_bytes(const Join *join);
void join_free(Join *join);
