// Files and directories. A call that returns false leaves the cause in errno.
#pragma once

#include "program/text.h"

// "-" is standard input.
bool read_file(const char *path, Bytes *bytes);

// Writes the whole file or none of it.
bool write_file(const char *path, Bytes bytes);

// Writes into the directory, which is made if need be, under a name that follows from the content.
// Returns the path, for the caller to free, or NULL.
char *store_file(const char *directory, const char *extension, Bytes bytes);

// With all its parents.
bool make_directory(const char *path);

void remove_tree(const char *path);

typedef struct {
  char **paths;
  size_t count;
} Listing;

// The regular files that are not hidden, in order. None if there is no such directory.
Listing list_directory(const char *directory);
void listing_free(Listing *listing);

// Looks for a part of the fuzzers beside this program, where `make` puts it, and then in
// ../libexec/tf2m/. Returns the path, for the caller to free, or NULL.
char *find_installed(const char *name);
