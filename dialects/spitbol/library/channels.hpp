// Channels, which are named by any string or number. Closing one detaches its variables.
#pragma once

#include <map>

#include "dialects/spitbol/library/file_request.hpp"
#include "engine/public/machine.hpp"

namespace snobol::spitbol {

struct OpenFile {
  std::shared_ptr<engine::Channel> channel = {};
  FileRequest request = {};
  bool reads = false;
  bool writes = false;
};

class Channels {
 public:
  // Associates INPUT, OUTPUT and TERMINAL.
  explicit Channels(engine::Machine& machine);

  // INPUT or OUTPUT. False if the file can't be opened.
  bool associate(bool writes, engine::Arguments arguments);
  void close(engine::Value channel);

  // Raises the first error if the value can't name a channel, and the second if that isn't open.
  engine::Channel& opened(engine::Value channel, int bad_name, int not_open);

 private:
  std::shared_ptr<engine::Channel> open(const FileRequest& request, bool writes);
  std::shared_ptr<OpenFile> file_for(const std::string& key, std::string_view text, bool writes);
  std::string key_of(engine::Value channel, int error);
  void attach(engine::Value variable, const std::shared_ptr<OpenFile>& file, const FileRequest& request, bool writes);
  bool is_console(const std::shared_ptr<engine::Channel>& channel);

  engine::Machine& machine_;
  std::map<std::string, std::shared_ptr<OpenFile>> files_;
};

}  // namespace snobol::spitbol
