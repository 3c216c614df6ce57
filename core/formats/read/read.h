// Reading an instance in any format: the one parser that all solvers share.
#pragma once

#include "core/formats/text/lines.h"
#include "core/model/builder.h"
#include "core/model/certificate.h"

typedef enum {
  FORMAT_DETECT,
  FORMAT_DIMACS, // and .tf2m
  FORMAT_EDGES,  // edge lists, with the separator found from the content
  FORMAT_CSV,    // the same, with commas or semicolons
  FORMAT_TSV,    // the same, with tabs
  FORMAT_MATRIX_MARKET,
  FORMAT_METIS,
  FORMAT_TSPLIB,
  FORMAT_GRAPH6, // and sparse6
  FORMAT_MATRIX,
  FORMAT_ADJACENCY_LIST,
  FORMAT_GRAPHML,
  FORMAT_GML,
  FORMAT_PAJEK,
  FORMAT_COUNT
} Format;

static inline bool is_edge_list(Format format) {
  return format == FORMAT_EDGES || format == FORMAT_CSV || format == FORMAT_TSV;
}

typedef enum { FORBID_AS_READ, FORBID_ALL, FORBID_NONE, FORBID_LISTED } ForbidChoice;

// Zeroed, it asks for the defaults.
typedef struct {
  Format format;
  tf2m_duplicates duplicates;
  bool absolute, drop_loops, unweighted;
  bool keeps_cities; // their pairs need not be written out, nor be within the limit on edges
  const char *weight_column; // a name in the header or of an attribute, or a number from 1
  const char *ends;          // two such columns, with a comma between them
  tf2m_labels labels;
  tf2m_header header; // --header yes|no
  ForbidChoice forbid;
  Source triangles; // for FORBID_LISTED: three labels a line
  unsigned threads; // 0 for the available cores
  Limits limits;
  Notes notes;
  tf2m_reading *reading;       // unless NULL, it is told how the file was understood
  const Instance *whole_graph; // unless NULL, the file is a list of some of its edges
} ReadOptions;

// The format that --format NAME means. An unknown name is an error that lists the known ones.
Status format_from_name(const char *name, Format *format, Error *error);

// On a failure the instance is zeroed. A file of several graph6 graphs is an error here.
Status read_instance(Source source, const ReadOptions *options, Instance *instance, Error *error);

// An edge list as the matching of a certificate. A label that the graph lacks is TF2M_MISMATCH.
Status read_matching(Lines *lines, const Instance *graph, Certificate *certificate);

// The instances of a source in turn: one for each line of graph6 or sparse6, and one in all for
// any other format. What the source and the options point to, and `error`, must outlive the stream.
typedef struct InstanceStream InstanceStream;
Status stream_open(Source source, const ReadOptions *options, Error *error,
                   InstanceStream **stream);
Status stream_next(InstanceStream *stream, Instance *instance, bool *found);
void stream_close(InstanceStream *stream);
