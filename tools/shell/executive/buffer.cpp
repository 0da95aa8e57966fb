#include "tools/shell/executive/buffer.hpp"

#include <algorithm>
#include <range/v3/algorithm/find.hpp>

#include "common/text/format.hpp"

namespace snobol::shell {

void Buffer::insert(std::size_t before, BufferLine line) {
  line.identity = ++newest_;
  lines_.insert(lines_.begin() + static_cast<std::ptrdiff_t>(before - 1), std::move(line));
  current_ = before;
  ++revision_;
}

void Buffer::replace(std::size_t number, BufferLine line) {
  BufferLine& old = lines_[number - 1];
  line.identity = old.identity;
  line.has_breakpoint = old.has_breakpoint && line.is_statement;
  old = std::move(line);
  current_ = number;
  ++revision_;
}

void Buffer::erase(LineRange range, std::size_t heir) {
  for (std::size_t number = range.first; number <= range.last; ++number)
    heirs_[identity_at(number)] = identity_at(heir);
  lines_.erase(lines_.begin() + static_cast<std::ptrdiff_t>(range.first - 1),
               lines_.begin() + static_cast<std::ptrdiff_t>(range.last));
  current_ = std::min(std::max<std::size_t>(range.first - 1, 1), size());
  ++revision_;
}

std::size_t Buffer::find(LineIdentity identity) const {
  while (heirs_.contains(identity)) identity = heirs_.at(identity);
  return static_cast<std::size_t>(ranges::find(lines_, identity, &BufferLine::identity) - lines_.begin()) + 1;
}

std::string Buffer::text(LineRange range) const {
  std::string text;
  for (std::size_t number = range.first; number <= range.last; ++number) text.append((*this)[number].text) += '\n';
  return text;
}

std::string Buffer::symbolic_address(std::size_t number) const {
  for (std::size_t above = number; above > 0; --above) {
    const std::string& label = (*this)[above].label;
    if (label.empty()) continue;
    return above == number ? snobol::format(":{}:", label) : snobol::format(":{}:+{}", label, number - above);
  }
  return {};
}

}  // namespace snobol::shell
