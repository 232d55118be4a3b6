// A file of XML, whose nodes know their places in it.
#pragma once

#include <pugixml.hpp>

#include "support/diagnostics.h"

namespace tacit::labs {

bool is_xml(const SourceFile& file);

class XmlFile {
 public:
  explicit XmlFile(const SourceFile& file);  // throws Mistake

  pugi::xml_node root() const { return document_.document_element(); }
  Location place(pugi::xml_node node) const { return place(node.offset_debug()); }

  // JFLAP 8 keeps each part in a <structure> of some type, at any depth.
  pugi::xml_node jflap_part(std::string_view type) const;

 private:
  Location place(std::ptrdiff_t offset) const;

  const SourceFile& file_;
  pugi::xml_document document_;
};

}  // namespace tacit::labs
