#include "problems/tensor/distributed/distribute.hpp"

#include <map>
#include <mutex>
#include <utility>

#include "framework/core/input_error.hpp"
#include "problems/tensor/distributed/collective.hpp"
#include "problems/tensor/distributed/message.hpp"

namespace continuo::distributed {
namespace {

enum class Call {
  entries,
  entry_range,
  profile,
  diagonal,
  pattern,
  apply,
  apply_wide,
  dependencies,
  closure,
  split
};

/// Tensors are numbered in the order in which they are made, which is the same in all processes.
struct Request {
  Call call = Call::entries;
  std::size_t tensor = 0;
  bool with_derivative = false;
};

/// Rank 0's line to the others, which all its tensors share.
struct Channel {
  explicit Channel(Communicator& processes) : communicator(processes) {}

  Communicator& communicator;
  std::mutex mutex{};
  std::size_t made = 0;
  /// Tensors that have gone since the last request.
  std::vector<std::size_t> released{};
};

class DistributedTensor final : public Tensor {
 public:
  DistributedTensor(Collective collective, std::shared_ptr<Channel> channel)
      : Tensor(collective.local().order(), collective.local().dimension()),
        collective_(std::move(collective)),
        channel_(std::move(channel)),
        number_(channel_->made++) {}
  ~DistributedTensor() override {
    const std::scoped_lock lock{channel_->mutex};
    channel_->released.push_back(number_);
  }

  void for_each_entry(const EntryVisitor& visit) const override {
    const CoordinateList all = request(Call::entries, {}, [&] { return collective_.entries(); });
    for (std::size_t k = 0; k < all.values.size(); ++k)
      visit(std::span{all.indices}.subspan(k * order(), order()), all.values[k]);
  }
  EntryRange entry_range() const override {
    return remembered(range_, Call::entry_range, [&] { return collective_.entry_range(); });
  }
  PassProfile profile() const override {
    return remembered(profile_, Call::profile, [&] { return collective_.profile(); });
  }
  std::span<const double> diagonal() const override {
    return remembered(diagonal_, Call::diagonal, [&] { return collective_.diagonal(); });
  }
  const IndexLists* pattern() const override {
    return remembered(pattern_, Call::pattern, [&] { return collective_.pattern(); });
  }
  void apply(std::span<const double> x, std::span<double> y, std::span<double> derivative) const override {
    apply_by(Call::apply, x, y, derivative);
  }
  void apply(std::span<const Wide> x, std::span<Wide> y, std::span<Wide> derivative) const override {
    apply_by(Call::apply_wide, x, y, derivative);
  }
  IndexLists dependencies() const override {
    return request(Call::dependencies, {}, [&] { return collective_.dependencies(); });
  }
  bool undirected() const override { return collective_.local().undirected(); }
  std::vector<Index> closure(std::span<const Index> seed) const override {
    return request(Call::closure, MessageWriter{}.put(seed), [&] { return collective_.closure(seed); });
  }
  std::vector<Pointer> split(const IndexLists& blocks) const override {
    // Declared outside the lock, which a tensor's destructor takes.
    std::vector<Pointer> parts;
    request(Call::split, MessageWriter{}.put(blocks), [&] {
      for (Collective& part : collective_.split(blocks))
        parts.push_back(std::make_shared<DistributedTensor>(std::move(part), channel_));
    });
    return parts;
  }

 private:
  template <class T>
  struct Memo {
    std::once_flag known;
    T value{};
  };

  /// Tells the others of a call, and takes this process's part in it.
  template <class Action>
  std::invoke_result_t<Action> request(Call call, const MessageWriter& arguments, Action action,
                                       bool with_derivative = false) const {
    const std::scoped_lock lock{channel_->mutex};
    MessageWriter head;
    head.put_one(Request{call, number_, with_derivative}).put<std::size_t>(channel_->released);
    channel_->released.clear();
    channel_->communicator.gather(head.bytes() + arguments.bytes());
    return action();
  }

  template <class T, class Action>
  const T& remembered(Memo<T>& memo, Call call, Action action) const {
    std::call_once(memo.known, [&] { memo.value = request(call, {}, action); });
    return memo.value;
  }

  template <class Number>
  void apply_by(Call call, std::span<const Number> x, std::span<Number> y,
                std::span<Number> derivative) const {
    if (!derivative.empty()) pattern();
    request(
        call, MessageWriter{}.put(x), [&] { collective_.apply(x, y, derivative); }, !derivative.empty());
  }

  mutable Collective collective_;
  std::shared_ptr<Channel> channel_;
  std::size_t number_;
  mutable Memo<EntryRange> range_;
  mutable Memo<PassProfile> profile_;
  mutable Memo<std::vector<double>> diagonal_;
  mutable Memo<const IndexLists*> pattern_;
};

template <class Number>
void answer_apply(Collective& tensor, const std::vector<Number>& x, bool with_derivative) {
  std::vector<Number> y(x.size());
  std::vector<Number> derivative(with_derivative ? tensor.derivative_size() : 0);
  tensor.apply<Number>(x, y, derivative);
}

[[noreturn]] void answer_requests(Collective whole, Communicator& communicator) {
  std::map<std::size_t, Collective> tensors;
  std::size_t made = 0;
  tensors.emplace(made++, std::move(whole));
  while (true) {
    const std::vector<std::string> messages = communicator.gather({});
    MessageReader message{messages.front()};
    const auto request = message.take_one<Request>();
    for (const std::size_t number : message.take<std::size_t>()) tensors.erase(number);
    Collective& tensor = tensors.at(request.tensor);
    switch (request.call) {
      case Call::entries: tensor.entries(); break;
      case Call::entry_range: tensor.entry_range(); break;
      case Call::profile: tensor.profile(); break;
      case Call::diagonal: tensor.diagonal(); break;
      case Call::pattern: tensor.pattern(); break;
      case Call::apply: answer_apply(tensor, message.take<double>(), request.with_derivative); break;
      case Call::apply_wide: answer_apply(tensor, message.take<Wide>(), request.with_derivative); break;
      case Call::dependencies: tensor.dependencies(); break;
      case Call::closure: tensor.closure(message.take<Index>()); break;
      case Call::split:
        for (Collective& part : tensor.split(message.take_lists())) tensors.emplace(made++, std::move(part));
    }
  }
}

template <class T>
void keep_range(std::vector<T>& items, std::size_t first, std::size_t last) {
  if (!items.empty()) items = std::vector<T>(items.data() + first, items.data() + last);
}

}  // namespace
}  // namespace continuo::distributed

namespace continuo {

void keep_share(CoordinateList& entries, Share share) {
  if (share.parts == 1) return;
  const auto [first, last] = share.of(entries.values.size());
  distributed::keep_range(entries.indices, first * entries.shape.size(), last * entries.shape.size());
  distributed::keep_range(entries.values, first, last);
}

void keep_share(EdgeList& edges, Share share) {
  if (share.parts == 1) return;
  const auto [first, last] = share.of(edges.edge_count());
  const std::size_t start = edges.offsets[first];
  distributed::keep_range(edges.nodes, start, edges.offsets[last]);
  distributed::keep_range(edges.weights, first, last);
  distributed::keep_range(edges.offsets, first, last + 1);
  for (std::size_t& offset : edges.offsets) offset -= start;
}

Tensor::Pointer distribute(Tensor::Pointer local, Communicator& communicator) {
  using namespace distributed;
  if (communicator.size() == 1) return local;
  const auto sizes =
      communicator.gather(MessageWriter{}.put_one(local->order()).put_one(local->dimension()).bytes());
  if (std::ranges::count(sizes, sizes.front()) != std::ssize(sizes)) {
    throw InputError("the processes read tensors of different sizes; each must see the same file");
  }
  Collective whole{std::move(local), communicator};
  if (communicator.rank() != 0) answer_requests(std::move(whole), communicator);
  return std::make_shared<DistributedTensor>(std::move(whole), std::make_shared<Channel>(communicator));
}

}  // namespace continuo
