file(GLOB embedded RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS page/*.css page/*.js)
foreach(file ${embedded})
  tacit_embed(${file})
endforeach()

tacit_library(report
  SOURCES csv.cpp dot.cpp html.cpp html_table.cpp json.cpp latex.cpp latex_text.cpp markdown.cpp svg.cpp text.cpp
  USES tacit_support nlohmann_json::nlohmann_json)
