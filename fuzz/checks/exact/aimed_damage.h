// Damage that needs exact arithmetic to aim.
#pragma once

#include "fuzz/checks/damage.h"

void aim_damage(const Blow *blow, unsigned kind);
