// A stream over a string that others may share.
#pragma once

#include <algorithm>
#include <memory>
#include <string>

#include "engine/public/host.hpp"

namespace snobol::engine {

// The bytes by which a group of such strings has grown, which is limited as a disk's space is.
using SpaceUsed = std::shared_ptr<std::int64_t>;
constexpr std::int64_t memory_space = std::int64_t{1} << 28;

class MemoryStream : public Stream {
 public:
  MemoryStream(std::shared_ptr<std::string> bytes, bool append, SpaceUsed used = std::make_shared<std::int64_t>())
      : bytes_(std::move(bytes)), used_(std::move(used)), append_(append) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = place_ < bytes_->size() ? bytes_->copy(buffer.data(), buffer.size(), place_) : 0;
    place_ += count;
    return count;
  }

  void write(std::string_view bytes) override {
    if (append_) place_ = bytes_->size();
    resize(std::max(bytes_->size(), place_ + bytes.size()));
    place_ += bytes.copy(bytes_->data() + place_, bytes.size());
  }

  std::optional<std::int64_t> seek(std::int64_t offset, Origin origin) override {
    const std::size_t base = origin == Origin::start ? 0 : origin == Origin::end ? bytes_->size() : place_;
    const std::uint64_t place = base + static_cast<std::uint64_t>(offset);
    if (place > std::max<std::size_t>(memory_space, bytes_->size())) return std::nullopt;
    return static_cast<std::int64_t>(place_ = static_cast<std::size_t>(place));
  }

  void truncate() override {
    resize(place_);
    bytes_->shrink_to_fit();
  }

  std::size_t bytes() const override { return bytes_.use_count() == 1 ? bytes_->capacity() : 0; }

 private:
  void resize(std::size_t size) {
    const std::int64_t growth = static_cast<std::int64_t>(size) - std::ssize(*bytes_);
    if (growth > 0 && *used_ + growth > memory_space) throw HostError("no space left");
    bytes_->resize(size);
    *used_ += growth;
  }

  std::shared_ptr<std::string> bytes_;
  SpaceUsed used_;
  std::size_t place_ = 0;
  bool append_;
};

}  // namespace snobol::engine
