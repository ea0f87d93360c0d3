#include "drivers/output/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "drivers/output/json_text.hpp"
#include "framework/text/lines.hpp"
#include "framework/text/numbers.hpp"

namespace continuo::output {
namespace {

bool looks_like_formula(std::string_view text) {
  const std::string_view visible = trim(text);
  if (visible.empty()) return false;
  const bool negative_number = visible.size() > 1 && visible.front() == '-' && parse_real(visible) &&
                               visible.find_first_not_of("0123456789.eE+-") == std::string_view::npos;
  return std::string_view{"=+-@"}.find(visible.front()) != std::string_view::npos && !negative_number;
}

/// How many unknowns the points keep: none in a large problem.
arma::uword stored_unknowns(const Diagram& diagram) {
  arma::uword count = std::numeric_limits<arma::uword>::max();
  bool any = false;
  for (const auto& branch : diagram.branches) {
    for (const auto& point : branch.points) count = std::min(count, point.state.n_elem);
    any = any || !branch.points.empty();
  }
  return any ? count : 0;
}

void append_point(std::string& out, const Branch& branch, const CurvePoint& point, arma::uword unknowns) {
  append_number(out, point.parameter);
  for (arma::uword i = 0; i < unknowns; ++i) append_number(out += ',', point.state(i));
  append_number(out += ',', point.norm);
  out += ',';
  if (point.unstable) out += *point.unstable == 0 ? "stable" : "unstable";
  if (point.event) {
    const Event& event = branch.events.at(*point.event);
    out += fmt::format(",{},{}\n", to_string(event.type), csv_field(event.label));
  } else {
    out += ",,\n";
  }
}

}  // namespace

std::string csv_field(std::string_view text) {
  const bool formula = looks_like_formula(text);
  // Some locales split at semicolons and tabs, which would begin a new cell.
  if (!formula && text.find_first_of(",;\"\t\r\n") == std::string_view::npos && trim(text) == text) {
    return std::string{text};
  }
  std::string field = formula ? "\"'" : "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

std::string path_csv(const Diagram& diagram) {
  const arma::uword unknowns = stored_unknowns(diagram);
  std::string out = "branch," + csv_field(diagram.parameter_name);
  for (arma::uword i = 0; i < unknowns; ++i) {
    out += ',' + (i < diagram.unknown_names.size() ? csv_field(diagram.unknown_names[i])
                                                   : fmt::format("u{}", i + 1));
  }
  out += ",norm,stability,event,label\n";
  for (std::size_t b = 0; b < diagram.branches.size(); ++b) {
    for (const auto& point : diagram.branches[b].points) {
      append_point(out += fmt::format("{},", b + 1), diagram.branches[b], point, unknowns);
    }
  }
  return out;
}

std::string path_csv(const std::vector<StepRecord>& steps) {
  std::string out = "step,parameter,size,iterations\n";
  for (std::size_t i = 0; i < steps.size(); ++i) {
    out += fmt::format("{},{},{},{}\n", i + 1, steps[i].parameter, steps[i].size, steps[i].iterations);
  }
  return out;
}

std::string vector_csv(const LabelledVector& vector) {
  std::string out = "label,value\n";
  for (arma::uword i = 0; i < vector.values.n_elem; ++i) {
    out += i < vector.labels.size() ? csv_field(vector.labels[i]) : std::to_string(i + 1);
    append_number(out += ',', vector.values(i));
    out += '\n';
  }
  return out;
}

}  // namespace continuo::output
