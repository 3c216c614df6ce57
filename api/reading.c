// Instances from files and from memory, and the options for reading them.
#include <string.h>

#include "api/handles.h"
#include "core/base/memory.h"

struct tf2m_read_options {
  ReadOptions flags; // but for what these strings set
  char *format, *weight_column, *ends, *forbid_file;
};

tf2m_read_options *tf2m_read_options_new(void) {
  return array_zeroed(1, sizeof(tf2m_read_options));
}

void tf2m_read_options_free(tf2m_read_options *options) {
  if (!options) return;
  free(options->format);
  free(options->weight_column);
  free(options->ends);
  free(options->forbid_file);
  free(options);
}

static Status set_string(char **field, const char *text) {
  char *copy = NULL;
  if (text) {
    copy = array_new(strlen(text) + 1, 1);
    if (!copy) return TF2M_NO_MEMORY;
    memcpy(copy, text, strlen(text) + 1);
  }
  free(*field);
  *field = copy;
  return TF2M_OK;
}

tf2m_status tf2m_read_options_set_format(tf2m_read_options *options, const char *name) {
  return set_string(&options->format, name);
}

tf2m_status tf2m_read_options_set_weight_column(tf2m_read_options *options, const char *name) {
  return set_string(&options->weight_column, name);
}

tf2m_status tf2m_read_options_set_ends(tf2m_read_options *options, const char *names) {
  return set_string(&options->ends, names);
}

tf2m_status tf2m_read_options_set_forbid_file(tf2m_read_options *options, const char *path) {
  TRY(set_string(&options->forbid_file, path));
  options->flags.forbid = path ? FORBID_LISTED : FORBID_AS_READ;
  return TF2M_OK;
}

void tf2m_read_options_set_forbid(tf2m_read_options *options, tf2m_forbid forbid) {
  options->flags.forbid = forbid == TF2M_FORBID_ALL    ? FORBID_ALL
                          : forbid == TF2M_FORBID_NONE ? FORBID_NONE
                                                       : FORBID_AS_READ;
}

void tf2m_read_options_set_duplicates(tf2m_read_options *options, tf2m_duplicates duplicates) {
  options->flags.duplicates =
      duplicates <= TF2M_DUPLICATES_FIRST ? duplicates : TF2M_DUPLICATES_ERROR;
}

void tf2m_read_options_set_header(tf2m_read_options *options, tf2m_header header) {
  options->flags.header = header <= TF2M_HEADER_NO ? header : TF2M_HEADER_DETECT;
}

void tf2m_read_options_set_labels(tf2m_read_options *options, tf2m_labels labels) {
  options->flags.labels = labels <= TF2M_LABELS_EXACT ? labels : TF2M_LABELS_NORMAL;
}

void tf2m_read_options_set_abs(tf2m_read_options *options, bool absolute) {
  options->flags.absolute = absolute;
}

void tf2m_read_options_set_drop_loops(tf2m_read_options *options, bool drop) {
  options->flags.drop_loops = drop;
}

void tf2m_read_options_set_unweighted(tf2m_read_options *options, bool unweighted) {
  options->flags.unweighted = unweighted;
}

void tf2m_read_options_set_threads(tf2m_read_options *options, unsigned threads) {
  options->flags.threads = threads;
}

Status resolve_read_options(const tf2m_read_options *options, ReadOptions *flags, Error *error) {
  *flags = (ReadOptions){0};
  if (!options) return TF2M_OK;
  *flags = options->flags;
  flags->weight_column = options->weight_column;
  flags->ends = options->ends;
  flags->triangles.name = options->forbid_file;
  return options->format ? format_from_name(options->format, &flags->format, error) : TF2M_OK;
}

static Status read_source(Source source, const tf2m_read_options *options, tf2m_instance **instance,
                          Error *error) {
  ReadOptions flags;
  TRY(resolve_read_options(options, &flags, error));
  NoteList notes = {0};
  flags.notes = notes_into(&notes);
  tf2m_reading reading;
  flags.reading = &reading;
  flags.keeps_cities = true;
  Instance graph;
  Status status = read_instance(source, &flags, &graph, error);
  if (status == TF2M_OK && notes.has_lost_one) status = TF2M_NO_MEMORY;
  if (status == TF2M_OK) status = handle_wrap(&graph, instance);
  if (status == TF2M_OK) {
    (*instance)->notes = notes;
    (*instance)->reading = reading;
    (*instance)->reading_threads = flags.threads;
    return TF2M_OK;
  }
  instance_free(&graph);
  notes_free(&notes);
  return with_message(status, error);
}

tf2m_status tf2m_instance_read(const char *path, const tf2m_read_options *options,
                               tf2m_instance **instance, tf2m_error *error) {
  *instance = NULL;
  if (!path) return fail(error, TF2M_BAD_ARGUMENT, "the path is NULL");
  return read_source((Source){.name = path}, options, instance, error);
}

tf2m_status tf2m_instance_parse(const void *bytes, size_t size, const char *name,
                                const tf2m_read_options *options, tf2m_instance **instance,
                                tf2m_error *error) {
  *instance = NULL;
  if (!bytes && size > 0) return fail(error, TF2M_BAD_ARGUMENT, "the bytes are NULL");
  return read_source((Source){name, bytes ? bytes : "", size}, options, instance, error);
}

const tf2m_reading *tf2m_instance_reading(const tf2m_instance *instance) {
  return instance->reading.format ? &instance->reading : NULL;
}
