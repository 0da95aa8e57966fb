#include "tools/playground/module/exchange.hpp"

#include <cstdint>
#include <cstring>

extern "C" void snobol_send(const char* start, std::size_t size);  // In imports.js.

namespace snobol::playground {

Request::Request(std::string_view message) {
  for (std::uint32_t size = 0; message.size() >= sizeof size;) {
    std::memcpy(&size, message.data(), sizeof size);
    strings_.push_back(message.substr(sizeof size, size));
    message.remove_prefix(sizeof size + strings_.back().size());
  }
}

std::vector<std::string> Request::all(std::string_view key) const {
  std::vector<std::string> values;
  for (std::size_t place = 0; place + 1 < strings_.size(); place += 2) {
    if (strings_[place] == key) values.emplace_back(strings_[place + 1]);
  }
  return values;
}

std::string Request::one(std::string_view key) const {
  std::vector<std::string> values = all(key);
  return values.empty() ? std::string() : std::move(values.front());
}

Reply& Reply::add(std::string_view text) {
  const auto size = static_cast<std::uint32_t>(text.size());
  message_.append(reinterpret_cast<const char*>(&size), sizeof size).append(text);
  return *this;
}

void Reply::send() const { snobol_send(message_.data(), message_.size()); }

}  // namespace snobol::playground
