import { debianFiles, read } from "../files.js";
import { oracleFile, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "Ripper",
  source: "Ruby's standard library",
  debian: { files: ["libruby3.1"], oracle: ["ruby"] },
  samples: () => read(debianFiles("libruby3.1", /\.rb$/).filter((_, index) => index % 4 === 0)),
  spans: (samples) => spansFrom(samples, () => ["ruby", oracleFile("spans.rb")]),
  conventions: "Symbols may count as keywords, since `atom` is one. The text after `__END__` is unchecked.",
  limits: [
    "Local variables are not tracked, so `a /b` and `a <<B` start a regexp and a heredoc even if `a` is one.",
    "Reindenting moves the first line of a heredoc if it starts at the margin.",
    "A `/` regexp spans lines only if it has the flag `x` or starts with a line break.",
  ],
  delimiters: [..."\"'`/\\#{}()|?: \n", "#{", "%q(", "%r{", "<<A", "<<~A", "\nA\n", "\n=begin", "\n=end", "def a(b="],
};
