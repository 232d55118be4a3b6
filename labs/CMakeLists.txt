tacit_library(labs USES tacit_host tacit_lab_lexer tacit_opt tacit_report pugixml::pugixml ${ZIP_LIBRARY})
