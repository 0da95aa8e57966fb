#include "common/translation/internal/reachable.hpp"

#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/none_of.hpp>

namespace snobol::translation {
namespace {

// Routines are short, so everything here simply searches.
class BodyPruner {
 public:
  explicit BodyPruner(std::vector<Statement>& body) : body_(body) {}

  void prune() {
    do {
      drop_unreachable();
      drop_unused_labels();
    } while (shorten());
  }

 private:
  // The size if the goto leaves the body.
  std::size_t place_after(std::size_t index, const std::optional<Goto>& jump) const {
    if (!jump) return index + 1;
    if (jump->target.kind != Kind::variable) return body_.size();
    return static_cast<std::size_t>(ranges::find(body_, jump->target.text, &Statement::label) - body_.begin());
  }

  void drop_unreachable() {
    std::vector<bool> reached(body_.size() + 1);
    for (std::vector<std::size_t> pending = {0}; !pending.empty();) {
      const std::size_t index = pending.back();
      pending.pop_back();
      if (index == body_.size() || reached[index]) continue;
      reached[index] = true;
      pending.push_back(place_after(index, body_[index].on_success));
      if (body_[index].subject) pending.push_back(place_after(index, body_[index].on_failure));
    }
    for (std::size_t index = body_.size(); index-- > 0;) {
      if (!reached[index]) erase(index);
    }
  }

  void drop_unused_labels() {
    for (std::size_t index = 1; index < body_.size(); ++index) {
      std::string& label = body_[index].label;
      const auto uses = [&](const Statement& one) {
        return leads_to(one.on_success, label) || leads_to(one.on_failure, label);
      };
      if (ranges::none_of(body_, uses)) label.clear();
    }
  }

  // Takes out one statement that does nothing but go somewhere. False if there is none.
  bool shorten() {
    for (std::size_t index = 0; index < body_.size(); ++index) {
      Statement& statement = body_[index];
      if (statement.subject) continue;
      if (index + 1 < body_.size() && place_after(index, statement.on_success) == index + 1) {
        merge_with_next(index);
        return true;
      }
      if (index == 0 || !statement.on_success || leads_to(statement.on_success, statement.label)) continue;
      const Goto onward = *statement.on_success;
      redirect(statement.label, onward);
      for (auto* jump : {&body_[index - 1].on_success, &body_[index - 1].on_failure}) *jump = jump->value_or(onward);
      erase(index);
      return true;
    }
    return false;
  }

  void merge_with_next(std::size_t index) {
    const std::string label = body_[index].label;
    if (!label.empty()) redirect(std::exchange(body_[index + 1].label, label), go_to(label));
    erase(index);
  }

  void redirect(const std::string& label, const Goto& onward) {
    for (Statement& statement : body_) {
      for (auto* jump : {&statement.on_success, &statement.on_failure}) {
        if (leads_to(*jump, label)) *jump = onward;
      }
    }
  }

  void erase(std::size_t index) { body_.erase(body_.begin() + static_cast<std::ptrdiff_t>(index)); }

  std::vector<Statement>& body_;
};

}  // namespace

void keep_reachable(std::vector<Statement>& body) { BodyPruner(body).prune(); }

}  // namespace snobol::translation
