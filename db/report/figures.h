// The pictures in the HTML report.
#pragma once

#include "db/statement.h"

// Draws the graph of this .tf2m text, perhaps with its "c edit" lines made, and the `pairs`
// ("1-2 2-3") bold. A walk's pairs are numbered. Says so if the graph cannot be drawn.
void draw_failure(FILE *out, const char *text, bool with_edits, const char *pairs, bool is_walk);

// Coverage and speed over the campaigns. Writes nothing if there are no campaigns.
void write_plots(Database *database, FILE *out);
