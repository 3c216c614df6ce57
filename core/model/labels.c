// Labels: their texts end to end in one array, and a hash table over them. The hash is a polynomial
// modulo a prime at a random point, so no choice of labels makes it slow. Vertices are numbered in
// order of arrival, so nothing that a caller sees depends on that point.
#include "core/model/labels.h"

#include <string.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "core/base/numbers.h"

#define PRIME ((UINT64_C(1) << 61) - 1)
#define GOLDEN UINT64_C(0x9E3779B97F4A7C15)

// Smaller tables keep a fixed point: they cannot be slow, and fuzzers see repeatable paths.
enum { FIRST_SLOTS = 8, RANDOM_FROM_SLOTS = 512, CHUNK_BYTES = 7 };

typedef struct {
  uint32_t hash;
  uint32_t successor; // the vertex + 1, or 0 in a free slot
} Slot;

struct Labels {
  char *texts; // each ends in NUL
  size_t text_bytes, text_capacity;
  size_t *starts;
  size_t start_capacity;
  Vertex count;
  Slot *slots;
  size_t slot_count; // a power of two, at least twice `count`
  uint64_t point;
  Labels *aliases; // other spellings, or NULL
  Vertex *aliased; // the vertex of each
  size_t aliased_capacity;
};

static uint32_t hash_of(const Labels *labels, const char *text, size_t length) {
  uint64_t value = 0;
  for (size_t at = 0; at < length;) {
    uint64_t chunk = 0;
    for (int i = 0; i < CHUNK_BYTES && at < length; i++) chunk = chunk << 8 | (uint8_t)text[at++];
    const UnsignedWide product = (UnsignedWide)(value + chunk) * labels->point;
    value = ((uint64_t)product & PRIME) + (uint64_t)(product >> 61);
    value = (value & PRIME) + (value >> 61);
  }
  return (uint32_t)(((value ^ value >> 29) * GOLDEN) >> 32);
}

static size_t length_of(const Labels *labels, Vertex vertex) {
  const size_t end = vertex + 1 < labels->count ? labels->starts[vertex + 1] : labels->text_bytes;
  return end - labels->starts[vertex] - 1;
}

static bool is_called(const Labels *labels, Vertex vertex, const char *text, size_t length) {
  return length_of(labels, vertex) == length &&
         (length == 0 || memcmp(labels->texts + labels->starts[vertex], text, length) == 0);
}

// The slot that holds the label, or the free one where it belongs.
static Slot *slot_for(const Labels *labels, uint32_t hash, const char *text, size_t length) {
  for (size_t at = hash;; at++) {
    Slot *slot = &labels->slots[at & (labels->slot_count - 1)];
    if (!slot->successor) return slot;
    if (slot->hash == hash && is_called(labels, slot->successor - 1, text, length)) return slot;
  }
}

static Status resize_table(Labels *labels, size_t slot_count) {
  Slot *slots = array_zeroed(slot_count, sizeof *slots);
  if (!slots) return TF2M_NO_MEMORY;
  free(labels->slots);
  labels->slots = slots;
  labels->slot_count = slot_count;
  if (slot_count == RANDOM_FROM_SLOTS) {
    uint64_t random = (uintptr_t)slots * GOLDEN; // all there is if the system has no entropy
    if (getentropy(&random, sizeof random) != 0) random ^= GOLDEN;
    labels->point = random % PRIME;
  }
  for (Vertex vertex = 0; vertex < labels->count; vertex++) {
    const char *text = labels->texts + labels->starts[vertex];
    const size_t length = length_of(labels, vertex);
    const uint32_t hash = hash_of(labels, text, length);
    *slot_for(labels, hash, text, length) = (Slot){hash, vertex + 1};
  }
  return TF2M_OK;
}

Labels *labels_new(void) {
  Labels *labels = array_zeroed(1, sizeof *labels);
  if (!labels) return NULL;
  labels->point = GOLDEN % PRIME;
  if (resize_table(labels, FIRST_SLOTS) == TF2M_OK) return labels;
  free(labels);
  return NULL;
}

void labels_free(Labels *labels) {
  if (!labels) return;
  labels_free(labels->aliases);
  free(labels->aliased);
  free(labels->texts);
  free(labels->starts);
  free(labels->slots);
  free(labels);
}

Status labels_intern(Labels *labels, const char *text, size_t length, Vertex *vertex) {
  if (labels->count >= labels->slot_count / 2) TRY(resize_table(labels, 2 * labels->slot_count));
  const uint32_t hash = hash_of(labels, text, length);
  Slot *slot = slot_for(labels, hash, text, length);
  if (!slot->successor) {
    const size_t start = labels->text_bytes;
    TRY(array_reserve(&labels->texts, &labels->text_capacity, start + length + 1, 1));
    TRY(array_reserve(&labels->starts, &labels->start_capacity, (size_t)labels->count + 1,
                      sizeof *labels->starts));
    if (length) memcpy(labels->texts + start, text, length);
    labels->texts[start + length] = '\0';
    labels->text_bytes += length + 1;
    labels->starts[labels->count++] = start;
    *slot = (Slot){hash, labels->count};
  }
  *vertex = slot->successor - 1;
  return TF2M_OK;
}

Status labels_add_alias(Labels *labels, const char *text, size_t length, Vertex vertex) {
  if (labels_find(labels, labels->count, text, length) != NO_VERTEX) return TF2M_OK;
  if (!labels->aliases) labels->aliases = labels_new();
  if (!labels->aliases) return TF2M_NO_MEMORY;
  Vertex alias = labels->aliases->count;
  TRY(array_reserve(&labels->aliased, &labels->aliased_capacity, (size_t)alias + 1, sizeof vertex));
  labels->aliased[alias] = vertex;
  return labels_intern(labels->aliases, text, length, &alias);
}

// Labels are text, so "07" and "+7" do not name vertex 7.
static uint64_t number_in(const char *text, size_t length) {
  if (length == 0 || length >= LABEL_BUFFER_SIZE || text[0] == '0') return 0;
  uint64_t number = 0;
  for (size_t i = 0; i < length; i++) {
    if (text[i] < '0' || text[i] > '9') return 0;
    number = number * 10 + (uint64_t)(text[i] - '0');
  }
  return number;
}

Vertex labels_find(const Labels *labels, Vertex vertex_count, const char *text, size_t length) {
  const uint64_t successor =
      labels ? slot_for(labels, hash_of(labels, text, length), text, length)->successor
             : number_in(text, length);
  if (!successor && labels && labels->aliases) {
    const Vertex alias = labels_find(labels->aliases, labels->aliases->count, text, length);
    return alias == NO_VERTEX ? NO_VERTEX : labels->aliased[alias];
  }
  return successor && successor <= vertex_count ? (Vertex)(successor - 1) : NO_VERTEX;
}

const char *labels_text(const Labels *labels, Vertex vertex, char buffer[LABEL_BUFFER_SIZE]) {
  if (labels) return labels->texts + labels->starts[vertex];
  char digits[LABEL_BUFFER_SIZE];
  size_t count = 0;
  for (uint64_t number = (uint64_t)vertex + 1; number; number /= 10)
    digits[count++] = (char)('0' + number % 10);
  for (size_t i = 0; i < count; i++) buffer[i] = digits[count - 1 - i];
  buffer[count] = '\0';
  return buffer;
}
