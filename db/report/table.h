// The rows of a query in each of the forms that we print.
#pragma once

#include "db/report/print.h"
#include "db/statement.h"

// Steps through all the rows, and returns their number. With none, only JSON prints anything.
size_t print_table(Database *database, sqlite3_stmt *rows, TableForm form, FILE *out);

// The row's columns as the members of a JSON object, without its braces.
void write_json_members(FILE *out, sqlite3_stmt *row);

// On one line, and with no markup of its own.
void write_markdown(FILE *out, const char *text);
