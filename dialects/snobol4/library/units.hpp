// Numbered units. A variable is associated with the number, so it follows the unit from one file to the next.
#pragma once

#include <map>
#include <memory>

#include "dialects/snobol4/library/file_request.hpp"
#include "engine/public/machine.hpp"

namespace snobol::snobol4 {

struct Unit {
  std::shared_ptr<engine::Channel> channel = {};  // Null if the unit is closed.
  bool reads = false;
  bool writes = false;
  bool binary = false;
  bool keeps_line_ends = false;
  bool owns_channel = false;
  bool awaits_terminal = false;  // The terminal is opened when it is first used.
};

class Units {
 public:
  enum class Direction { input, output };

  // Associates INPUT, OUTPUT and TERMINAL. `data` follows the program's END.
  Units(engine::Machine& machine, const std::string& data);

  bool associate(Direction direction, engine::Arguments arguments);
  void close(engine::Value number);
  void rewind(engine::Value number);
  std::optional<std::int64_t> find_free() const;

  // Null if the unit is closed.
  engine::Channel* channel_of(engine::Value number);

  // To unit 6.
  void print(std::string_view line);

 private:
  const std::shared_ptr<Unit>& unit(std::int64_t number);
  std::int64_t checked(engine::Value number) const;
  const std::string* bound_path(std::int64_t number) const;
  void open_standard(std::int64_t number, Direction direction, const char* path);
  bool open(Unit& unit, Direction direction, const FileRequest& request);
  void attach(engine::Value name, std::int64_t number, Direction direction, const FileRequest& request);

  engine::Machine& machine_;
  std::map<std::int64_t, std::shared_ptr<Unit>> units_;
  std::string data_;  // Kept only if it is the input, for REWIND.
};

}  // namespace snobol::snobol4
