#include "common/text/nearest.hpp"

#include <numeric>
#include <vector>

#include "common/text/characters.hpp"
#include "common/text/format.hpp"

namespace snobol {
namespace {

std::string without_confusions(std::string_view word) {
  std::string plain = upper_case(word);
  std::replace(plain.begin(), plain.end(), '0', 'O');
  std::replace(plain.begin(), plain.end(), '1', 'I');
  return plain;
}

// Any short name is one slip from many others, and a very long word is no name that anyone typed.
std::size_t slips_allowed(std::size_t size) {
  if (size <= 2 || size > 80) return 0;
  return size <= 5 ? 1 : 2;
}

}  // namespace

std::size_t spelling_distance(std::string_view one, std::string_view other) {
  std::vector<std::size_t> row(other.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t down = 1; down <= one.size(); ++down) {
    before_last.swap(last);
    last.swap(row);
    row[0] = down;
    for (std::size_t along = 1; along <= other.size(); ++along) {
      const std::size_t change = one[down - 1] == other[along - 1] ? 0 : 1;
      row[along] = std::min({last[along] + 1, row[along - 1] + 1, last[along - 1] + change});
      if (down > 1 && along > 1 && one[down - 1] == other[along - 2] && one[down - 2] == other[along - 1]) {
        row[along] = std::min(row[along], before_last[along - 2] + 1);
      }
    }
  }
  return row.back();
}

NearestName::NearestName(std::string_view word)
    : word_(word), plain_word_(without_confusions(word)), too_far_(slips_allowed(word.size()) + 1) {}

void NearestName::consider(std::string_view name) {
  const std::size_t difference = std::max(name.size(), word_.size()) - std::min(name.size(), word_.size());
  if (difference >= too_far_ || name == word_) return;
  const std::string plain = without_confusions(name);
  if (too_far_ == 1 && plain != plain_word_) return;
  const std::size_t distance = too_far_ == 1 ? 0 : spelling_distance(plain_word_, plain);
  if (distance >= too_far_) return;
  too_far_ = distance;
  name_ = name;
}

std::string NearestName::question(std::string_view marks) const {
  if (name_.empty()) return {};
  std::string_view remark;
  for (std::size_t place = 0; too_far_ == 0 && place < name_.size(); ++place) {
    if (is_digit(word_[place]) && !is_digit(name_[place])) remark = ", with a letter where this has a digit";
    if (!is_digit(word_[place]) && is_digit(name_[place])) remark = ", with a digit where this has a letter";
  }
  return snobol::format("did you mean {}{}{}?", marks, name_, remark);
}

}  // namespace snobol
