// Decides when to compile, and owns the code.
//
// Compiling waits until the interpreter has spent about as long as compiling will take, so a short run pays nothing and
// none pays more than double. The same rule brings a new compilation when more statements have grown hot, or have met
// other types or patterns. There is only ever one piece of code, and it is never patched.
#pragma once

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
  void compile_at_once();
  const std::byte* compile_for_match(const Instruction* instruction);
  const std::byte* compile(const Region& region, const Instruction* focus);
  const std::byte* write_code(const Region& region, const Instruction* focus);

  State& state_;
  Pages memory_;
  Pages stack_memory_;
  Charge charge_;
  std::vector<Instruction*> entrances_;  // Empty while there is no code.
  std::vector<Object*> kept_;
  bool is_running_ = false;
  bool is_refused_ = false;

  std::uint64_t work_ = 0;  // Tanks of fuel that the interpreter has used since the last compilation.
  std::uint64_t next_review_;
  std::uint64_t signature_ = 0;  // Of what the code was made for.
  int compilations_ = 0;
  int eager_compilations_;  // That are still allowed.
  const Instruction* last_focus_ = nullptr;
};

}  // namespace snobol::engine::native
