// The rows of a query in each of the forms that we print.
#pragma once

#include "db/report/print.h"
#include "db/statement.h"

// Steps through all the rows, and returns their number. With none, only JSON prints anything.
size_t print_table(Database *database, sqlite3_stmt *rows, TableForm form, FILE *out);
