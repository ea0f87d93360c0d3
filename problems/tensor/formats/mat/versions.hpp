#pragma once

#include <string>
#include <vector>

#include "problems/tensor/formats/on_demand.hpp"

// Each keeps the file open for as long as its variables live.

namespace continuo::formats {

std::vector<Variable> mat4_variables(const std::string& path, const MatRequest& request);
std::vector<Variable> mat73_variables(const std::string& path, const MatRequest& request);

}  // namespace continuo::formats
