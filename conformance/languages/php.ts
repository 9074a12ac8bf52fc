import { debianFiles, read } from "../files.js";
import { oracleFile, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

const packages = ["php-twig", "php-symfony-console", "php-parser"];

export const subject: Subject = {
  oracle: "token_get_all",
  source: "Twig, Symfony's console and PHP-Parser",
  debian: { files: packages, oracle: ["php-cli"] },
  samples: () => packages.flatMap((name) => read(debianFiles(name, /\.php$/), 600_000)),
  spans: (samples) => spansFrom(samples, () => ["php", oracleFile("spans.php")]),
  conventions: "The text outside PHP's tags is unchecked.",
  limits: [
    "`<?` without `php` opens code only before a space or a variable.",
    "What follows `__halt_compiler();` is read as code.",
  ],
  delimiters: [
    ..."\"'`\\{}()$#\n",
    "<?php ",
    "<?=",
    "?>",
    "//",
    "/*",
    "*/",
    "{$",
    "<<<A\n",
    "\nA",
    "if (",
    "fn(",
    "<a ",
  ],
};
