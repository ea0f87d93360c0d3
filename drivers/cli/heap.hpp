#pragma once

namespace continuo::cli {

/// Lets the first gigabyte of the heap use huge pages, and keeps it when it is freed. Otherwise faulting in
/// small pages can take half of a large sparse solve. Only addresses are reserved; memory is used when
/// touched. It changes the whole process, so a program calls it and the libraries do not.
void prefer_huge_pages();

}  // namespace continuo::cli
