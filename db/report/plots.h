// Coverage and speed over the campaigns, as pictures for the HTML report.
#pragma once

#include "db/statement.h"

// Writes nothing if there are no campaigns.
void write_plots(Database *database, FILE *out);
