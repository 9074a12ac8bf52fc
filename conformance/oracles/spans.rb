# Prints the spans that Ripper, Ruby's own lexer, finds in each file. The files are parsed and never run.
require "json"
require "ripper"

OPENERS = %i[tstring_beg heredoc_beg backtick qwords_beg words_beg qsymbols_beg symbols_beg].freeze
KINDS = {
  comment: "comment", embdoc_beg: "comment", embdoc: "comment", embdoc_end: "comment", CHAR: "string",
  int: "number", float: "number", rational: "number", imaginary: "number", kw: "keyword",
}.freeze

def spans_of(text)
  return nil unless Ripper.sexp(text)

  lines = text.lines
  units = ->(part) { part.scrub.encode("UTF-16LE").bytesize / 2 }
  starts = lines.each_with_object([0]) { |line, all| all << all.last + units.(line) }
  spans = []
  open = []
  before = nil
  Ripper.lex(text).each do |(line, column), event, token, state|
    type = event.to_s.delete_prefix("on_").to_sym
    from = starts[line - 1] + units.(lines[line - 1].byteslice(0, [column, 0].max))
    span = { kind: KINDS[type], from: from, to: from + units.(token.dup.force_encoding("UTF-8")) }
    if type == :backtick && !state.allbits?(Ripper::EXPR_BEG) && %w[def . :].include?(before)
      next
    elsif type == :heredoc_beg || type == :heredoc_end
      span[:kind] = "string"
    elsif OPENERS.include?(type) || (type == :symbeg && token != ":")
      open << span[:kind] = "string"
    elsif type == :regexp_beg
      open << span[:kind] = "regexp"
    elsif type == :embexpr_beg
      open << "string"
    elsif type == :embexpr_end
      open.pop
    elsif %i[tstring_content words_sep ignored_sp].include?(type)
      span[:kind] = open.last || "string"
    elsif %i[tstring_end regexp_end label_end].include?(type)
      span[:kind] = open.pop
      span[:to] -= 1 if type == :label_end
    elsif type == :__end__
      span.update(kind: "unchecked", to: starts.last)
    elsif before == ":" && spans.last&.fetch(:maybe, false) && spans.last[:to] == from
      span.update(kind: "keyword", maybe: true)
    elsif type == :symbeg
      span.update(kind: "keyword", maybe: true)
    elsif type == :kw && token != "self" && state.allbits?(Ripper::EXPR_ENDFN)
      span[:kind] = nil # The name of a method, as in `def end`.
    end
    spans << span if span[:kind]
    before = token unless type == :sp
  end
  spans
end

ARGV.each { |path| puts JSON.generate(spans_of(File.read(path, encoding: "UTF-8"))) }
