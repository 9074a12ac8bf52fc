import { debianFiles, read } from "../files.js";
import { oracleFile, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

export const subject: Subject = {
  oracle: "Jinja2's lexer",
  source: "the templates of Sphinx and Django",
  debian: { files: ["sphinx-common", "python3-django"], oracle: ["python3-jinja2"] },
  samples: () =>
    read([
      ...debianFiles("sphinx-common", /(?:\.html|_t)$/),
      ...debianFiles("python3-django", /\/(?:templates|jinja2)\/.*\.html$/),
    ]),
  // Debian's packages are for its own Python, which may not be the first on the path.
  spans: (samples) => spansFrom(samples, () => ["/usr/bin/python3", oracleFile("jinja_spans.py")]),
  conventions: "The host's text is unchecked, and so are Django's comment blocks, which Jinja2 does not know.",
  limits: [
    "Line statements and other delimiters, which an application can configure, are not known.",
    "Where the dialects differ Jinja decides: Twig's `#{…}` is part of its string, and Nunjucks's `r/…/` is no regexp.",
  ],
  delimiters: [
    ..."\"'\\{}|.\n",
    "{{",
    "}}",
    " {{ ",
    "{%",
    "%}",
    "{#",
    "#}",
    "{% raw %}",
    "{% endraw %}",
    "<a ",
    "<!--",
  ],
};
