// A table's fields and storage.
#include "fast/exact/table.h"

uint32_t table_find_field(const Table *table, uint32_t constraint) {
  for (uint32_t field = 0; field < table->field_count; field++)
    if (table->fields[field].constraint == constraint) return field;
  return constraint == NO_CONSTRAINT ? table->field_count : MOST_FIELDS;
}

uint32_t table_add_field(Table *table, Field field) {
  const uint32_t unused = table_find_field(table, NO_CONSTRAINT);
  if (unused == MOST_FIELDS) return unused;
  table->fields[unused] = field;
  table->field_count += unused == table->field_count;
  return unused;
}

Status table_append(Table *table, const State *state) {
  if (table->count == table->capacity)
    TRY(array_reserve(&table->states, &table->capacity, table->count + 1, sizeof *state));
  table->states[table->count++] = *state;
  return TF2M_OK;
}

void table_free(Table *table) {
  if (table) free(table->states);
  free(table);
}
