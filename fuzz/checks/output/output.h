// The check "output": it runs the commands of tf2m in this process, on a graph with hostile labels,
// and reads back what they write with other people's parsers.
#pragma once

#include "fuzz/checks/trial.h"

void check_output(const Judge *judge, const Case *c);
