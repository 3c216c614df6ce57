// --help. The man pages and the shell completion in packaging/ rely on its shape: a heading ends in
// a colon, and an entry is indented by two spaces, with two or more before its text.
#pragma once

#include "program/options.h"

// Of the commands whose names start with `group`, which may be "".
void print_overview(FILE *stream, const Program *program, const char *group);
void print_help(const Program *program, const Command *command);

void print_help_entry(FILE *stream, const char *term, const char *text);
