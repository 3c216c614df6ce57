// Calls that the public interface must refuse, with a message and with nothing changed. The caller
// goes on with the same instance, and so finds out if something was.
#include <math.h>

#include "fuzz/checks/library.h"

typedef struct {
  tf2m_instance *instance;
  tf2m_options *options;
  Vertex beyond; // the first vertex that the instance lacks
  uint32_t way;  // of making the mistake
  tf2m_error error;
} Misuse;

static const char *bad_number(const Misuse *misuse) {
  static const char *const TEXTS[] = {NULL, "", "nan", "1e999", "1,5", "0x1"};
  return TEXTS[misuse->way % COUNT_OF(TEXTS)];
}

static Status edit_badly(Misuse *misuse) {
  tf2m_instance *instance = misuse->instance;
  const Vertex v[] = {misuse->beyond, 0, 1, 0, 0, misuse->beyond, 1, 1, misuse->beyond};
  const Vertex *corners = v + misuse->way % 7;
  const Vertex u = misuse->way % 2 ? misuse->beyond : 0;
  switch (misuse->way % 5) {
  case 0:
    return tf2m_instance_set_edge(instance, u, misuse->beyond, 1, &misuse->error);
  case 1:
    return tf2m_instance_remove_edge(instance, u, misuse->beyond, &misuse->error);
  case 2:
    return tf2m_instance_set_edge_decimal(instance, 0, 0, bad_number(misuse), &misuse->error);
  default:
    return tf2m_instance_set_forbidden(instance, corners[0], corners[1], corners[2], true,
                                       &misuse->error);
  }
}

static Status label_badly(Misuse *misuse) {
  static const char *const LABELS[] = {"",         "\x80",         "\xC3\xA9\xC3",    "\xC0\x80",
                                       "\xF8\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"};
  char buffer[TF2M_TEXT_SIZE];
  const char *taken = tf2m_instance_label(misuse->instance, 0, buffer);
  const size_t choice = misuse->way % (COUNT_OF(LABELS) + 1);
  const char *label = choice > 0 ? LABELS[choice - 1] : taken ? taken : "";
  return tf2m_instance_add_vertex(misuse->instance, label, NULL, &misuse->error);
}

static Status set_badly(Misuse *misuse) {
  static const double VALUES[] = {-1, NAN, 1.5, 1e4, 1e300, INFINITY, -INFINITY};
  static const char *const TEXTS[] = {"-1", "1.0000000000000000001", "1e300"};
  const char *text = misuse->way % 7 < 3 ? TEXTS[misuse->way % 7] : bad_number(misuse);
  switch (misuse->way % 5) {
  case 0:
    return tf2m_options_set_eps(misuse->options, VALUES[misuse->way / 5 % COUNT_OF(VALUES)],
                                &misuse->error);
  case 1:
    return tf2m_options_set_scale(misuse->options, misuse->way % 2, &misuse->error);
  case 2:
    return tf2m_options_set_time_limit(misuse->options, VALUES[misuse->way % 2], &misuse->error);
  case 3:
    return tf2m_options_set_eps_decimal(misuse->options, text, &misuse->error);
  default:
    return tf2m_options_set_scale_decimal(misuse->options, text, &misuse->error);
  }
}

static Status solve_badly(Misuse *misuse) {
  const uint32_t way = misuse->way % 6;
  const tf2m_pair unknown = {0, misuse->beyond};
  tf2m_certificate *start = NULL;
  must(tf2m_certificate_from_matching(&unknown, 1, &start, NULL));
  tf2m_options_set_start(misuse->options, way == 0 ? start : NULL);
  tf2m_options_set_solver(misuse->options, way == 1 ? (tf2m_solver)-1 : (tf2m_solver)(way == 2));
  tf2m_options_set_proof(misuse->options, way == 3 ? TF2M_PROOF_NONE : TF2M_PROOF_DUAL);
  tf2m_options_set_paper(misuse->options, way == 4);
  tf2m_options_set_budget(misuse->options, way == 5);
  tf2m_result *result = NULL;
  const Status status = tf2m_solve(misuse->instance, misuse->options, &result, &misuse->error);
  tf2m_result_free(result);
  tf2m_certificate_free(start);
  return status;
}

static Status build_badly(Misuse *misuse) {
  const uint32_t way = misuse->way % 5;
  const tf2m_pair pairs[] = {
      {0, 1}, {way == 0 && misuse->way % 2 ? 2 : 1, way == 0 && misuse->way % 2 == 0 ? 2 : 0}};
  const char *const weights[] = {"1", way == 1 ? bad_number(misuse) : way == 4 ? "2" : "1"};
  tf2m_instance *instance = NULL;
  const Status status = tf2m_instance_from_decimals(
      way == 2 ? SIZE_MAX : 2, 2, way == 3 ? NULL : pairs, weights, &instance, &misuse->error);
  tf2m_instance_free(instance);
  return status;
}

static Status read_badly(Misuse *misuse) {
  static const char *const PATHS[] = {NULL, "", "."};
  const char *path = PATHS[misuse->way % 3];
  tf2m_instance *instance = NULL;
  tf2m_certificate *certificate = NULL;
  const Status status =
      misuse->way % 2 ? tf2m_instance_read(path, NULL, &instance, &misuse->error)
                      : tf2m_certificate_read(misuse->instance, path, &certificate, &misuse->error);
  tf2m_instance_free(instance);
  tf2m_certificate_free(certificate);
  return status;
}

// The stream has room for one byte.
static Status write_badly(Misuse *misuse) {
  static const char *const FORMATS[] = {NULL, "png", "tf2m", "csv", "mtx", "dot", "lp"};
  char room[1];
  FILE *stream = unless_null(fmemopen(room, sizeof room, "w"));
  const tf2m_pair pair = {0, misuse->way % 2 ? misuse->beyond : 0};
  tf2m_certificate *certificate = NULL;
  must(tf2m_certificate_from_matching(&pair, 1, &certificate, NULL));
  const Status status =
      misuse->way % 3
          ? tf2m_instance_write(misuse->instance, FORMATS[misuse->way % 7], stream, &misuse->error)
          : tf2m_certificate_write(misuse->instance, certificate, stream, &misuse->error);
  tf2m_certificate_free(certificate);
  (void)fclose(stream);
  return status;
}

void misuse_library(const LibraryTrial *trial, Random *random) {
  static Status (*const MISTAKES[])(Misuse *) = {edit_badly,  label_badly, set_badly,  solve_badly,
                                                 build_badly, read_badly,  write_badly};
  const uint32_t mistake = random_below(random, COUNT_OF(MISTAKES));
  Misuse misuse = {.instance = trial->instance,
                   .options = unless_null(tf2m_options_new()),
                   .beyond = trial->model.graph.vertex_count,
                   .way = random_below(random, 210)};
  const Status status = MISTAKES[mistake](&misuse);
  expect(&trial->judge, CHECK_EDITS, status != TF2M_OK && *misuse.error.message, "tf2m_misuse",
         "mistake %u, made in way %u, gets '%s' and the message '%s'", mistake, misuse.way,
         tf2m_status_text(status), misuse.error.message);
  tf2m_options_free(misuse.options);
}
