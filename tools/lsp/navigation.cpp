#include "tools/lsp/features.hpp"

namespace snobol::lsp {
namespace {

std::vector<Site> sites_of(const View& view, const std::vector<const Mention*>& mentions) {
  std::vector<Site> sites;
  for (const Mention* mention : mentions) {
    if (!view.analysis.files[mention->site.file].uri.empty()) sites.push_back(mention->site);
  }
  return sites;
}

}  // namespace

std::vector<Site> definitions_at(const View& view, Place place) {
  const Mention* mention = view.analysis.mention_at(view.file, place);
  if (mention == nullptr) return {};
  const std::vector<const Mention*> bodies = view.analysis.definitions_of(Role::label, mention->entry);
  return sites_of(view, bodies.empty() ? view.analysis.definitions_of(mention->role, mention->name) : bodies);
}

std::vector<Site> references_at(const View& view, Place place, bool with_definitions) {
  const Mention* mention = view.analysis.mention_at(view.file, place);
  if (mention == nullptr) return {};
  std::vector<const Mention*> mentions = view.analysis.mentions_of(mention->role, mention->name);
  if (!with_definitions) std::erase_if(mentions, [](const Mention* one) { return one->defines; });
  return sites_of(view, mentions);
}

std::vector<const Mention*> outline_of(const View& view) {
  std::vector<const Mention*> outline;
  for (const Mention& mention : view.analysis.mentions) {
    if (mention.defines && mention.site.file == view.file) outline.push_back(&mention);
  }
  return outline;
}

}  // namespace snobol::lsp
