#include "drivers/report/sections.hpp"

namespace continuo::report {

std::span<const Json> elements(const Json& object, const std::string& name) {
  const auto member = object.find(name);
  if (member == object.end() || member->is_null()) return {};
  return member->get_ref<const Json::array_t&>();
}

double real(const Json& json) { return json.is_null() ? arma::datum::nan : json.get<double>(); }

Html brief(const arma::vec& values) {
  constexpr arma::uword most_entries = 8;
  Html all;
  for (arma::uword i = 0; i < std::min(values.n_elem, most_entries); ++i) {
    if (i > 0) all += text(", ");
    all += number(values[i], 7);
  }
  if (values.n_elem > most_entries) all += text(", …");
  return all;
}

}  // namespace continuo::report
