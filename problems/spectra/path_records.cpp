#include "problems/spectra/path_records.hpp"

#include <cstring>
#include <string>

#include "framework/core/input_error.hpp"

namespace continuo::spectra {
namespace {

/// Reads numbers off the front of the records.
class RecordReader {
 public:
  explicit RecordReader(std::span<const double> records) : rest_(records) {}

  bool done() const { return rest_.empty(); }
  double number() {
    if (done()) throw damaged();
    const double value = rest_.front();
    rest_ = rest_.subspan(1);
    return value;
  }
  std::size_t below(std::size_t limit) {
    const double value = number();
    if (!(value >= 0 && value < static_cast<double>(limit))) throw damaged();
    return static_cast<std::size_t>(value);
  }
  std::size_t count() { return below(std::size_t{1} << 53U); }
  Vector<Complex> point(std::size_t size) {
    Vector<Complex> u(size);
    for (Complex& entry : u) {
      const double real = number();
      entry = {real, number()};
    }
    return u;
  }

  static InputError damaged() { return InputError{"the checkpoint is damaged; run again without --resume"}; }

 private:
  std::span<const double> rest_;
};

}  // namespace

void append_record(std::size_t path, const PathEnd& end, std::vector<double>& records) {
  const Counts& counts = end.counts;
  for (const std::size_t whole :
       {path, static_cast<std::size_t>(end.ending), static_cast<std::size_t>(end.care), counts.steps,
        counts.rejected_steps, counts.newton_iterations, counts.linear_solves}) {
    records.push_back(static_cast<double>(whole));
  }
  records.push_back(end.pair.radius);
  for (const Vector<Complex>* point : {&end.pair.center, &end.waypoint}) {
    records.push_back(point->empty() ? 0 : 1);
    for (const Complex entry : *point) records.insert(records.end(), {entry.real(), entry.imag()});
  }
}

void read_records(std::span<const double> records, std::size_t n, std::vector<PathEnd>& ends) {
  for (RecordReader reader{records}; !reader.done();) {
    PathEnd& end = ends[reader.below(ends.size())];
    end.ending = static_cast<Ending>(reader.below(static_cast<std::size_t>(Ending::lost) + 1));
    end.care = static_cast<int>(reader.below(100));
    end.counts = {reader.count(), reader.count(), reader.count(), reader.count()};
    end.pair.radius = reader.number();
    end.pair.center = reader.point(reader.below(2) * (n + 1));
    end.waypoint = reader.point(reader.below(2) * (n + 1));
    if (end.ending != Ending::pending && end.pair.center.empty()) throw RecordReader::damaged();
  }
}

std::vector<double> gather_records(Communicator& communicator, const std::vector<double>& records) {
  std::string bytes(records.size() * sizeof(double), '\0');
  if (!records.empty()) std::memcpy(bytes.data(), records.data(), bytes.size());
  std::string joined;
  for (const std::string& part : communicator.gather(bytes)) joined += part;
  std::vector<double> all(joined.size() / sizeof(double));
  if (!all.empty()) std::memcpy(all.data(), joined.data(), joined.size());
  return all;
}

}  // namespace continuo::spectra
