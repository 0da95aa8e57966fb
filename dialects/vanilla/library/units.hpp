// Vanilla's sixteen units. Each is open for reading or for writing, and each variable that is associated with one has
// a record length of its own.
#pragma once

#include <array>
#include <memory>

#include "engine/public/machine.hpp"

namespace snobol::vanilla {

constexpr int last_unit = 16;
constexpr int input_unit = 5;
constexpr int output_unit = 6;
constexpr int screen_unit = 7;

struct Unit {
  std::shared_ptr<engine::Channel> channel = {};  // Null if the unit is closed.
  bool writes = false;
  bool owns_channel = false;
  bool is_console = false;
  bool at_end_mark = false;  // It has read a Ctrl-Z.

  // Folds the text into records. The console shows nothing from a Ctrl-Z on, not even the line's end.
  void write(std::string_view text, std::size_t record) const;
};

class Units {
 public:
  enum class Direction { input, output };

  // Associates INPUT, OUTPUT and SCREEN. `data` is what follows the program's END.
  Units(engine::Machine& machine, const std::string& data);

  // The functions INPUT and OUTPUT, and ENDFILE.
  bool associate(Direction direction, engine::Arguments arguments);
  void close(engine::Value number);

  void print(int number, std::string_view line) const;

 private:
  std::size_t record_length(Direction direction, engine::Value given) const;
  bool open(int number, Direction direction, std::string_view name);
  bool open_port(int number, Direction direction, std::string_view name);
  void open_standard(int number, Direction direction);
  void close_unit(int number);
  void attach(engine::Value name, int number, Direction direction, std::size_t record);

  engine::Machine& machine_;
  std::array<std::shared_ptr<Unit>, last_unit + 1> units_;
};

}  // namespace snobol::vanilla
