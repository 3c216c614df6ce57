// From the gadget's duals to prices that the verifier can check on the graph itself.
#pragma once

#include "core/model/certificate.h"
#include "ref/folklore/blossoms.h"

// Gives the certificate vertex prices and blossom rows whose bound is at most the duals' value. It
// dissolves every blossom on the way, so afterwards each node knows its mate.
Status price_and_dissolve(Blossoms *blossoms, Certificate *certificate);
