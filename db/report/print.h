// The database for people and scripts to read. Each call holds a read lock while it prints, so
// give it a stream in memory, not one that can block.
#pragma once

#include "db/database.h"

typedef enum {
  TABLE_ALIGNED, // with a header
  TABLE_TABBED,  // without
  TABLE_JSON,    // an array of objects
  TABLE_HTML,
  TABLE_MARKDOWN
} TableForm;

// The failures with this status, or all if it is NULL.
tf2m_status db_print_list(Database *database, const char *status, TableForm form, FILE *out);

// The graph, the answers, the witness and the command; if `in_full`, the history and the log too.
tf2m_status db_print_failure(Database *database, int64_t id, bool in_full, FILE *out);

// The very bytes of its smallest input, or of its original one.
tf2m_status db_print_input(Database *database, int64_t id, bool original, FILE *out);

// What one campaign did.
tf2m_status db_print_campaign(Database *database, int64_t campaign, FILE *out);

// One line with the number of campaigns, executions, and failures of each status.
tf2m_status db_print_summary(Database *database, FILE *out);

// The user's own query, which may only read. Some pragmas write all the same, so give it a copy.
tf2m_status db_print_query(Database *database, const char *sql, TableForm form, FILE *out);

// json.c: one failure with its answers and history, and one campaign with the failures that it met.
tf2m_status db_print_failure_json(Database *database, int64_t id, FILE *out);
tf2m_status db_print_campaign_json(Database *database, int64_t campaign, FILE *out);

// The reports, each in a file of its name. The HTML needs no other file and runs no script.
tf2m_status db_print_html(Database *database, FILE *out);
tf2m_status db_print_markdown(Database *database, FILE *out);
tf2m_status db_print_junit(Database *database, FILE *out);
tf2m_status db_print_sarif(Database *database, FILE *out);
