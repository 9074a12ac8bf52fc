// What tells a sentence's full stop from an abbreviation's. Before a small letter no full stop ends a sentence, so
// only abbreviations that stand before capitals or numbers are listed.

export interface Lexicon {
  /** Their full stop ends a sentence only before a starter. One in small letters also stands for its capitalized form. */
  readonly abbreviations: ReadonlySet<string>;
  /** Their full stop ends no sentence before a number. */
  readonly beforeNumbers: ReadonlySet<string>;
  /** Words that have a capital only at the start of a sentence. */
  readonly starters: ReadonlySet<string>;
  /** Whether "3." is an ordinal. */
  readonly dottedOrdinals: boolean;
}

const COMMON = ["Mr Mrs Ms Dr Prof St cf vs", "no nr p pp vol fig art ca tel", ""];

const LANGUAGES: Readonly<Record<string, readonly string[]>> = {
  en: [
    "Mx Messrs Rev Fr Hon Gen Col Maj Capt Lt Sgt Cpl Adm Cmdr Gov Sen Rep Pres Supt Det Insp Mt Ft Jr Sr Bros v viz esp incl",
    "nos vols figs ch chap sec sect eq eqn ed op para ref ext approx est c al Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec Rs",
    "A An The This That These Those There Here I He She It We You They His Her Its Our Your Their My And But Or So Yet Then " +
      "However If When While What Why How Who Where In On At As For After Before Not Now Some Many Most All Did Is Are Was Please",
  ],
  de: [
    "Hr Fr Dipl Ing med bzw vgl ggf evtl inkl zzgl sog bspw geb gem z d u s v",
    "abs abb bd kap ziff rd Jan Feb Aug Sept Okt Nov Dez",
    "Der Die Das Ein Eine Er Sie Es Wir Ich Du Man Und Aber Dann Danach Doch Dort Wenn Was Wie Im In Am",
  ],
  fr: [
    "MM Mme Mlle Mgr Pr Ste av apr ex",
    "chap env t",
    "Il Elle Ils Elles Nous Vous Je On Ce Cette Les Un Une Mais Et Puis",
  ],
  es: [
    "Sr Sra Srta Sres Dra Dña Lic Ing Sto Sta Avda Gral ej EE",
    "pág págs núm cap aprox",
    "El Ella Los Las Un Una Pero Es En Yo",
  ],
  it: ["sig dott avv ing prof on Sigg es", "pag n cap", "Il Lo Gli Un Una Ma Poi Io Lui Lei Non"],
  pt: ["Sr Sra Srta Dra Eng Exmo Exma Av Sto Sta ex", "pág núm n cap", "O Os As Um Uma Ele Ela Mas Eu Não"],
  nl: ["dhr mevr mr dr drs ir ing prof bijv bv", "blz", "Het Een Hij Zij Ik Wij Maar Dit Dat Er"],
  ru: [
    "г гг ул им проф акад тов св пр пер т е см напр",
    "с стр рис д кв ок табл",
    "Он Она Они Мы Я Это Но А В На Потом",
  ],
};

const DOTTED_ORDINALS = "de cs da et fi hr hu is lv nb nn no pl sk sl sr tr";

export function lexiconFor(language = "en", extra: readonly string[] = []): Lexicon {
  if (!Array.isArray(extra) || extra.some((word) => typeof word !== "string")) {
    throw new TypeError('abbreviations must be a list of strings, such as ["Dept."]');
  }
  const [abbreviations, beforeNumbers, starters] = COMMON.map((common, index) =>
    `${common} ${LANGUAGES[language]?.[index] ?? ""}`.split(" ").filter(Boolean),
  );
  return {
    abbreviations: withCapitals([...abbreviations, ...extra.flatMap((entry: string) => entry.split(/[.\s]+/))]),
    beforeNumbers: withCapitals(beforeNumbers),
    starters: new Set(starters),
    dottedOrdinals: DOTTED_ORDINALS.split(" ").includes(language),
  };
}

function withCapitals(words: readonly string[]): Set<string> {
  return new Set(words.flatMap((word) => [word, word.charAt(0).toUpperCase() + word.slice(1)]));
}
