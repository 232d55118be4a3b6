// What the files that write a page share. This is private to the folder.
#pragma once

#include <unordered_map>

#include "report/document.h"

namespace tacit::report {

// Safe both between tags and in a quoted attribute.
std::string html_text(std::string_view text);

// The id of each heading, by its words.
using Anchors = std::unordered_map<std::string, std::string>;

std::string html_table(const Table& table, const Anchors& anchors);

}  // namespace tacit::report
