// All the values that an expression may have, told roughly but safely: what is ruled out here can't happen. It lets a
// translation leave out the checks and helpers that a program doesn't need.
#pragma once

#include <bitset>
#include <limits>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace snobol::translation {

constexpr double unbounded = std::numeric_limits<double>::infinity();

// The default is no value at all, as of an expression that always fails.
struct Possible {
  bool null = false;
  std::optional<std::set<std::string>> choices = std::set<std::string>();  // The other texts, if they are few.
  std::string prefix = {};                                                 // All of those start with this.
  double longest = 0;
  std::bitset<256> characters = {};
  bool number = true;  // Each is null or an integer in range, from `low` to `high`, with no sign but a minus.
  double low = unbounded;
  double high = -unbounded;
  bool integer = false;  // Where values have types: it may be an integer,
  bool string = false;   // a string that isn't null,
  bool other = false;    // or neither.

  static Possible text(const std::string& text, double largest_integer);
  static Possible integers(double low, double high);
  static Possible any_text(double longest = unbounded);
  static Possible anything();

  bool has_text() const { return !choices || !choices->empty(); }
  bool may_hold(std::string_view any_of) const;
  bool may_be(std::string_view name) const;  // Whatever the case of its letters.
  std::optional<std::string> constant() const;

  void include(const Possible& more);
  Possible followed_by(const Possible& next, double largest_integer) const;
  Possible part(double most, double largest_integer) const;  // Any substring.

  bool operator==(const Possible&) const = default;
};

// Values kept apart while they are few, so that a question about them all is quick however long the program is.
class PossibleList {
 public:
  void add(const Possible& value);
  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }

 private:
  std::vector<Possible> values_;
};

}  // namespace snobol::translation
