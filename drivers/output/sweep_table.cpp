#include "drivers/output/sweep_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "drivers/output/csv.hpp"
#include "drivers/output/plain_text.hpp"

namespace continuo::output {
namespace {

/// A row keeps this many events, however many a curve has.
constexpr std::size_t most_event_columns = 50;
constexpr std::size_t most_shown_answers = 4;

void add_plain_members(const Json& object, const std::string& prefix, Json& answer) {
  for (auto member = object.begin(); member != object.end(); ++member) {
    if (member->is_number() || member->is_boolean()) answer[prefix + member.key()] = *member;
  }
}

void add_curve_answers(const Json& branches, Json& answer) {
  std::size_t events = 0;
  for (const Json& branch : branches) {
    for (const Json& event : branch.at("events")) {
      if (++events <= most_event_columns)
        answer[event.at("label").get<std::string>()] = event.at("parameter");
    }
  }
  answer["end.parameter"] = branches.front().at("end").at("parameter");
  answer["end.reason"] = branches.front().at("end").at("reason");
}

/// The names that occur under `member` in any row, in order of first appearance.
std::vector<std::string> column_names(const Json& rows, const char* member) {
  std::vector<std::string> names;
  for (const Json& row : rows) {
    for (auto cell = row.at(member).begin(); cell != row.at(member).end(); ++cell) {
      if (std::find(names.begin(), names.end(), cell.key()) == names.end()) names.push_back(cell.key());
    }
  }
  return names;
}

/// Without those that repeat a varied key, and with the curve's end after its events.
std::vector<std::string> answer_names(const Json& rows) {
  std::vector<std::string> names = column_names(rows, "answer");
  std::erase_if(names, [&](const std::string& name) { return rows.front().at("values").contains(name); });
  std::stable_partition(names.begin(), names.end(),
                        [](const std::string& name) { return !name.starts_with("end."); });
  return names;
}

enum class Digits { exact, brief };

std::string cell_text(const Json& object, const std::string& name, Digits digits = Digits::exact) {
  const auto cell = object.find(name);
  if (cell == object.end() || cell->is_null()) return "";
  if (cell->is_string()) return cell->get<std::string>();
  if (!cell->is_number_float()) return cell->dump();
  return digits == Digits::exact ? fmt::to_string(cell->get<double>())
                                 : fmt::format("{:.10g}", cell->get<double>());
}

void append_cells(std::vector<std::string>& line, const Json& object, const std::vector<std::string>& names,
                  Digits digits) {
  for (const auto& name : names) line.push_back(cell_text(object, name, digits));
}

/// Whether the runs that have this answer disagree on it.
bool answers_differ(const Json& rows, const std::string& name) {
  std::string first;
  return std::any_of(rows.begin(), rows.end(), [&](const Json& row) {
    const std::string text = cell_text(row.at("answer"), name, Digits::brief);
    if (first.empty()) first = text;
    return !text.empty() && text != first;
  });
}

/// The first real of the first run that was solved, and the other answers that differ. Of whole numbers, only
/// the lengths of lists are answers; the rest count work.
std::vector<std::string> telling_answers(const Json& rows) {
  const auto solved =
      std::find_if(rows.begin(), rows.end(), [](const Json& row) { return row.at("status") == "ok"; });
  const Json& model = (solved == rows.end() ? rows.front() : *solved).at("answer");
  const auto main =
      std::find_if(model.begin(), model.end(), [](const Json& value) { return value.is_number_float(); });
  const std::vector<std::string> names = answer_names(rows);
  std::vector<std::string> telling;
  for (const auto& name : names) {
    const auto is_of_list = [&](const std::string& other) { return other.starts_with(name + ".1."); };
    const bool counts_work = model.contains(name) && model[name].is_number_integer() &&
                             std::none_of(names.begin(), names.end(), is_of_list);
    const bool detail = counts_work || name.starts_with("bracket.") || name.ends_with(".residual");
    if ((main != model.end() && main.key() == name) || (!detail && answers_differ(rows, name)))
      telling.push_back(name);
  }
  telling.resize(std::min(telling.size(), most_shown_answers));
  return telling;
}

}  // namespace

Json empty_sweep_row(const std::string& status, const std::string& message) {
  Json row = Json::object();
  row["run"] = nullptr;
  row["values"] = Json::object();
  row["status"] = status;
  row["message"] = message;
  row["warnings"] = Json::array();
  for (const char* name : {"answer", "counts", "seconds"}) row[name] = Json::object();
  return row;
}

Json sweep_row(const Json& result) {
  Json row = empty_sweep_row("", "");
  Json answer = Json::object();
  if (result.contains("branches") && !result["branches"].empty())
    add_curve_answers(result["branches"], answer);
  for (auto member = result.begin(); member != result.end(); ++member) {
    const std::string& name = member.key();
    if (row.contains(name) && name != "run" && name != "values" && name != "answer") {
      row[name] = *member;
    } else if (name == "schema" || name == "settings" || name == "steps" || name == "branches") {
      continue;
    } else if (member->is_number() || member->is_boolean()) {
      answer[name] = *member;
    } else if (member->is_object()) {
      add_plain_members(*member, name + ".", answer);
    } else if (name == "bracket" && member->size() == 2) {
      answer["bracket.low"] = member->front();
      answer["bracket.high"] = member->back();
    } else if (member->is_array() && !member->empty() && member->front().is_object()) {
      add_plain_members(member->front(), name + ".1.", answer);
      answer[name] = member->size();
    }
  }
  row["answer"] = std::move(answer);
  return row;
}

std::string sweep_csv(const Json& rows) {
  const std::vector<std::string> values = column_names(rows, "values");
  const std::vector<std::string> answers = answer_names(rows);
  const std::vector<std::string> counts{"steps", "rejected_steps", "newton_iterations", "linear_solves"};
  std::string out;
  const auto append_line = [&](const std::vector<std::string>& line) {
    for (const auto& cell : line) out.append(csv_field(cell)).push_back(',');
    out.back() = '\n';
  };
  std::vector<std::string> heading{"run"};
  for (const auto& names :
       {values, {"status"}, answers, counts, {"read_seconds", "solve_seconds", "message", "warnings"}}) {
    heading.insert(heading.end(), names.begin(), names.end());
  }
  append_line(heading);
  for (const Json& row : rows) {
    std::vector<std::string> line{cell_text(row, "run")};
    append_cells(line, row.at("values"), values, Digits::exact);
    line.push_back(cell_text(row, "status"));
    append_cells(line, row.at("answer"), answers, Digits::exact);
    append_cells(line, row.at("counts"), counts, Digits::exact);
    append_cells(line, row.at("seconds"), {"read", "solve"}, Digits::exact);
    line.push_back(cell_text(row, "message"));
    std::string warnings;
    for (const Json& warning : row.at("warnings"))
      warnings += (warnings.empty() ? "" : " | ") + warning.get<std::string>();
    line.push_back(warnings);
    append_line(line);
  }
  return out;
}

std::string sweep_text(const Json& rows) {
  const std::vector<std::string> values = column_names(rows, "values");
  const std::vector<std::string> answers = telling_answers(rows);
  Rows table{{"run"}};
  for (const auto& names :
       {values, {"status"}, answers, {"steps", "rejected", "iterations", "solves", "time"}}) {
    table.front().insert(table.front().end(), names.begin(), names.end());
  }
  for (const Json& row : rows) {
    std::vector<std::string>& line = table.emplace_back(1, cell_text(row, "run"));
    append_cells(line, row.at("values"), values, Digits::brief);
    line.push_back(cell_text(row, "status"));
    append_cells(line, row.at("answer"), answers, Digits::brief);
    append_cells(line, row.at("counts"), {"steps", "rejected_steps", "newton_iterations", "linear_solves"},
                 Digits::brief);
    if (row.at("seconds").contains("solve"))
      line.push_back(duration_text(row["seconds"]["solve"].get<double>()));
  }
  return columns(table);
}

}  // namespace continuo::output
