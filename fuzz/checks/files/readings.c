// Doubtful files, each with its right reading, from the lists in corpus/readings/. The opening of
// tops.txt there describes their form.
#include "api/handles.h"
#include "core/formats/text/words.h"
#include "core/formats/write/writer.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/files/parser.h"
#include "program/options.h"

typedef enum { REASON, NAME, FLAGS, GRAPH, NOTE, REFUSAL, FIELD_COUNT } Field;
static const char *const KEYS[FIELD_COUNT] = {"case ",  "name ", "flags ",
                                              "graph ", "note ", "refused "};

tf2m_read_options *parse_flags(const char *flags) {
  static const Command READ = {.name = "read", .operands = ""};
  const Program program = {.name = program_name,
                           .commands = (const Command *[]){&READ, NULL},
                           .options = READING_OPTIONS};
  char *words[MOST_OPTIONS] = {"tf2m", "read"};
  char *copy = format_text("%s", flags), *rest = *copy ? copy : NULL;
  int count = 2;
  while (count + 1 < MOST_OPTIONS && (words[count] = strsep(&rest, " "))) count++;
  Arguments arguments;
  (void)parse_command_line(&program, count, words, &arguments);
  tf2m_read_options *options = reading_options(&arguments);
  free(arguments.operands);
  free(copy);
  return options;
}

// Whether the list "; U-V W; ...;" has the edge in this direction.
static bool lists(const char *list, const Instance *graph, EdgeId e, Vertex u, Vertex v) {
  char buffers[2][LABEL_BUFFER_SIZE];
  const WeightText weight = weight_text(graph, e);
  const bool is_one = strcmp(weight.text, "1") == 0;
  char *item = format_text("; %s-%s%s%s;", labels_text(graph->labels, u, buffers[0]),
                           labels_text(graph->labels, v, buffers[1]), is_one ? "" : " ",
                           is_one ? "" : weight.text);
  const bool is_listed = strstr(list, item);
  free(item);
  return is_listed;
}

static bool is_graph(const Instance *graph, const char *stated) {
  char *list = format_text("%s;", stated);
  size_t edges = 0;
  for (const char *at = stated; *at; at++) edges += *at == ';';
  bool is_same = strtoul(list, NULL, 10) == graph->vertex_count && edges == graph->edge_count;
  for (EdgeId e = 0; is_same && e < graph->edge_count; e++) {
    const Edge edge = graph->edges[e];
    is_same = lists(list, graph, e, edge.u, edge.v) || lists(list, graph, e, edge.v, edge.u);
  }
  free(list);
  return is_same;
}

static bool has_note(const tf2m_instance *instance, const char *words) {
  const char *note = NULL;
  for (size_t i = 0; (note = tf2m_instance_note(instance, i)) && !strstr(note, words);) i++;
  return note;
}

static void judge_case(const Judge *judge, char *const *fields, Bytes file) {
  tf2m_read_options *options = parse_flags(fields[FLAGS] ? fields[FLAGS] : "");
  tf2m_instance *instance = NULL;
  Error error = {{0}};
  const Status status =
      tf2m_instance_parse(file.data, file.size, fields[NAME], options, &instance, &error);
  const bool is_right =
      fields[REFUSAL]
          ? !fields[GRAPH] && status == TF2M_BAD_INPUT && strstr(error.message, fields[REFUSAL])
          : fields[GRAPH] && instance && is_graph(handle_graph(instance), fields[GRAPH]) &&
                (!fields[NOTE] || has_note(instance, fields[NOTE]));
  expect(judge, CHECK_PARSER, is_right, "read_doubtful", "it is wrong about the case \"%s\" %s",
         fields[REASON], error.message);
  show_text(judge, "The reader was given:", file.data, file.size);
  if (instance)
    show_instance(judge,
                  "It read this, with vertices numbered as they come:", handle_graph(instance));
  tf2m_instance_free(instance);
  tf2m_read_options_free(options);
}

// Takes the lines up to a blank one off the list, and judges the case that they state, if any.
static void check_paragraph(const Judge *judge, char **list) {
  char *fields[FIELD_COUNT] = {0};
  Bytes file;
  FILE *out = capture_open(&file);
  bool has_case = false;
  for (char *line = NULL; (line = strsep(list, "\n")) && *line;) {
    Field field = 0;
    while (field < FIELD_COUNT && !starts_with(line, KEYS[field])) field++;
    has_case |= *line != '#';
    if (field < FIELD_COUNT && !fields[field])
      fields[field] = line + strlen(KEYS[field]);
    else if (*line == '|')
      (void)fprintf(out, "%s\n", line + 1 + (line[1] == ' '));
    else if (*line != '#')
      record_failure(judge, CHECK_PARSER, "read_list", "a line is out of place: %s", line);
  }
  capture_close(out);
  if (has_case && expect(judge, CHECK_PARSER, fields[REASON], "read_list", "a case has no reason"))
    judge_case(judge, fields, file);
  free(file.data);
}

bool is_list_of_readings(const void *bytes, size_t size) {
  return text_starts_with((Text){bytes, size}, "# doubtful files");
}

void check_listed_readings(const Judge *judge, const uint8_t *bytes, size_t size) {
  const Bytes list = bytes_copy(bytes, size);
  for (char *rest = list.data; rest && is_wanted(judge, CHECK_PARSER);)
    check_paragraph(judge, &rest);
  free(list.data);
}
