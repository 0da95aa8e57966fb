// Where the bytes of strings live.
//
// Strings have no headers: allocation moves a pointer, and any part of a string is a string. A collection is told of
// every live slice, and copies just those bytes to fresh chunks, so a short slice never keeps a long dead string.
// Large strings have blocks of their own, which stay where they are while a fair part of them is live.
//
// Appending needs no copy when nothing has been put after the string's last byte: it is the newest string, or it was
// given a reserve when it last had to be copied (see reserves.hpp). A reserve in front does the same for prepending.
// The first copy of a long string gets only a token reserve. A string that fills one is taken to be growing, and gets
// half its length, so adding to it costs constant time on average.
#pragma once

#include <cstring>
#include <memory>
#include <span>
#include <vector>

#include "engine/heap/budget.hpp"
#include "engine/heap/reserves.hpp"
#include "engine/public/value.hpp"

namespace snobol::engine {

// Copies a string's bytes to memory that has `string_padding` bytes to spare, and gives the end of the copy.
inline char* copy_text(char* target, Value text) {
  if (text.size() <= string_padding) [[likely]] {
    std::array<char, string_padding> block;  // NOLINT(cppcoreguidelines-pro-type-member-init)
    std::memcpy(block.data(), text.data(), block.size());
    std::memcpy(target, block.data(), block.size());
  } else {
    std::memcpy(target, text.data(), text.size());
  }
  return target + text.size();
}

inline Value string_at(const char* bytes, std::size_t size) { return Value::reference(Type::string, bytes, size); }

class StringSpace {
 public:
  static constexpr std::size_t shortest_reserved = 256;  // Copying a shorter string is as cheap as finding a reserve.

  explicit StringSpace(Budget& budget) : budget_(budget) {}

  // Room for `size` bytes, with `string_padding` more that may be overwritten until the next allocation.
  char* allocate(std::size_t size) {
    if (size >= room()) [[unlikely]]
      return allocate_slowly(size);
    next_ += size;
    return next_ - size;
  }

  Value make(std::string_view text) {
    if (text.empty()) return {};
    char* bytes = allocate(text.size());
    std::memcpy(bytes, text.data(), text.size());
    return string_at(bytes, text.size());
  }

  // Room for `head` followed by up to `more` bytes, as for `allocate`, with the head already in place. The caller
  // writes after the head and calls `finish` with the end of what it wrote, before it allocates again.
  char* extend(Value head, std::size_t more) {
    if (head.data() + head.size() == next_ && more < room()) return next_ - head.size();
    if (head.size() >= shortest_reserved || head.size() + more >= room()) [[unlikely]]
      return extend_slowly(head, more);
    copy_text(next_, head);
    return next_;
  }

  void finish(char* end) {
    if (filling_ == nullptr) [[likely]] {
      next_ = end;
    } else {
      finish_reserved(end);
    }
  }

  // `front` followed by the long string `rest`. Up to `more` bytes are about to be appended to the result.
  Value prepend(Value front, Value rest, std::size_t more);

  // A collection: begin, keep each live string, end. The values must stay where they are until the end, which gives
  // the bytes that are live.
  void begin_collection();
  void keep(Value& text) {
    if (text.size() > string_padding) {
      long_slices_.push_back({text.data(), &text});
    } else if (text.size() != 0) {
      char* bytes = allocate(text.size());
      copy_text(bytes, text);
      text = string_at(bytes, text.size());
    } else {
      text = Value();
    }
  }
  std::size_t end_collection();

  // For native code, which allocates in place: the free room of the present chunk.
  char* const& next_field() const { return next_; }
  char* const& end_field() const { return end_; }

  // For assertions: whether the string lies in the memory that the present collection is emptying.
  bool is_being_collected(Value text) const;

 private:
  static constexpr std::size_t chunk_size = 65536;
  static constexpr std::size_t smallest_large = chunk_size / 4;

  struct Block {
    std::unique_ptr<char[]> bytes;  // NOLINT(modernize-avoid-c-arrays): a vector would zero it.
    std::size_t size = 0;
    std::size_t live = 0;
    char* start() const { return bytes.get() + Reserves::number_size; }  // What is before any string may be read.
    bool holds(const char* place) const;
    bool stays() const { return live >= size / 4; }
  };

  struct Slice {
    const char* start;
    Value* value;
  };

  // The reserves to leave on each side of a string; 0 is none.
  struct Margins {
    std::size_t front = 0;
    std::size_t back = 0;
  };

  static Block make_block(std::size_t size);
  std::size_t room() const { return static_cast<std::size_t>(end_ - next_); }
  void charge(std::size_t bytes);
  char* allocate_slowly(std::size_t size);
  void start_chunk(std::size_t size);
  char* extend_slowly(Value head, std::size_t more);
  void finish_reserved(char* end);
  Margins margins_for_growth(Value text, Side side, std::size_t more);
  char* allocate_with(Margins margins, std::size_t size);
  void move_run(std::string_view run, std::span<Slice> slices, Reserves& old_reserves);
  Block* old_block_holding(const char* place);
  template <typename Visit>
  void for_each_run(const Visit& visit);
  void retire_old_memory();

  char* next_ = nullptr;
  char* end_ = nullptr;
  Reserve* filling_ = nullptr;  // While a string is being extended into a reserve.
  Budget& budget_;
  bool collecting_ = false;
  std::vector<Block> chunks_;
  std::vector<Block> large_;
  std::vector<Block> old_chunks_;
  std::vector<Block> old_large_;
  std::vector<Block> spare_chunks_;
  Reserves reserves_;
  std::vector<Slice> long_slices_;
};

}  // namespace snobol::engine
