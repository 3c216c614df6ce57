// Building, copying and converting cases.
#include "fuzz/case/case.h"

#include "core/base/memory.h"

void must(Status status) {
  if (status == TF2M_OK) return;
  (void)fprintf(stderr, "tf2m-fuzz: a call that must succeed returned status %d\n", (int)status);
  abort();
}

void case_add_edge(Case *c, CaseEdge edge) {
  must(array_reserve(&c->edges, &c->edge_capacity, c->edge_count + 1, sizeof edge));
  c->edges[c->edge_count++] = edge;
}

void case_add_triangle(Case *c, Triangle triangle) {
  must(array_reserve(&c->triangles, &c->triangle_capacity, c->triangle_count + 1, sizeof triangle));
  c->triangles[c->triangle_count++] = triangle;
}

void case_add_edit(Case *c, CaseEdit edit) {
  must(array_reserve(&c->edits, &c->edit_capacity, c->edit_count + 1, sizeof edit));
  c->edits[c->edit_count++] = edit;
}

void case_add_damage(Case *c, CaseDamage damage) {
  must(array_reserve(&c->damages, &c->damage_capacity, c->damage_count + 1, sizeof damage));
  c->damages[c->damage_count++] = damage;
}

Case case_copy(const Case *c) {
  Case copy = {.vertex_count = c->vertex_count, .forbid = c->forbid, .settings = c->settings};
  memcpy(copy.options, c->options, sizeof copy.options);
  memcpy(copy.recipe, c->recipe, sizeof copy.recipe);
  for (size_t i = 0; i < c->edge_count; i++) case_add_edge(&copy, c->edges[i]);
  for (size_t i = 0; i < c->triangle_count; i++) case_add_triangle(&copy, c->triangles[i]);
  for (size_t i = 0; i < c->edit_count; i++) case_add_edit(&copy, c->edits[i]);
  for (size_t i = 0; i < c->damage_count; i++) case_add_damage(&copy, c->damages[i]);
  return copy;
}

void case_free(Case *c) {
  free(c->edges);
  free(c->triangles);
  free(c->edits);
  free(c->damages);
  *c = (Case){0};
}

static Vertex renamed(Vertex v, const Vertex *names, Vertex old_count, Vertex new_count) {
  return v < old_count ? names[v] : v - old_count + new_count;
}

void case_rename(Case *c, const Vertex *names, Vertex new_count) {
  for (size_t i = 0; i < c->edge_count; i++) {
    c->edges[i].u = names[c->edges[i].u];
    c->edges[i].v = names[c->edges[i].v];
  }
  for (size_t i = 0; i < c->triangle_count; i++) {
    const Triangle old = c->triangles[i];
    c->triangles[i] = (Triangle){names[old.a], names[old.b], names[old.c]};
  }
  for (size_t i = 0; i < c->edit_count; i++) {
    Vertex *vertices = c->edits[i].vertices;
    for (unsigned k = 0; k < edit_vertex_count(c->edits[i].kind); k++)
      vertices[k] = renamed(vertices[k], names, c->vertex_count, new_count);
  }
  c->vertex_count = new_count;
  case_normalize(c);
}

static void allow_unlisted(const Case *c, Forbidden *rule) {
  const CaseEdge *edges = c->edges;
  for (size_t i = 0; i < c->edge_count; i++)
    for (size_t j = i + 1; j < c->edge_count && edges[j].u == edges[i].u; j++) {
      const Triangle t = {edges[i].u, edges[i].v, edges[j].v};
      if (t.a != t.b && case_find_edge(c, t.b, t.c) && !case_forbids(c, t))
        must(forbidden_set(rule, t.a, t.b, t.c, false));
    }
}

Forbidden case_rule(const Case *c) {
  enum { MOST_TURNED_EDGES = 100 };
  // Edits could close a new triangle, on which the two forms differ.
  const bool is_turned = c->forbid != CASE_FORBID_ALL && c->options[OPTION_SEED] % 7 >= 5 &&
                         c->edit_count == 0 && c->edge_count <= MOST_TURNED_EDGES;
  Forbidden rule = {.by_default = c->forbid == CASE_FORBID_ALL || is_turned};
  if (is_turned) allow_unlisted(c, &rule);
  for (size_t i = 0; i < c->triangle_count; i++) {
    const Triangle t = c->triangles[i];
    must(forbidden_set(&rule, t.a, t.b, t.c, true));
  }
  return rule;
}

Instance case_to_instance(const Case *c) {
  Edge *edges = allocate(c->edge_count, sizeof *edges);
  for (size_t i = 0; i < c->edge_count; i++)
    edges[i] = (Edge){c->edges[i].u, c->edges[i].v, c->edges[i].weight};
  Instance instance = {0};
  must(instance_from_edges(c->vertex_count, edges, c->edge_count, &instance));
  free(edges);
  instance.forbidden = case_rule(c);
  return instance;
}

// "All but some" has no form of its own in a case, so it becomes the list of the rest.
static void list_forbidden_triangles(const Instance *instance, Case *c) {
  for (EdgeId i = 0; i < instance->edge_count; i++) {
    const Edge ab = instance->edges[i];
    for (EdgeId j = i + 1; ab.u != ab.v && j < instance->first[ab.u + 1]; j++) {
      const Vertex third = instance->edges[j].v;
      if (instance_find_edge(instance, ab.v, third) != NO_EDGE &&
          forbidden_has(&instance->forbidden, ab.u, ab.v, third))
        case_add_triangle(c, (Triangle){ab.u, ab.v, third});
    }
  }
}

static void take_forbidden(const Instance *instance, Case *c) {
  const Forbidden *forbidden = &instance->forbidden;
  c->forbid = CASE_FORBID_LISTED;
  if (forbidden->exception_count == 0) {
    c->forbid = forbidden->by_default ? CASE_FORBID_ALL : CASE_FORBID_NONE;
  } else if (forbidden->by_default) {
    list_forbidden_triangles(instance, c);
  } else {
    must(forbidden_exceptions(forbidden, &c->triangles));
    c->triangle_count = c->triangle_capacity = forbidden->exception_count;
  }
}

Case case_from_instance(const Instance *instance) {
  Case c = {.vertex_count = instance->vertex_count,
            .options = {[OPTION_BUDGET] = 7, [OPTION_EPS] = 10}};
  for (EdgeId i = 0; i < instance->edge_count; i++) {
    const Edge edge = instance->edges[i];
    case_add_edge(&c, (CaseEdge){edge.u, edge.v, edge.weight, false});
  }
  take_forbidden(instance, &c);
  case_normalize(&c);
  return c;
}
