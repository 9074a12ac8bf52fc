# Prints the spans in R's own parse data for each file. The files are parsed and never evaluated.
invisible(Sys.setlocale("LC_CTYPE", "C.UTF-8"))
keywords <- c("IF", "ELSE", "FOR", "IN", "WHILE", "REPEAT", "BREAK", "NEXT", "FUNCTION", "NULL_CONST", "'\\\\'")

for (path in commandArgs(trailingOnly = TRUE)) {
  # The parser's columns count a tab as up to eight, and a character beyond 16 bits as one.
  lines <- strsplit(readChar(path, file.size(path), useBytes = TRUE), "\n", fixed = TRUE)[[1]]
  lines <- gsub("[\U{10000}-\U{10FFFF}]", "xx", gsub("[\t\r]", " ", lines))
  data <- tryCatch(getParseData(parse(text = lines, keep.source = TRUE)), error = function(error) NULL)
  if (is.null(data)) {
    cat("null\n")
    next
  }
  kind <- rep(NA, nrow(data))
  kind[data$token == "COMMENT"] <- "comment"
  kind[data$token == "STR_CONST" | data$terminal & grepl("^[\"']", data$text)] <- "string"
  kind[data$token == "NUM_CONST"] <- "keyword"
  kind[data$token == "NUM_CONST" & grepl("^[0-9.]", data$text)] <- "number"
  kind[data$token %in% keywords | data$token == "SYMBOL_FUNCTION_CALL" & data$text == "return"] <- "keyword"
  starts <- cumsum(c(0, nchar(lines) + 1))
  spans <- sprintf(
    '{"kind":"%s","from":%d,"to":%d}',
    kind, starts[data$line1] + data$col1 - 1, starts[data$line2] + data$col2
  )
  cat("[", paste(spans[!is.na(kind)], collapse = ","), "]\n", sep = "")
}
