// One connection to SQLite, held to the limits of the run. SQL is a second language in the program's hands, and has its
// own ways to loop, fill memory, open files and pass addresses; each is closed here.
#pragma once

#include <sqlite3.h>

#include <algorithm>
#include <set>
#include <utility>

#include "dialects/snobol4_family/modules/module.hpp"

class Database {
 public:
  Database() = default;
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database() { close(); }

  // For as long as one exists, SQLite works for this call. Its limit on memory is the whole process's, so that is
  // lifted again afterwards.
  class Use {
   public:
    Use(Database& database, snobol_call* call) : database_(database) {
      constexpr std::size_t largest = std::size_t{1} << (8 * sizeof(std::size_t) - 2);
      database.call_ = call;
      sqlite3_hard_heap_limit64(
          static_cast<sqlite3_int64>(std::clamp<std::size_t>(call->free_memory(call), 1, largest)));
    }
    Use(const Use&) = delete;
    Use& operator=(const Use&) = delete;
    ~Use() {
      sqlite3_hard_heap_limit64(0);
      database_.call_ = nullptr;
    }

   private:
    Database& database_;
  };

  // Needs a Use.
  int open(const std::string& name) {
    const bool is_file = !name.empty() && name != ":memory:";
    is_confined_ = call_->confined != 0;
    const char* place = is_file ? call_->system_path(call_, name.c_str()) : ":memory:";
    if (place == nullptr) return SQLITE_CANTOPEN;
    // SQLite reads a name that starts with "file:" as a URI, which can choose another file system.
    const std::string path = is_confined_ && is_file && *place != '/' ? std::string("./") + place : place;
    if (is_confined_) register_file_system();
    const int status = sqlite3_open_v2(path.c_str(), &connection_, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
                                       is_confined_ ? file_system_name_.c_str() : nullptr);
    return status == SQLITE_OK ? restrict_connection() : status;
  }

  // Its statements end with it, so that no lock outlives it.
  void close() {
    for (sqlite3_stmt* statement : std::exchange(statements, {})) sqlite3_finalize(statement);
    sqlite3_close(std::exchange(connection_, nullptr));
    if (!file_system_name_.empty()) sqlite3_vfs_unregister(&file_system_);
    file_system_name_.clear();
  }

  sqlite3* connection() const { return connection_; }  // Null once it is closed.

  std::set<sqlite3_stmt*> statements;

 private:
  // The system's file system, with a check of each name. Names come not only from the program's SQL but from inside
  // files: a journal can name another, which SQLite then deletes.
  struct FileSystem : sqlite3_vfs {
    sqlite3_vfs* plain;
    Database* owner;

    // SQLite closes a connection outside any call, and then touches only files that it has open.
    static sqlite3_vfs* if_allowed(sqlite3_vfs* base, const char* path) {
      const auto& self = *static_cast<FileSystem*>(base);
      snobol_call* call = self.owner->call_;
      if (path == nullptr) return nullptr;
      if (self.owner->allowed_.contains(path)) return self.plain;
      if (call == nullptr || call->system_path(call, path) == nullptr) return nullptr;
      self.owner->allowed_.insert(path);
      return self.plain;
    }
  };

  void register_file_system() {
    sqlite3_vfs* plain = sqlite3_vfs_find(nullptr);
    file_system_ = {*plain, plain, this};
    file_system_name_ = "snobol-" + std::to_string(reinterpret_cast<std::uintptr_t>(this));
    file_system_.zName = file_system_name_.c_str();
    file_system_.xOpen = [](sqlite3_vfs* self, const char* path, sqlite3_file* file, int flags, int* granted) {
      sqlite3_vfs* system = FileSystem::if_allowed(self, path);
      file->pMethods = nullptr;
      return system != nullptr ? system->xOpen(system, path, file, flags, granted) : SQLITE_CANTOPEN;
    };
    file_system_.xDelete = [](sqlite3_vfs* self, const char* path, int syncs) {
      sqlite3_vfs* system = FileSystem::if_allowed(self, path);
      return system != nullptr ? system->xDelete(system, path, syncs) : SQLITE_IOERR_DELETE;
    };
    file_system_.xAccess = [](sqlite3_vfs* self, const char* path, int flags, int* answer) {
      sqlite3_vfs* system = FileSystem::if_allowed(self, path);
      *answer = 0;
      return system != nullptr ? system->xAccess(system, path, flags, answer) : SQLITE_OK;
    };
    sqlite3_vfs_register(&file_system_, 0);
  }

  int restrict_connection() {
    sqlite3_db_config(connection_, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
    sqlite3_db_config(connection_, SQLITE_DBCONFIG_ENABLE_LOAD_EXTENSION, 0, nullptr);
    sqlite3_db_config(connection_, SQLITE_DBCONFIG_ENABLE_FTS3_TOKENIZER, 0, nullptr);
    const int status =
        is_confined_ ? sqlite3_exec(connection_, "PRAGMA temp_store = MEMORY", nullptr, nullptr, nullptr) : SQLITE_OK;
    sqlite3_set_authorizer(connection_, authorize, this);
    sqlite3_progress_handler(connection_, operations_in_turn, must_stop, this);
    sqlite3_busy_handler(connection_, wait_for_lock, this);
    return status;
  }

  // fts3_tokenizer takes an address, a mapped file that shrinks raises a signal, and the other pragmas act on the whole
  // process. VACUUM attaches a database with no name.
  static int authorize(void* self, int action, const char* first, const char* second, const char* /*schema*/,
                       const char* /*trigger*/) {
    const auto is_like = [](const char* text, const char* pattern) {
      return text != nullptr && sqlite3_strlike(pattern, text, 0) == 0;
    };
    const bool is_confined = static_cast<Database*>(self)->is_confined_;
    bool is_denied = action == SQLITE_FUNCTION && is_like(second, "fts3_tokenizer");
    if (action == SQLITE_PRAGMA) {
      is_denied = is_like(first, "%heap_limit") || is_like(first, "%store_directory") || is_like(first, "mmap_size") ||
                  (is_confined && (is_like(first, "temp_store") || is_like(first, "threads")));
    }
    if (action == SQLITE_ATTACH) is_denied = is_confined && (first == nullptr || is_like(first, "file:%"));
    return is_denied ? SQLITE_DENY : SQLITE_OK;
  }

  static int must_stop(void* self) {
    snobol_call* call = static_cast<Database*>(self)->call_;
    return call != nullptr && call->may_go_on(call, operations_in_turn) == 0 ? 1 : 0;
  }

  // Another process's lock is waited for, for five seconds.
  static int wait_for_lock(void* self, int turns) {
    constexpr int milliseconds = 10;
    snobol_call* call = static_cast<Database*>(self)->call_;
    if (turns * milliseconds >= 5000 || call == nullptr || call->may_go_on(call, 1) == 0) return 0;
    sqlite3_sleep(milliseconds);
    return 1;
  }

  static constexpr int operations_in_turn = 1000;

  sqlite3* connection_ = nullptr;
  snobol_call* call_ = nullptr;
  bool is_confined_ = false;
  FileSystem file_system_ = {};
  std::string file_system_name_;  // Empty unless it is registered.
  std::set<std::string> allowed_;
};
