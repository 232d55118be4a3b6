#include "labs/reading/xml.h"

#include <algorithm>

#include "support/paths.h"
#include "support/text.h"

namespace tacit::labs {

bool is_xml(const SourceFile& file) {
  const std::string_view text = trimmed(file.text());
  return text.starts_with("<?xml") ||
         (text.starts_with("<!--") && text.find("<structure") != std::string_view::npos) ||
         text.starts_with("<structure>\n") || text.starts_with("<structure><") ||
         text.starts_with("<structure ") || is_among(extension_of(file.name()), ".jff .jflap");
}

XmlFile::XmlFile(const SourceFile& file) : file_(file) {
  const pugi::xml_parse_result parsed = document_.load_buffer(
      file.text().data(), file.text().size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
      pugi::encoding_utf8);
  if (!parsed)
    throw Mistake{place(parsed.offset),
                  std::string("this XML is damaged: ") + parsed.description()};
}

pugi::xml_node XmlFile::jflap_part(std::string_view type) const {
  return document_.find_node([&](pugi::xml_node node) {
    return std::string_view(node.name()) == "structure" && node.attribute("type").value() == type;
  });
}

Location XmlFile::place(std::ptrdiff_t offset) const {
  const auto at = std::uint32_t(std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(file_.text())));
  return {&file_, at, at};
}

}  // namespace tacit::labs
