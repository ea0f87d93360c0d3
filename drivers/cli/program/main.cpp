#include "drivers/cli/command_line.hpp"
#include "drivers/cli/heap.hpp"

int main(int argc, char** argv) {
  continuo::cli::prefer_huge_pages();
  return continuo::cli::run_command_line({argv + 1, argv + argc});
}
