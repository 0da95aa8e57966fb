// Free bytes that are kept beside growing strings, so that adding to either end needs no copy.
//
// Strings have no headers, so a reserve is found from the string's edge: the four free bytes next to the edge hold the
// reserve's number. Beside any other string those bytes are arbitrary, so the number is believed only if that reserve
// has the same edge.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

namespace snobol::engine {

enum class Side : std::uint8_t { front, back };

struct Reserve {
  char* edge = nullptr;  // Where the string starts, for a reserve in front of it, or else ends.
  std::size_t free = 0;  // Not counting the room for the number.
  Side side = Side::back;
  bool used = true;  // Since the last collection.
};

class Reserves {
 public:
  static constexpr std::size_t number_size = sizeof(std::uint32_t);

  // Null if there is none. The pointer lasts until the next `add`.
  Reserve* find(const char* edge, Side side) {
    std::uint32_t number = 0;
    std::memcpy(&number, side == Side::front ? edge - number_size : edge, number_size);
    const bool found = number < all_.size() && all_[number].edge == edge && all_[number].side == side;
    return found ? &all_[number] : nullptr;
  }

  Reserve& add(const Reserve& reserve) {
    write_number(all_.emplace_back(reserve));
    return all_.back();
  }

  // The string has grown into the reserve by this many bytes.
  void take(Reserve& reserve, std::size_t bytes) {
    reserve.edge = reserve.side == Side::front ? reserve.edge - bytes : reserve.edge + bytes;
    reserve.free -= bytes;
    reserve.used = true;
    write_number(reserve);
  }

  std::size_t bytes() const { return all_.capacity() * sizeof(Reserve); }

 private:
  void write_number(const Reserve& reserve) {
    const auto number = static_cast<std::uint32_t>(&reserve - all_.data());
    std::memcpy(reserve.side == Side::front ? reserve.edge - number_size : reserve.edge, &number, number_size);
  }

  std::vector<Reserve> all_;
};

}  // namespace snobol::engine
