// An .xlsx file is a zip of XML: a part for each sheet, and one for the strings that they share.
#include <fmt/core.h>
#include <zip.h>

#include <memory>
#include <pugixml.hpp>

#include "labs/sheets/sheet.h"
#include "support/failure.h"
#include "support/files.h"
#include "support/text.h"

namespace tacit::labs {
namespace {

constexpr std::size_t column_limit = 16384;

// Says whether there is such a part.
bool load_part(zip_t* archive, const std::string& part, pugi::xml_document& document,
               const std::string& name) {
  zip_stat_t facts;
  if (zip_stat(archive, part.c_str(), 0, &facts) != 0) return false;
  if (facts.size > file_size_limit)
    throw Failure(fmt::format("{} holds a sheet of more than 64 MB", name));
  std::string bytes(facts.size, '\0');
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen(archive, part.c_str(), 0),
                                                                zip_fclose);
  if (!file || zip_fread(file.get(), bytes.data(), bytes.size()) != std::ssize(bytes) ||
      !document.load_buffer(bytes.data(), bytes.size(),
                            pugi::parse_default | pugi::parse_ws_pcdata_single)) {
    throw Failure(fmt::format("{} is a damaged workbook", name));
  }
  return true;
}

// Text with mixed fonts comes in runs.
std::string text_of(pugi::xml_node string) {
  std::string text = string.child_value("t");
  for (const pugi::xml_node run : string.children("r")) text += run.child_value("t");
  return text;
}

std::vector<std::string> cells_of(pugi::xml_node row, const std::vector<std::string>& shared) {
  std::vector<std::string> cells;
  for (const pugi::xml_node cell : row.children("c")) {
    std::size_t column = 0;
    for (const char* letter = cell.attribute("r").value(); *letter >= 'A' && column < column_limit;
         ++letter) {
      column = column * 26 + (*letter - 'A' + 1);
    }
    cells.resize(std::max(cells.size() + 1, std::min(column, column_limit)));
    const std::string_view type = cell.attribute("t").value();
    const std::size_t index = cell.child("v").text().as_uint();
    const std::string text = type == "inlineStr"                    ? text_of(cell.child("is"))
                             : type == "s" && index < shared.size() ? shared[index]
                                                                    : cell.child_value("v");
    cells.back() = trimmed(text);
  }
  return cells;
}

}  // namespace

Reading read_workbook(std::string_view bytes, const std::string& name) {
  zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(
      zip_open_from_source(source, ZIP_RDONLY, nullptr), zip_discard);
  if (!archive) {
    zip_source_free(source);
    throw Failure(fmt::format("{} is a damaged workbook", name));
  }
  pugi::xml_document document;
  std::vector<std::string> shared;
  if (load_part(archive.get(), "xl/sharedStrings.xml", document, name)) {
    for (const pugi::xml_node string : document.document_element().children("si"))
      shared.push_back(text_of(string));
  }
  Reading reading;
  for (int sheet = 1;
       load_part(archive.get(), fmt::format("xl/worksheets/sheet{}.xml", sheet), document, name);
       ++sheet) {
    std::size_t previous = SIZE_MAX - 1;
    for (const pugi::xml_node row :
         document.document_element().child("sheetData").children("row")) {
      const std::size_t number = row.attribute("r").as_ullong(previous + 1);
      if (number != previous + 1) add_row(reading, number, {});
      add_row(reading, previous = number, cells_of(row, shared));
    }
  }
  return reading;
}

}  // namespace tacit::labs
