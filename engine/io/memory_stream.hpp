// A stream over a string that others may share.
#pragma once

#include <algorithm>
#include <memory>
#include <string>

#include "engine/public/host.hpp"

namespace snobol::engine {

class MemoryStream : public Stream {
 public:
  MemoryStream(std::shared_ptr<std::string> bytes, bool append) : bytes_(std::move(bytes)), append_(append) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = place_ < bytes_->size() ? bytes_->copy(buffer.data(), buffer.size(), place_) : 0;
    place_ += count;
    return count;
  }

  void write(std::string_view bytes) override {
    if (append_) place_ = bytes_->size();
    if (place_ + bytes.size() > largest) throw HostError("no space left");
    bytes_->resize(std::max(bytes_->size(), place_ + bytes.size()));
    place_ += bytes.copy(bytes_->data() + place_, bytes.size());
  }

  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin) override {
    const std::size_t base = origin == Origin::start ? 0 : origin == Origin::end ? bytes_->size() : place_;
    const std::size_t place = base + static_cast<std::size_t>(offset);
    if (place > largest) return std::nullopt;
    return static_cast<std::int64_t>(place_ = place);
  }

  void truncate() override { bytes_->resize(place_); }

 private:
  static constexpr std::size_t largest = std::size_t{1} << 28;

  std::shared_ptr<std::string> bytes_;
  std::size_t place_ = 0;
  bool append_;
};

}  // namespace snobol::engine
