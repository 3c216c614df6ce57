// Setting the stage, and running a command with its streams captured and its death survived.
#include "fuzz/checks/output/stage.h"

#include <setjmp.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/tf2m_main.h"
#include "fuzz/checks/exact/rational.h"
#include "fuzz/checks/exhibit.h"

enum { MOST_WORDS = 24, LONG_LABEL = 300 };

void __lsan_disable(void) __attribute__((weak));
void __lsan_enable(void) __attribute__((weak));
void __msan_unpoison_string(const volatile char *text) __attribute__((weak));
void __msan_scoped_disable_interceptor_checks(void) __attribute__((weak));
void __msan_scoped_enable_interceptor_checks(void) __attribute__((weak));

void foreign_begin(void) {
  if (__lsan_disable) __lsan_disable();
  if (__msan_scoped_disable_interceptor_checks) __msan_scoped_disable_interceptor_checks();
}

void foreign_end(void) {
  if (__lsan_enable) __lsan_enable();
  if (__msan_scoped_enable_interceptor_checks) __msan_scoped_enable_interceptor_checks();
}

const char *foreign_text(const char *text) {
  if (__msan_unpoison_string) __msan_unpoison_string(text);
  return text;
}

static void put_piece(FILE *out, Random *random) {
  static const char *const PIECES[] = {"",
                                       "",
                                       "a",
                                       "\"",
                                       "\"\"",
                                       "\\",
                                       "\\\\",
                                       "\\n",
                                       "\\N",
                                       "\\\"",
                                       "'",
                                       "'=",
                                       "=",
                                       "+",
                                       "-",
                                       "@",
                                       "&",
                                       "&amp;",
                                       "&#65;",
                                       "<",
                                       ">",
                                       "]]>",
                                       "<!--",
                                       "</title>",
                                       " ",
                                       "  ",
                                       "\t",
                                       "\n",
                                       "\r",
                                       "\r\n",
                                       ",",
                                       ";",
                                       "|",
                                       "#",
                                       "%",
                                       "%s",
                                       "c ",
                                       "m",
                                       "$a",
                                       "{",
                                       "}",
                                       "\x1A",
                                       "\x7F",
                                       "\xC2\x85",
                                       "\xC2\xA0",
                                       "\xC3\xA9",
                                       "\xE2\x80\xA8",
                                       "\xE2\x80\x83",
                                       "\xEF\xBB\xBF",
                                       "\xEF\xBF\xBD",
                                       "\xEF\xBF\xBE",
                                       "\xEF\xBF\xBF",
                                       "\xED\x9F\xBF",
                                       "\xEE\x80\x80",
                                       "\xE0\xA0\x80",
                                       "\xF0\x90\x80\x80",
                                       "\xF0\x9F\x98\x80",
                                       "\xF4\x8F\xBF\xBF",
                                       "source",
                                       "0",
                                       ".5",
                                       "e3"};
  if (random_one_in(random, 8))
    (void)fputc(1 + (int)random_below(random, 127), out);
  else if (random_one_in(random, 200))
    for (int i = 0; i < LONG_LABEL; i++) (void)fputs("\xC3\xA9", out);
  else
    (void)fputs(PIECES[random_below(random, COUNT_OF(PIECES))], out);
}

// Each has its number between underscores, but for one, which is pieces alone.
static char *hostile_label(Vertex v, Random *random) {
  Bytes label;
  FILE *out = capture_open(&label);
  for (int side = 0; side < 2; side++) {
    do put_piece(out, random);
    while (random_one_in(random, 3));
    if (side == 0 && (v > 0 || ftell(out) == 0)) (void)fprintf(out, "_%u_", v);
  }
  capture_close(out);
  return label.data;
}

static void write_quoted(FILE *out, const char *label) {
  (void)fputc('"', out);
  for (const unsigned char *at = (const unsigned char *)label; *at; at++)
    (void)fprintf(out, *at < ' ' || *at == '"' || *at == '\\' ? "\\x%02x" : "%c", *at);
  (void)fputs("\"\n", out);
}

ScratchFile scratch_open(const char *extension, const char *text, size_t size) {
  ScratchFile file = {extension ? -1 : memfd_create("scratch", MFD_CLOEXEC), ""};
  (void)snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
  for (int place = 0; place < 2 && file.descriptor < 0 && extension; place++) {
    (void)snprintf(file.path, sizeof file.path, "%s/tf2m-XXXXXX.%s", place ? P_tmpdir : "/dev/shm",
                   extension);
    file.descriptor = mkstemps(file.path, 1 + (int)strlen(extension));
  }
  if (file.descriptor < 0 || write(file.descriptor, text, size) != (ssize_t)size)
    die("cannot make a temporary file");
  return file;
}

Bytes scratch_read(const ScratchFile *file) {
  Bytes text;
  FILE *in = unless_null(fopen(file->path, "rb")), *out = capture_open(&text);
  char block[BUFSIZ];
  for (size_t size = 0; (size = fread(block, 1, sizeof block, in)) > 0;)
    (void)fwrite(block, 1, size, out);
  (void)fclose(in);
  capture_close(out);
  return text;
}

void scratch_close(const ScratchFile *file) {
  close(file->descriptor);
  if (!starts_with(file->path, "/proc/")) unlink(file->path);
}

Stage stage_open(const Judge *judge, const Case *c) {
  static const int32_t EXPONENTS[] = {0, 0, 0, -1, -3, -30, 25};
  Stage stage = {judge,
                 c,
                 {c->options[OPTION_SEED]},
                 allocate(c->vertex_count, sizeof(char *)),
                 .edges = allocate(c->edge_count, sizeof(Pair))};
  stage.exponent = EXPONENTS[random_below(&stage.random, COUNT_OF(EXPONENTS))];
  for (size_t i = 0; i < c->edge_count; i++) stage.edges[i] = (Pair){c->edges[i].u, c->edges[i].v};
  const bool is_numbered = random_one_in(&stage.random, 8);
  Bytes text;
  FILE *out = capture_open(&text);
  case_write_text(c, stage.exponent, out);
  for (Vertex v = 0; v < c->vertex_count; v++) {
    stage.labels[v] = is_numbered ? format_text("%u", v + 1) : hostile_label(v, &stage.random);
    if (!is_numbered)
      (void)fprintf(out, "c tf2m label %u ", v + 1), write_quoted(out, stage.labels[v]);
  }
  capture_close(out);
  stage.graph = scratch_open(NULL, text.data, text.size);
  Error error = {{0}};
  bool is_read =
      tf2m_instance_parse(text.data, text.size, NULL, NULL, &stage.handle, &error) == TF2M_OK;
  for (Vertex v = 0; is_read && v < c->vertex_count; v++)
    is_read = tf2m_instance_find_vertex(stage.handle, stage.labels[v]) == v;
  if (!is_read)
    record_failure(judge, CHECK_OUTPUT, "read_labels", "it misreads or refuses the labels. %s",
                   error.message);
  show_text(judge, "The reader was given:", text.data, text.size);
  free(text.data);
  return stage;
}

void stage_close(Stage *stage) {
  for (Vertex v = 0; v < stage->c->vertex_count; v++) free(stage->labels[v]);
  free(stage->labels);
  free(stage->edges);
  scratch_close(&stage->graph);
  tf2m_instance_free(stage->handle);
}

static jmp_buf after_death;
static void survive(void) { longjmp(after_death, 1); }

static int exit_status_of(int count, char **words) {
  if (setjmp(after_death)) return EXIT_ERROR;
  return tf2m_main(count, words);
}

Bytes run_command(const Stage *stage, int status, const char *const *words) {
  char *line[MOST_WORDS] = {format_text("tf2m")};
  int count = 1;
  for (; words[count - 1]; count++) line[count] = format_text("%s", words[count - 1]);
  Bytes output, messages;
  FILE *const standard[] = {stdout, stderr};
  stdout = capture_open(&output);
  stderr = capture_open(&messages);
  before_death = survive;
  const int ended = exit_status_of(count, line);
  before_death = NULL;
  capture_close(stdout);
  capture_close(stderr);
  stdout = standard[0];
  stderr = standard[1];
  expect(stage->judge, CHECK_OUTPUT, ended == status, "exit_status",
         "tf2m %s exits with %d, not %d", words[0], ended, status);
  show_text(stage->judge, "It said:", messages.data, messages.size);
  while (count > 0) free(line[--count]);
  free(messages.data);
  return output;
}

char *rendered_label(const Stage *stage, Vertex v, Rendition rendition) {
  static const char REPLACEMENT[] = "\xEF\xBF\xBD";
  Bytes text;
  FILE *out = capture_open(&text);
  for (const char *at = stage->labels[v]; *at; at++) {
    const bool is_control = (unsigned char)*at < ' ' && *at != '\n';
    const bool is_no_character = starts_with(at, "\xEF\xBF\xBE") || starts_with(at, "\xEF\xBF\xBF");
    if (rendition == AS_XML && (is_no_character || (is_control && *at != '\t' && *at != '\r'))) {
      (void)fputs(REPLACEMENT, out);
      at += is_no_character ? strlen(REPLACEMENT) - 1 : 0;
    } else {
      (void)fputc(rendition == AS_DOT && is_control ? ' ' : *at, out);
    }
  }
  capture_close(out);
  return text.data;
}

// A spreadsheet runs a field that opens with one of these, unless it is a number.
static bool would_run(const char *field) {
  char *end = NULL;
  (void)strtod(field, &end);
  return *field && strchr("=+-@", *field) && *end;
}

bool is_label_of(const Stage *stage, Vertex v, const char *text, Rendition rendition) {
  if (!text || (rendition == AS_CSV && would_run(text))) return false;
  char *label = rendered_label(stage, v, rendition);
  const bool may_be_guarded =
      rendition == AS_CSV && *text == '\'' && strchr("=+-@\t\r", label[strspn(label, "'")]);
  const bool is_same = strcmp(text, label) == 0 || (may_be_guarded && strcmp(text + 1, label) == 0);
  free(label);
  return is_same;
}

bool is_weight_of(const Stage *stage, Pair edge, const char *text) {
  char *weight = format_text("%se%d", digits(case_find_edge(stage->c, edge.u, edge.v)->weight).text,
                             stage->exponent);
  const bool is_same = text && are_equal_numbers(text, weight);
  free(weight);
  return is_same;
}

double weight_as_double(const Stage *stage, Pair edge) {
  char *weight = format_text("%se%d", digits(case_find_edge(stage->c, edge.u, edge.v)->weight).text,
                             stage->exponent);
  const double value = strtod(weight, NULL);
  free(weight);
  return value;
}
