// Which spellings are one vertex, under each choice of --labels. Every spelling that the file has
// must still find its vertex, since a stored certificate may use it.
#include "fuzz/case/render.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"

// Spellings with one `normal` are one name by default, and those with one `folded` under fold.
typedef struct {
  const char *text;
  int normal, folded;
} Spelling;

enum { SPELLINGS = 14, MOST_ROWS = 8 };

static const Spelling NAMES[SPELLINGS] = {{"Z\xC3\xBCrich", 0, 0},
                                          {"Zu\xCC\x88rich", 0, 0},
                                          {"Z\xC3\x9CRICH", 1, 0},
                                          {"ZU\xCC\x88RICH*", 2, 0},
                                          {"Zurich", 3, 1},
                                          {"ann", 4, 2},
                                          {"Ann", 5, 2},
                                          {"ann.", 6, 2},
                                          {"\xEF\xBC\xA1nn\xC2\xB9", 7, 2},
                                          {"ann+", 8, 3},
                                          {"\xED\x95\x9C", 9, 4},
                                          {"\xE1\x84\x92\xE1\x85\xA1\xE1\x86\xAB", 9, 4},
                                          {"x2", 10, 5},
                                          {"x2.0", 11, 6}};
static const Spelling NUMBERS[SPELLINGS] = {
    {"2", 0, 0},   {"2.0", 0, 0},  {"2.00", 0, 0},   {"2.000000e+00", 0, 0}, {"02", 1, 1},
    {"20", 2, 2},  {"20.0", 2, 2}, {"100000", 3, 3}, {"1e+05", 3, 3},        {"0", 4, 4},
    {"0.0", 4, 4}, {"-2", 5, 5},   {"-2.0", 5, 5},   {"2e1", 6, 6}};

static bool are_one(tf2m_labels choice, const Spelling *a, const Spelling *b) {
  return choice == TF2M_LABELS_EXACT  ? a == b
         : choice == TF2M_LABELS_FOLD ? a->folded == b->folded
                                      : a->normal == b->normal;
}

static void find_fold_note(void *context, const char *note) {
  *(bool *)context |= strstr(note, "--labels fold") != NULL;
}

void check_label_spellings(const Judge *judge, Random *random) {
  const Spelling *spellings = random_one_in(random, 3) ? NUMBERS : NAMES, *ends[2 * MOST_ROWS];
  const size_t count = 2 * (1 + (size_t)random_below(random, MOST_ROWS));
  Bytes file;
  FILE *out = capture_open(&file);
  (void)fputs("source,target\n", out);
  for (size_t i = 0; i < count; i++)
    (void)fprintf(out, "%s%c", (ends[i] = &spellings[random_below(random, SPELLINGS)])->text,
                  ",\n"[i % 2]);
  capture_close(out);
  bool is_told = false, has_near_twins = false;
  const ReadOptions options = {.labels = (tf2m_labels)random_below(random, 3),
                               .drop_loops = random_one_in(random, 2),
                               .threads = 1,
                               .notes = {find_fold_note, &is_told}};
  Instance instance = {0};
  bool is_right = read_instance((Source){"case.csv", file.data, file.size}, &options, &instance,
                                NULL) == TF2M_OK;
  Vertex vertices[2 * MOST_ROWS], distinct = 0;
  for (size_t i = 0; is_right && i < count; i++) {
    vertices[i] =
        labels_find(instance.labels, instance.vertex_count, ends[i]->text, strlen(ends[i]->text));
    distinct += vertices[i] == distinct;
    is_right = vertices[i] < distinct;
    for (size_t k = 0; k < i; k++) {
      is_right &= (vertices[i] == vertices[k]) == are_one(options.labels, ends[i], ends[k]);
      has_near_twins |= ends[i]->folded == ends[k]->folded && ends[i]->normal != ends[k]->normal;
    }
    if (i % 2)
      is_right &= (instance_find_edge(&instance, vertices[i], vertices[i - 1]) == NO_EDGE) ==
                  (options.drop_loops && vertices[i] == vertices[i - 1]);
  }
  expect(judge, CHECK_PARSER,
         is_right && distinct == instance.vertex_count &&
             is_told == (has_near_twins && options.labels == TF2M_LABELS_NORMAL),
         "read_labels", "with --labels %s, it joins or tells of the wrong spellings",
         (const char *[]){"normal", "fold", "exact"}[options.labels]);
  show_text(judge, "The reader was given:", file.data, file.size);
  instance_free(&instance);
  free(file.data);
}

void check_label_characters(const Judge *judge, Random *random) {
  static const uint32_t RANGES[][2] = {
      {0xA1, 0x7FF}, {0x800, 0xD7FF}, {0xE000, 0xFDCF}, {0x10000, 0x10FFFF}};
  const Encoding encoding = (Encoding)(UTF8_MARKED + random_below(random, 3));
  const uint32_t *range = RANGES[random_below(random, 4)];
  const uint32_t offset = random_below(random, random_one_in(random, 4) ? 2 : range[1] - range[0]);
  const uint32_t code = random_one_in(random, 2) ? range[0] + offset : range[1] - offset;
  Bytes file, label;
  FILE *out = capture_open(&file);
  put_character(out, encoding, 0xFEFF);
  for (const char *at = "source,target\nc,a?b\n"; *at; at++)
    put_character(out, encoding, *at == '?' ? code : (uint32_t)*at);
  capture_close(out);
  out = capture_open(&label);
  for (const char *at = "a?b"; *at; at++)
    put_character(out, UTF8, *at == '?' ? code : (uint32_t)*at);
  capture_close(out);
  const ReadOptions options = {.labels = TF2M_LABELS_EXACT,
                               .threads = 1,
                               .limits.block_bytes = 1 + random_below(random, 64)};
  Instance instance = {0};
  expect(judge, CHECK_PARSER,
         read_instance((Source){"case.csv", file.data, file.size}, &options, &instance, NULL) ==
                 TF2M_OK &&
             labels_find(instance.labels, instance.vertex_count, label.data, label.size) == 1,
         "read_character", "it loses U+%04X of a label in %s", code,
         encoding == UTF8_MARKED ? "UTF-8" : "UTF-16");
  instance_free(&instance);
  free(file.data);
  free(label.data);
}
