// The "parser" check.
#pragma once

#include "core/formats/read/read.h"
#include "fuzz/checks/trial.h"

// Renders the case as files, which must read as the graph that they were made from.
void check_rendered_files(const Judge *judge, const Case *c);

// Its part for files with one flaw, which must be refused with the right line.
void check_flaws(const Judge *judge, const Case *c, Format format, Random *random);

// Its part for labels that are spelt in several ways, and with any character in each encoding.
void check_label_spellings(const Judge *judge, Random *random);
void check_label_characters(const Judge *judge, Random *random);

// And for a weight that is given as a double.
void check_double(const Judge *judge, Random *random);

// Its part for a file that repeats pairs.
void check_repeated_pairs(const Judge *judge, const Case *c);
void check_long_sum(const Judge *judge, Random *random);

// And for one with its edges in no order, among many vertices.
void check_scattered_edges(const Judge *judge, Random *random);

// Renders the case as files, some of which mislead, and reads each under some reading flags.
void check_flagged_files(const Judge *judge, const Case *c);

// Doubtful files against their stated readings. The mutator never makes such a list.
bool is_list_of_readings(const void *bytes, size_t size);
void check_listed_readings(const Judge *judge, const uint8_t *bytes, size_t size);

// The options that these words of a command line give, for the caller to free.
tf2m_read_options *parse_flags(const char *flags);

// Any bytes give a well-formed instance or an error, whatever the size of the blocks they come in.
void check_graph_bytes(const Judge *judge, Format format, const uint8_t *bytes, size_t size);

// The same for a list of forbidden triangles and for a certificate, each of a fixed graph.
void check_triangle_bytes(const Judge *judge, const uint8_t *bytes, size_t size);
void check_certificate_bytes(const Judge *judge, const uint8_t *bytes, size_t size);

// A certificate of that graph with a line of every kind, for the mutator to begin from.
extern const char SAMPLE_CERTIFICATE[];

// Writing and reading gives the same certificate.
bool check_certificate_text(const Judge *judge, const Instance *instance,
                            const Certificate *certificate);

// The line, from 1, in which the byte at this offset stands, and whether a message names a line.
size_t line_at(const char *text, size_t offset);
bool names_line(const Error *error, size_t line);

// The invariants of core/model/instance.h, and that writing and reading gives the same instance.
bool check_instance(const Judge *judge, const Instance *instance);

// Whether the two have the same edges and weights between the same labels, and, if
// `is_numbered_alike`, also the same vertices in the same order and the same forbidden triangles.
bool same_instance(const Instance *a, const Instance *b, bool is_numbered_alike);

bool same_decimal(Decimal a, Decimal b);

// The vertex whose label is the prefix and then the number, or NO_VERTEX.
Vertex vertex_labelled(const Instance *instance, const char *prefix, Vertex number);
