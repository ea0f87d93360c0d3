#pragma once

#include <span>

#include "drivers/report/html.hpp"
#include "framework/config/result.hpp"

// The parts of a report. Each is empty if the result has nothing for it, and throws nlohmann::json::exception
// if a field has the wrong form.

namespace continuo::report {

/// The bifurcation diagram, and tables of its events and branches.
Html diagram_sections(const Diagram& diagram);
/// The parameter, step size and corrector's effort, from the diagram or else from `steps`.
Html steps_section(const Json& result, const Diagram& diagram);
Html convergence_section(const Json& result);
Html top_entries_section(const Json& result);
Html spectrum_sections(const Json& result);
Html settings_section(const Json& result);

/// The elements of a member that is an array; none if it is absent or null.
std::span<const Json> elements(const Json& object, const std::string& name);
/// A number, or NaN for the null that stands for one that is not finite.
double real(const Json& json);
/// The first few entries, for a table.
Html brief(const arma::vec& values);

}  // namespace continuo::report
