// The tables of an elimination, as in dynamic programming over a tree decomposition. A table speaks
// for a set of the core's edges. Its fields are the constraints that also have edges outside it,
// and a state says how much of each is used, with the cheapest choice that does so.
#pragma once

#include "fast/run/run.h"

enum {
  WORD_BITS = 64,
  FIELDS_IN_A_WORD = WORD_BITS / 2,
  KEY_WORDS = MOST_FIELDS / FIELDS_IN_A_WORD
};
#define NO_CONSTRAINT UINT32_MAX
#define NO_ORIGIN UINT32_MAX

// A vertex, or the ban on an edge ab. The ban has room 2 and no price. Choosing ab takes both
// places, and choosing two other sides of a forbidden triangle on ab takes one.
typedef struct {
  Wide price;        // of each place that stays free
  uint32_t room;     // at most 2
  uint32_t ends;     // the places that all its edges would take together
  uint32_t turn;     // at which it is eliminated
  uint32_t sides[2]; // of a ban, the constraints of a and b; else NO_CONSTRAINT
} Constraint;

typedef struct {
  uint32_t constraint; // NO_CONSTRAINT in an unused field
  uint32_t ends;       // of the table's edges
} Field;

// Two bits for each field.
typedef struct {
  uint64_t words[KEY_WORDS];
} Key;

typedef struct {
  Key key;
  Wide defect; // of its edges and vertices, beyond the least in the table
  Wide value;  // the defect less its edges' refunds
  uint32_t origins[2];
} State;

typedef struct Table {
  Field fields[MOST_FIELDS];
  uint32_t field_count; // the last in use, plus one
  State *states;
  size_t count, capacity;
  bool is_raw;        // nothing is yet charged for the places that must stay free
  struct Table *next; // that waits for the same turn
} Table;

static inline uint32_t digit_of(const Key *key, uint32_t field) {
  return key->words[field / FIELDS_IN_A_WORD] >> 2 * (field % FIELDS_IN_A_WORD) & 3;
}

static inline void set_digit(Key *key, uint32_t field, uint64_t digit) {
  uint64_t *word = &key->words[field / FIELDS_IN_A_WORD];
  const uint32_t shift = 2 * (field % FIELDS_IN_A_WORD);
  *word = (*word & ~(UINT64_C(3) << shift)) | digit << shift;
}

// Digit by digit, where no sum is above 3.
static inline void add_key(Key *key, const Key *added) {
  for (int i = 0; i < KEY_WORDS; i++) key->words[i] += added->words[i];
}

// NO_CONSTRAINT finds an unused field. MOST_FIELDS if there is none.
uint32_t table_find_field(const Table *table, uint32_t constraint);

// Returns the new field, or MOST_FIELDS if all are taken.
uint32_t table_add_field(Table *table, Field field);

Status table_append(Table *table, const State *state);
void table_free(Table *table);
