tacit_library(report
  SOURCES csv.cpp dot.cpp json.cpp latex.cpp markdown.cpp text.cpp
  USES tacit_support nlohmann_json::nlohmann_json)
