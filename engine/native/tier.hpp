// Decides when to compile, and owns the code.
//
// Compiling waits until the interpreter has spent a good part of the time that compiling will take, so a short run pays
// nothing. By the same rule, statements that grow hot later get a piece of code of their own; and all the pieces are
// replaced by one when statements have met other types or patterns, or the run is long. No code is ever patched.
#pragma once

#include <list>

#include "engine/native/pages.hpp"
#include "engine/native/region.hpp"
#include "engine/native/workspace.hpp"

namespace snobol::engine::native {

class Tier final : public Workspace {
 public:
  Tier(State& state, bool is_eager);

  Exit run(const Instruction* first) override;
  void note_work(bool may_compile) override;
  void discard() override;
  std::span<Object* const> kept_objects() const override { return kept_; }

 private:
  bool may_compile() const;
  bool is_eager() const { return eager_compilations_ > 0; }
  void review();
  bool is_paid_for(std::uint64_t cost);  // If it isn't, the next review is no later than when it will be.
  bool add_piece();                      // Like the next, false if it has left the code as it was.
  bool replace_code();
  void compile_at_once();
  const std::byte* compile_for_match(const Instruction* instruction);
  const std::byte* compile_all(const Instruction* focus);
  void release_code();
  const std::byte* compile(const Region& region, const Instruction* focus);
  const std::byte* write_code(const Region& region, const Instruction* focus);

  State& state_;
  std::list<Pages> pieces_;
  Pages stack_memory_;
  Charge charge_;
  std::size_t bytes_ = 0;                // Of the pieces and the stack.
  std::vector<Instruction*> entrances_;  // Empty while there is no code.
  std::vector<Object*> kept_;
  bool is_running_ = false;
  bool is_refused_ = false;

  std::uint64_t work_ = 0;  // Tanks of fuel that the interpreter has used since the last compilation.
  std::uint64_t next_review_;
  std::uint64_t tanks_in_pieces_ = 0;
  std::uint64_t replacement_cost_ = 0;  // When it was last worked out.
  std::uint64_t signature_ = 0;         // Of what the first piece was made for.
  int replacements_ = 0;
  int eager_compilations_;  // That are still allowed.
  const Instruction* last_focus_ = nullptr;
};

}  // namespace snobol::engine::native
