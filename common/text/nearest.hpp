// Finds the name that a misspelt word was probably meant to be.
#pragma once

#include <string>
#include <string_view>

namespace snobol {

// How many characters must be added, dropped, changed or swapped with a neighbour to make one word the other.
std::size_t spelling_distance(std::string_view one, std::string_view other);

// Is shown names one by one, and keeps the first of those nearest to its word. Case doesn't count, and nor do the
// confusions of a printed listing, 0 for O and 1 for I. The longer the word, the more slips it may have.
class NearestName {
 public:
  explicit NearestName(std::string_view word);

  void consider(std::string_view name);

  template <typename Names>
  NearestName& among(const Names& names) {
    for (const auto& name : names) consider(name);
    return *this;
  }

  const std::string& name() const { return name_; }  // Empty if none is near.

  // As in "did you mean TOTAL?", with the marks before the name; empty if none is near.
  std::string question(std::string_view marks = {}) const;

 private:
  std::string word_;
  std::string plain_word_;
  std::string name_;
  std::size_t too_far_;
};

// "; did you mean NAME?", to end a message; empty if no name is near.
template <typename Names>
std::string suggestion(std::string_view word, const Names& names) {
  const std::string question = NearestName(word).among(names).question();
  return question.empty() ? question : "; " + question;
}

}  // namespace snobol
