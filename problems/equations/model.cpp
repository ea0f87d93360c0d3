#include "problems/equations/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "framework/config/suggest.hpp"
#include "problems/equations/scope.hpp"

namespace continuo::expression {
namespace {

Place line_of(const Place& place) { return {place.source, place.line}; }

/// "2 unknowns (x, y)"
std::string count_and_list(const std::vector<std::string>& names, std::string_view noun) {
  constexpr std::ptrdiff_t shown = 12;
  const auto count = std::ssize(names);
  if (count == 0) return fmt::format("no {}s", noun);
  return fmt::format("{} {}{} ({}{})", count, noun, count == 1 ? "" : "s",
                     fmt::join(names.begin(), names.begin() + std::min(count, shown), ", "),
                     count > shown ? ", ..." : "");
}

class ModelReader {
 public:
  ModelReader(const Settings& settings, const Values& held) : settings_(settings), held_(held) {}

  Model read(const Key<std::string>& parameter) && {
    model_.parameter = settings_[parameter];
    const auto started = declare("start");
    const auto constants = declare("constants");
    require_parameter(settings_.place(parameter));
    const auto defined = declare("definitions");
    for (const auto& name : started) {
      if (name != model_.parameter && !held_.contains(name)) model_.unknowns.push_back(name);
    }
    evaluate_start(constants);

    Scope scope = scope_with_held();
    for (const auto& name : model_.unknowns) add_variable(scope, name);
    add_variable(scope, model_.parameter);
    for (const auto& name : constants) read_constant(scope, name);
    for (const auto& name : defined) scope.resolve(name);
    read_equations(scope);
    for (const Setting& event : settings_.section("events")) {
      require_name(event);
      model_.events.push_back({event.name, scope.compile(read_formula(event))});
    }
    check_usage(constants);
    return std::move(model_);
  }

 private:
  static void require_name(const Setting& setting) {
    if (is_name(setting.name)) return;
    throw InputError(
        line_of(setting.place),
        fmt::format("'{}' is not a name: use letters, digits and '_', and no digit first", setting.name));
  }

  Formula read_formula(const Setting& setting) {
    Formula formula = parse(setting.value, setting.place);
    for (const Term& term : formula.terms) {
      if (term.operation == Operation::variable) mentioned_.emplace(formula.name(term));
    }
    return formula;
  }

  /// Takes in the symbols of a section, and returns their names.
  std::vector<std::string> declare(std::string_view section) {
    std::vector<std::string> names;
    for (const Setting& setting : settings_.section(section)) {
      require_name(setting);
      const auto [entry, added] = definitions_.try_emplace(setting.name, read_formula(setting));
      if (!added) {
        throw InputError(line_of(setting.place),
                         fmt::format("'{}' is defined twice: here in [{}], and at {}", setting.name, section,
                                     to_string(line_of(entry->second.place))));
      }
      names.push_back(setting.name);
    }
    return names;
  }

  void require_parameter(const Place& place) const {
    if (definitions_.contains(model_.parameter)) return;
    std::vector<std::string> known;
    for (const auto& entry : definitions_) known.push_back(entry.first);
    throw InputError(place, fmt::format("the parameter '{}' has no value in [start] or [constants]{}",
                                        model_.parameter, suggestion(model_.parameter, known)));
  }

  Scope scope_with_held() {
    Scope scope{model_.graph, definitions_};
    for (const auto& [name, value] : held_) scope.bind(name, model_.graph.constant(value));
    return scope;
  }

  /// With no variable bound, each symbol comes out as a number.
  void evaluate_start(const std::vector<std::string>& constants) {
    Scope scope = scope_with_held();
    const auto finite_value = [&](const std::string& name) {
      const double value = model_.graph[scope.resolve(name)].value;
      if (std::isfinite(value)) return value;
      throw definitions_.at(name).error(0, fmt::format("the value of '{}' is not a finite number", name));
    };
    for (const auto& name : constants) finite_value(name);
    model_.start.t = finite_value(model_.parameter);
    model_.start.u.set_size(model_.unknowns.size());
    std::transform(model_.unknowns.begin(), model_.unknowns.end(), model_.start.u.begin(), finite_value);
  }

  void add_variable(Scope& scope, const std::string& name) {
    const auto index = static_cast<NodeId>(variables_.size());
    variables_.emplace(name, index);
    scope.bind(name, model_.graph.variable(index));
  }

  /// For each unknown and then the parameter, whether one of the nodes depends on it.
  std::vector<bool> used_by(std::span<const NodeId> roots) const {
    std::vector<bool> used(variables_.size());
    for (const NodeId id : model_.graph.reachable(roots)) {
      if (model_.graph[id].operation == Operation::variable) used[model_.graph[id].a] = true;
    }
    return used;
  }

  void read_constant(Scope& scope, const std::string& name) {
    const NodeId node = scope.resolve(name);
    if (const auto value = model_.graph.value(node)) {
      model_.constants[name] = *value;
      return;
    }
    const auto used = used_by({&node, 1});
    const auto first = static_cast<std::size_t>(std::find(used.begin(), used.end(), true) - used.begin());
    if (first >= model_.unknowns.size()) return;
    throw definitions_.at(name).error(
        0, fmt::format("the constant '{}' depends on the unknown '{}'; move it to [definitions]", name,
                       model_.unknowns[first]));
  }

  /// The index of the unknown that `name'` differentiates.
  NodeId differentiated(const Setting& equation) const {
    std::string name = equation.name.substr(0, equation.name.size() - 1);
    name.erase(name.find_last_not_of(" \t") + 1);
    const auto found = variables_.find(name);
    if (found != variables_.end() && found->second < model_.unknowns.size()) return found->second;
    std::string cause = fmt::format("{} is the derivative of '{}', which is ", equation.name, name);
    if (name.ends_with('\'')) {
      cause = fmt::format("{} is of higher order; write it as first-order equations", equation.name);
    } else if (name == model_.parameter) {
      cause += "the parameter";
    } else {
      cause += "not an unknown of [start]" + suggestion(name, model_.unknowns);
    }
    throw InputError(line_of(equation.place), cause);
  }

  void read_equations(Scope& scope) {
    const auto written = settings_.section("equations");
    std::vector<std::optional<NodeId>> rates(model_.unknowns.size());
    std::vector<NodeId> constraints;
    for (const Setting& equation : written) {
      const NodeId node = scope.compile(read_formula(equation));
      if (equation.name.ends_with('\'')) {
        auto& rate = rates[differentiated(equation)];
        if (rate) throw InputError(line_of(equation.place), equation.name + " is given twice");
        rate = node;
        continue;
      }
      if (definitions_.contains(equation.name)) {
        model_.warnings.push_back(
            fmt::format("'{0} = {1}' in [equations] means 0 = {1}, where '{0}' is only a label, although a "
                        "symbol has that name too",
                        equation.name, equation.value.size() > 40 ? "..." : equation.value));
      }
      constraints.push_back(node);
    }
    require_square(written);
    for (const auto& rate : rates) {
      model_.equations.push_back(rate ? *rate : constraints[model_.algebraic.size()]);
      if (!rate) model_.algebraic.push_back(model_.equations.size() - 1);
    }
  }

  void require_square(const std::vector<Setting>& written) const {
    if (!written.empty() && written.size() == model_.unknowns.size()) return;
    std::vector<std::string> labels;
    labels.reserve(written.size());
    for (const Setting& equation : written) labels.push_back(equation.name);
    throw InputError(
        written.empty() ? Place{} : line_of(written.back().place),
        fmt::format(
            "{} for {}: a curve needs one equation for each unknown. The unknowns are the keys of [start] "
            "other than the parameter '{}'; fixed values belong in [constants], and named expressions in "
            "[definitions]",
            count_and_list(labels, "equation"), count_and_list(model_.unknowns, "unknown"),
            model_.parameter));
  }

  void check_usage(const std::vector<std::string>& constants) {
    for (const auto& name : constants) {
      if (mentioned_.contains(name)) continue;
      model_.warnings.push_back(fmt::format("the constant '{}' is never used", name));
    }
    const auto used = used_by(model_.equations);
    for (const auto& [name, index] : variables_) {
      if (used[index]) continue;
      model_.warnings.push_back(fmt::format("the {} '{}' appears in no equation",
                                            name == model_.parameter ? "parameter" : "unknown", name));
    }
  }

  const Settings& settings_;
  const Values& held_;
  Definitions definitions_;
  std::map<std::string, NodeId> variables_;
  std::set<std::string> mentioned_;
  Model model_;
};

}  // namespace

Model read_model(const Settings& settings, const Key<std::string>& parameter, const Values& held) {
  return ModelReader{settings, held}.read(parameter);
}

}  // namespace continuo::expression
