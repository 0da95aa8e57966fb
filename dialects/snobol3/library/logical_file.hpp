// The logical files of section 3.5. The three standard ones are the console. Any other acts as a tape: it has one
// place for both reading and writing, and writing discards whatever lay beyond that place.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "engine/public/machine.hpp"

namespace snobol::snobol3 {

enum class Sense { read, print, punch };

class LogicalFile {
 public:
  LogicalFile() = default;
  LogicalFile(const LogicalFile&) = delete;
  LogicalFile& operator=(const LogicalFile&) = delete;
  virtual ~LogicalFile() = default;

  // Each is an illegal operation, unless the kind of file says otherwise.
  virtual engine::Value read();
  virtual void write(std::string_view text, Sense sense);
  virtual void eject();
  virtual void rewind();
  virtual void backspace();
};

class LogicalFiles {
 public:
  // A deck that isn't empty takes the place of standard input.
  LogicalFiles(engine::Machine& machine, std::string deck);

  // The null name is the standard file for that sense.
  LogicalFile& find(std::string_view name, Sense sense);

 private:
  engine::Machine& machine_;
  std::map<std::string, std::unique_ptr<LogicalFile>> files_;
};

[[noreturn]] void illegal_file_operation(std::string hint);

}  // namespace snobol::snobol3
