// The life of an instance's handle, and what all public functions share.
#include "api/handles.h"

#include <inttypes.h>
#include <string.h>

#include "core/base/memory.h"

const char *tf2m_version(void) { return TF2M_VERSION; }

const char *tf2m_status_text(tf2m_status status) {
  static const char *const texts[] = {[TF2M_OK] = "success",
                                      [TF2M_NO_MEMORY] = "out of memory",
                                      [TF2M_BAD_ARGUMENT] = "bad argument",
                                      [TF2M_BAD_INPUT] = "bad input",
                                      [TF2M_IO_ERROR] = "input or output failed",
                                      [TF2M_MISMATCH] = "does not fit the instance"};
  return (size_t)status < COUNT_OF(texts) ? texts[status] : "unknown status";
}

Status with_message(Status status, Error *error) {
  return status == TF2M_NO_MEMORY ? fail(error, status, "%s", tf2m_status_text(status)) : status;
}

static void add_note(void *context, const char *note) {
  NoteList *list = context;
  for (size_t i = 0; i < list->count; i++)
    if (strcmp(list->lines[i], note) == 0) return;
  char *copy = array_new(strlen(note) + 1, 1);
  if (copy &&
      array_reserve(&list->lines, &list->capacity, list->count + 1, sizeof copy) == TF2M_OK) {
    list->lines[list->count++] = memcpy(copy, note, strlen(note) + 1);
    return;
  }
  free(copy);
  list->has_lost_one = true;
}

Notes notes_into(NoteList *list) {
  list->has_lost_one = false;
  return (Notes){add_note, list};
}

void notes_free(NoteList *list) {
  for (size_t i = 0; i < list->count; i++) free(list->lines[i]);
  free(list->lines);
  *list = (NoteList){0};
}

Status handle_wrap(Instance *instance, tf2m_instance **handle) {
  *handle = array_new(1, sizeof **handle);
  if (!*handle) {
    instance_free(instance);
    return TF2M_NO_MEMORY;
  }
  **handle = (tf2m_instance){.graph = *instance,
                             .edge_count = instance_count_edges(instance),
                             .loop_count = instance->loop_count,
                             .last_digit_count = NO_EDGE};
  *instance = (Instance){0};
  return TF2M_OK;
}

Status handle_write_out_pairs(tf2m_instance *handle, uint64_t bytes_for_pair, Error *error) {
  enum { MEGABYTE = 1000000 };
  Instance *graph = &handle->graph;
  if (!has_unwritten_pairs(graph)) return TF2M_OK;
  const uint64_t pairs = handle->edge_count, bytes = pairs * bytes_for_pair;
  const uint64_t limit = bytes < MEGABYTE ? bytes : memory_limit();
  if (pairs > MAX_EDGES)
    return fail(error, TF2M_BAD_INPUT,
                "these %" PRIu32 " cities have %" PRIu64 " pairs, and the limit is %" PRIu32
                " edges; only a bound on tours does without writing them out",
                graph->vertex_count, pairs, MAX_EDGES);
  if (bytes > limit)
    return fail(error, TF2M_BAD_INPUT,
                "the %" PRIu64 " pairs of these %" PRIu32 " cities need about %" PRIu64
                " MB of memory, and there are %" PRIu64
                " MB; only a bound on tours does without writing them out",
                pairs, graph->vertex_count, bytes / MEGABYTE, limit / MEGABYTE);
  return with_message(instance_write_out_pairs(graph, handle->reading_threads), error);
}

const Instance *handle_graph(tf2m_instance *handle) {
  overlay_merge(&handle->overlay, &handle->graph);
  return &handle->graph;
}

void handle_forget_answer(tf2m_instance *handle) {
  certificate_free(&handle->answer.stored);
  handle->answer = (Answer){0};
}

Status handle_check_vertex(const tf2m_instance *handle, Vertex vertex, Error *error) {
  if (vertex < handle->graph.vertex_count) return TF2M_OK;
  return fail(error, TF2M_BAD_ARGUMENT,
              "there is no vertex %" PRIu32 ": the %" PRIu32 " vertices are counted from 0", vertex,
              handle->graph.vertex_count);
}

Status handle_open_engine(tf2m_instance *handle, const Request *request) {
  Engine *engine = NULL;
  TRY(fast_open(paper_problem(handle_graph(handle)), request, &engine));
  handle->engine = engine;
  handle->switches = request->switches;
  return TF2M_OK;
}

void handle_close_engine(tf2m_instance *handle) {
  if (handle->engine) fast_close(handle->engine);
  handle->engine = NULL;
}

void tf2m_instance_reset(tf2m_instance *instance) {
  handle_forget_answer(instance);
  handle_close_engine(instance);
}

void tf2m_instance_free(tf2m_instance *instance) {
  if (!instance) return;
  tf2m_instance_reset(instance);
  overlay_free(&instance->overlay);
  instance_free(&instance->graph);
  notes_free(&instance->notes);
  free(instance);
}
