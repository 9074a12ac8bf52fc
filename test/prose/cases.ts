// Model-labelled cases.

/** Texts that are one token, by role. */
export const whole: Record<string, string[]> = {
  word: [
    ..."don't l’été mother-in-law COVID-19 B2B snake_case 21st 1990s col·lecció п'ять кто-то λόγος Straße".split(" "),
    ..."हिन्दी தமிழ் مَدْرَسَة צה״ל ინგლისური Ինչո՞ւ 한국어 ภาษาไทย 東京タワー 𐐀𐐨𐐩".split(" "),
    ...["cafe\u0301s", "hy\u00adphen", "می\u200cروم"],
  ],
  "word.initial": ["J.", "Ж.", "E\u0301.", "U.S.A.", "e.g.", "т.е.", "J.-P."],
  number: "7 -7 −0.5 .5 +3 1,234.5 1.234,5 1'000 6.02e23 1.2.10 10.10.10.10 ١٢٣٫٥ ४२ 𝟜𝟚 1\u202f000".split(" "),
  "literal.date": "2024-02-29 2023-02-29 3/4/24 31.12.1999 01.02.03 ٢٠٢٤/٠٣/٠٥ 2024-03-05T10:30:00.5+01:00".split(" "),
  "literal.time": ["9:05", "23:59:59.25", "25:61", "5pm", "5 p.m.", "11:30\u202fAM", "१०:३०"],
  "url.email": ["a@example.org", "first.o'last+tag@mail.example.co.uk", "иван@пример.рф", "J.Doe_1@a-b.example"],
  url: [
    ...["https://example.org", "HTTP://user@example.org:80/a_(b)?c[]=1&d#e", "www.example.de/ü", "example.com/a/"],
    ...["mailto:a@example.org", "file:///tmp/a.txt", "git+ssh://example.org/a", "http://[2001:db8::1]/"],
  ],
  punctuation: ["...", "…", "?!", "--", "«", "।"],
  symbol: ["€", "+", "👩🏽‍🔬", "🇳🇿", "\ud800"],
};

/** A bar or a space stands between tokens. */
export const splits = [
  "'|quoted|' dogs|' pre|- and|--|so well|—|no",
  "3|-|5 10:00|-|11:30 5|km 3.5|kg $|-4 (|-4|) 12|% 1999|. 1|, 2|, 5 amps",
  "J.R.R.|Tolkien Dr|. end|.|Next example|.|community",
  "(|https://example.org/a|)|. <|https://example.org|> “|www.example.org/a?b|”|, https://example.org/a_(b)|)|!",
  "https://example.org/a|... '|https://example.org/it's|' https://example.org|—|so example.com|? http|:|/|/",
  "a@example.org|. <|a@example.org|> a|@|b @|name 请写信给|a@example.org|。 a@example.org|으로",
];

/** A bar stands between sentences. */
export const sentenceCases: [string, object?][] = [
  ["It rained. |Did it? |Yes! |3 roads closed. no matter"],
  ["Dr. Okafor met Mrs. Lind on Elm St. |They talked."],
  ["J. R. Hale and Anna K. Roth left the U.S. |Then the U.S. Senate met."],
  ["So did I. |We left at 5 p.m. |Nora stayed until 9 p.m. Friday."],
  ["See Fig. 3 and pp. 4-6, e.g. The Tides. |I said no. |Nobody heard."],
  ["Pens, ink, etc. are here. |Bring tape, etc. |Glue is not needed."],
  ['"Why?" she asked. |"Because." |He left. |(It was late.) |Rain fell.'],
  ["Well... maybe. |He waited… |Nothing came. |But... I tried . . . and failed. . . . |So it goes."],
  ["It cost 3.50 at example.com. |Open notes.txt now.[2] |Really?! |iPhones do."],
  ["You and I. |Nora met Carl I. Berg in a play by I. Lund."],
  ["SALEM, N.J. — A bridge closed."],
  ["1. Wash it. |2. Dry it."],
  ["A title\n\n|a line\nand its rest\r\n \r\n|Ask Dr.\u2029|Who"],
  ["one\r\ntwo"],
  ["one\r\n|two", { lineBreaks: true }],
  ["Ask the Dept. |Head."],
  ["Ask the Dept. Head.", { abbreviations: ["dept."] }],
  ["Am 3. Oktober kam z. B. Hr. Brandt. |„Gut.“ |Er ging um 3. |Dann war Ruhe.", { locale: "de" }],
  ["« Tu viens ? » dit M. Roux. |« Oui. » |Mme. Roux sourit !", { locale: "fr" }],
  ["Llegó la Sra. Ruiz. |¿Dónde está? |¡Aquí!", { locale: "es" }],
  ["— Куда? — спросил А. С. Орлов. |Он жил на ул. Мира.", { locale: "ru" }],
  ["Πού είσαι; |Εδώ. |One; two."],
  ["यह घर है। |वह कौन है? |ठीक॥"],
  ["أين أنت؟ |یہ گھر ہے۔ |نعم. |لا."],
  ["Բարև։ |ሰላም ነው። |ეს სახლია. |ის დიდია."],
  ["下雨了。|“走吧！”|他说。|「はい。」と言った。|好!|行"],
];
