// The compact form of a case. Vertices and counts of vertices are one byte, other numbers take
// seven bits a byte, and what the bytes end too early to say is 0.
#include "fuzz/case/case.h"

// No text begins with these bytes, so the compact form is never taken for text. The second form
// ends with a recipe and the high bytes of the kinds of damage, which the first form lacks.
enum { MARK = 0xF2, LONGER_MARK = 0xF3, MAX_COMPACT_VERTICES = 255 };

typedef struct {
  const uint8_t *next, *end;
} Source;

static uint8_t take_byte(Source *in) { return in->next < in->end ? *in->next++ : 0; }

static uint64_t take_number(Source *in) {
  uint64_t number = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    const uint8_t byte = take_byte(in);
    number |= (uint64_t)(byte & 0x7F) << shift;
    if (byte < 0x80) break;
  }
  return number;
}

// The lowest bit is the sign.
static int64_t take_signed(Source *in) {
  const uint64_t number = take_number(in);
  return number & 1 ? -1 - (int64_t)(number >> 1) : (int64_t)(number >> 1);
}

static Vertex take_vertex(Source *in, const Case *c) {
  const Vertex v = take_byte(in);
  return c->vertex_count ? v % c->vertex_count : 0;
}

static void take_edge(Source *in, Case *c) {
  CaseEdge edge = {.u = take_vertex(in, c)};
  edge.v = take_vertex(in, c);
  edge.in_start = take_byte(in) & 1;
  edge.weight = take_signed(in);
  case_add_edge(c, edge);
}

static void take_triangle(Source *in, Case *c) {
  Triangle triangle = {.a = take_vertex(in, c)};
  triangle.b = take_vertex(in, c);
  triangle.c = take_vertex(in, c);
  case_add_triangle(c, triangle);
}

static void take_edit(Source *in, Case *c) {
  CaseEdit edit = {.kind = (EditKind)(take_byte(in) % EDIT_KIND_COUNT)};
  for (unsigned k = 0; k < edit_vertex_count(edit.kind); k++) edit.vertices[k] = take_byte(in);
  if (edit.kind == EDIT_SET_EDGE) edit.weight = take_signed(in);
  case_add_edit(c, edit);
}

static void take_damage(Source *in, Case *c) {
  CaseDamage damage = {.kind = take_byte(in)};
  damage.place = (uint32_t)take_number(in);
  damage.amount = take_signed(in);
  case_add_damage(c, damage);
}

static void take_list(Source *in, Case *c, void (*take_item)(Source *, Case *)) {
  for (uint64_t left = take_number(in); left > 0 && in->next < in->end; left--) take_item(in, c);
}

Case case_decode(const uint8_t *bytes, size_t size) {
  Case c = {0};
  if (size == 0 || (bytes[0] != MARK && bytes[0] != LONGER_MARK &&
                    case_read_text((const char *)bytes, size, &c)))
    return c;
  Source in = {bytes + 1, bytes + size};
  c.vertex_count = take_byte(&in);
  c.forbid = (CaseForbid)(take_byte(&in) % CASE_FORBID_COUNT);
  for (size_t i = 0; i < OPTION_COUNT; i++) c.options[i] = (uint32_t)take_number(&in);
  take_list(&in, &c, take_edge);
  take_list(&in, &c, take_triangle);
  take_list(&in, &c, take_edit);
  take_list(&in, &c, take_damage);
  for (size_t i = 0; bytes[0] == LONGER_MARK && i < RECIPE_COUNT; i++)
    c.recipe[i] = (uint32_t)take_number(&in);
  for (size_t i = 0; bytes[0] == LONGER_MARK && i < c.damage_count; i++)
    c.damages[i].kind |= (uint16_t)(take_byte(&in) << 8);
  case_normalize(&c);
  return c;
}

typedef struct {
  uint8_t *bytes;
  size_t size, capacity;
  bool fits;
} Sink;

static void put_byte(Sink *out, uint64_t byte) {
  out->fits = out->fits && byte <= UINT8_MAX && out->size < out->capacity;
  if (out->fits) out->bytes[out->size++] = (uint8_t)byte;
}

static void put_number(Sink *out, uint64_t number) {
  for (; number >= 0x80; number >>= 7) put_byte(out, (number & 0x7F) | 0x80);
  put_byte(out, number);
}

static void put_signed(Sink *out, int64_t number) {
  put_number(out, number < 0 ? (uint64_t)(-1 - number) << 1 | 1 : (uint64_t)number << 1);
}

static void put_graph(Sink *out, const Case *c) {
  put_number(out, c->edge_count);
  for (size_t i = 0; i < c->edge_count; i++) {
    put_byte(out, c->edges[i].u);
    put_byte(out, c->edges[i].v);
    put_byte(out, c->edges[i].in_start);
    put_signed(out, c->edges[i].weight);
  }
  put_number(out, c->triangle_count);
  for (size_t i = 0; i < c->triangle_count; i++) {
    put_byte(out, c->triangles[i].a);
    put_byte(out, c->triangles[i].b);
    put_byte(out, c->triangles[i].c);
  }
}

static void put_edits_and_damage(Sink *out, const Case *c) {
  put_number(out, c->edit_count);
  for (size_t i = 0; i < c->edit_count; i++) {
    const CaseEdit *edit = &c->edits[i];
    put_byte(out, edit->kind);
    for (unsigned k = 0; k < edit_vertex_count(edit->kind); k++) put_byte(out, edit->vertices[k]);
    if (edit->kind == EDIT_SET_EDGE) put_signed(out, edit->weight);
  }
  put_number(out, c->damage_count);
  for (size_t i = 0; i < c->damage_count; i++) {
    put_byte(out, c->damages[i].kind & UINT8_MAX);
    put_number(out, c->damages[i].place);
    put_signed(out, c->damages[i].amount);
  }
}

size_t case_encode(const Case *c, uint8_t *bytes, size_t capacity) {
  Sink out = {.capacity = capacity, .fits = c->vertex_count <= MAX_COMPACT_VERTICES};
  out.bytes = bytes;
  put_byte(&out, LONGER_MARK);
  put_byte(&out, c->vertex_count);
  put_byte(&out, c->forbid);
  for (size_t i = 0; i < OPTION_COUNT; i++) put_number(&out, c->options[i]);
  put_graph(&out, c);
  put_edits_and_damage(&out, c);
  for (size_t i = 0; i < RECIPE_COUNT; i++) put_number(&out, c->recipe[i]);
  for (size_t i = 0; i < c->damage_count; i++) put_byte(&out, c->damages[i].kind >> 8);
  return out.fits ? out.size : 0;
}
