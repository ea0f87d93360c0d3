#pragma once

// All of Continuo's framework: for a program that traces curves, and for a plug-in.

#include "framework/config/derivative_result.hpp"
#include "framework/config/engine_keys.hpp"
#include "framework/config/plugin.hpp"
#include "framework/config/step_logger.hpp"
#include "framework/core/equations.hpp"
#include "framework/core/tracker.hpp"
#include "framework/correctors/convergence_test.hpp"
#include "framework/curves/curve_module.hpp"
#include "framework/curves/trace.hpp"
