#pragma once

#include <array>
#include <cstddef>

namespace continuo::bench {

/// A row of the tables of Chen, Han, Yin and Zhou. Their homotopy took five steps in every one.
struct PublishedRow {
  std::size_t order;
  std::size_t dimension;
  double gamma;
  int newton_iterations;
  double seconds;
  /// 0 where NQZ was stopped after 10,000.
  int nqz_iterations;
};

inline constexpr std::array<PublishedRow, 5> table_1{{{3, 3, 0, 15, 0.1255, 29},
                                                      {3, 3, 10, 13, 0.1237, 157},
                                                      {3, 3, 1e2, 13, 0.1248, 1195},
                                                      {3, 3, 1e3, 11, 0.1019, 0},
                                                      {3, 3, 1e4, 9, 0.1003, 0}}};

inline constexpr std::array<PublishedRow, 21> table_2{
    {{3, 20, 1e2, 12, 0.1352, 22},   {3, 20, 1e4, 10, 0.1261, 942}, {3, 20, 1e6, 8, 0.1167, 0},
     {3, 100, 1e2, 12, 0.3258, 7},   {3, 100, 1e4, 12, 0.3265, 49}, {3, 100, 1e6, 8, 0.2924, 2998},
     {3, 200, 1e2, 12, 1.1023, 7},   {3, 200, 1e4, 12, 1.0684, 19}, {3, 200, 1e6, 8, 0.9900, 774},
     {3, 200, 1e7, 8, 0.9931, 6510}, {4, 10, 1e2, 12, 0.1331, 13},  {4, 10, 1e4, 10, 0.1241, 361},
     {4, 10, 1e6, 8, 0.1240, 0},     {4, 50, 1e2, 12, 1.1523, 4},   {4, 50, 1e4, 9, 1.1133, 10},
     {4, 50, 1e6, 7, 1.0525, 244},   {4, 50, 1e7, 7, 1.0465, 2004}, {4, 100, 1e2, 12, 22.6062, 4},
     {4, 100, 1e4, 11, 21.2236, 5},  {4, 100, 1e6, 7, 20.2311, 37}, {4, 100, 1e8, 7, 20.4364, 2078}}};

}  // namespace continuo::bench
