file(GLOB embedded RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS page/*.css page/*.js)
foreach(file ${embedded})
  tacit_embed(${file})
endforeach()

tacit_library(report USES tacit_support nlohmann_json::nlohmann_json)
