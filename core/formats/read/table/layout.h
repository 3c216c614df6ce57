// The way in for tables: edge lists, matrices and adjacency lists, told apart by their rows.
#pragma once

#include "core/formats/read/reader.h"

Status read_table(Reader *reader, Instance *instance);
