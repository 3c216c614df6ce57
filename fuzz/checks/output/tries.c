// What the tries of several commands share.
#include "fuzz/checks/output/tries.h"

#include "fuzz/checks/exhibit.h"

enum { LEAST_STEPS = 40000, STEPS_AN_EDGE = 200 };

const char *const OUTCOMES[] = {"optimal", "proved", "stopped"};

const char *pick(Stage *stage, const char *const *choices, size_t count) {
  return choices[random_below(&stage->random, count)];
}

void judge_text(const Stage *stage, const char *format, const char *fault, Bytes text) {
  expect(stage->judge, CHECK_OUTPUT, !fault, format, "%s", fault);
  show_text(stage->judge, "It wrote:", text.data, text.size);
  free(text.data);
}

void judge_export(const Stage *stage, const ScratchFile *file, const Marked *layers, size_t count) {
  const char *format = strrchr(file->path, '.') + 1;
  const Bytes text = file_text(file->path);
  scratch_close(file);
  judge_text(stage, format,
             *format == 'c'
                 ? fault_in_csv(stage, text, *layers, false)
                 : (*format == 'd' ? fault_in_dot : fault_in_svg)(stage, text, layers, count),
             text);
}

ScratchFile open_export(Stage *stage, bool may_be_table) {
  static const char *const FORMATS[] = {"svg", "dot", "csv"};
  const bool is_large = !is_small(stage->c);
  return scratch_open(pick(stage, FORMATS + is_large, 2U + may_be_table - is_large), "", 0);
}

uint64_t step_limit_of(const Stage *stage) {
  return LEAST_STEPS + STEPS_AN_EDGE * stage->c->edge_count;
}

tf2m_options options_with(const Stage *stage, const char *eps) {
  tf2m_options options = limited_options(step_limit_of(stage));
  must(tf2m_options_set_eps_decimal(&options, eps, NULL));
  return options;
}

const char *some_eps(Stage *stage) {
  return pick(stage, (const char *[]){"0", "0.01", "0.25", "5e-1"}, 4);
}

tf2m_certificate start_of(const Stage *stage) {
  tf2m_certificate start = {{0}};
  for (size_t i = 0; i < stage->c->edge_count; i++)
    if (stage->c->edges[i].in_start)
      must(certificate_add_edge(&start.data, stage->edges[i].u, stage->edges[i].v));
  return start;
}

ScratchFile file_of(const Stage *stage, const tf2m_certificate *certificate) {
  const Bytes text = certificate_text(stage->handle, certificate);
  const ScratchFile file = scratch_open(NULL, text.data, text.size);
  free(text.data);
  return file;
}

static void try_verify(const Stage *stage, const char *path, const tf2m_certificate *certificate) {
  static const char *const VERDICTS[] = {"verified", "refuted"};
  static const char *const WITNESSES[] = {NULL,    "edge",  "vertex", "triangle",
                                          "trail", "price", "bound"};
  const tf2m_options options = options_with(stage, "0");
  tf2m_verification *found = NULL;
  must(tf2m_verify(stage->handle, certificate, &options, &found, NULL));
  const tf2m_verdict verdict = tf2m_verification_verdict(found);
  if (verdict != TF2M_UNDECIDED && is_wanted(stage->judge, CHECK_OUTPUT)) {
    JsonReader json = json_open(
        stage, run_command(stage, (int)verdict,
                           (const char *[]){"verify", stage->graph.path, path, "--json", NULL}));
    const json_t *witness = json_object_get(json.root, "witness");
    size_t count = 0;
    const Vertex *vertices = tf2m_verification_vertices(found, &count);
    want_string(&json, json.root, "status", VERDICTS[verdict]);
    if (!strstr(tf2m_verification_reason(found), "..."))
      want_string(&json, json.root, "reason", tf2m_verification_reason(found));
    want_figures(&json, tf2m_verification_result(found));
    want_number(&json, "lower_bound", tf2m_verification_tour_bound(found));
    want_string(&json, witness, "kind", WITNESSES[tf2m_verification_witness(found)]);
    if (witness)
      want_labels(&json, json_object_get(witness, "vertices"), "witness", vertices, count);
    json_close(&json, "verify");
  }
  tf2m_verification_free(found);
}

void judge_certificate(const Stage *stage, const ScratchFile *file,
                       const tf2m_certificate *certificate) {
  const Bytes text = file_text(file->path);
  judge_text(stage, "certificate",
             fault_in_certificate(
                 stage, text,
                 (Marked){"", certificate->data.matching, certificate->data.matching_count, NULL}),
             text);
  try_verify(stage, file->path, certificate);
  scratch_close(file);
}
