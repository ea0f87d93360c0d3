#pragma once

namespace continuo {

/// Loading OpenBLAS takes a third of a small run, and most small runs never call it. So our libraries load it
/// at their first call. This does it now: before a fork, say, so that no child pays for it. Returns null, or
/// else why it cannot.
const char* load_lapack() noexcept;

}  // namespace continuo
