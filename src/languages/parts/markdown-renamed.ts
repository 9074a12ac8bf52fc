// Former names of Markdown's rules and modes, which `derive` still accepts.
import type { Renamed } from "../../grammar/renamed.js";
import { list } from "./common.js";

/** Turns "successor: former names" round. */
const successors = (table: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(table).flatMap(([name, former]) => list(former).map((old) => [old, name])));

/** Each kind of container had its own copy of these modes. */
const perContainer = (suffix: string): string => `top${suffix} list${suffix} quote${suffix}`;

const moved = `
  otherwise deepIndentation byteOrderMark bullet itemLine itemIndent tabbedIndent itemEnd frontMatter thematicBreak item task blankLine indentation quote
  footnote definition atoms plainSpans linkEnd markup text literal leave space
`;

export const renamed: Renamed = {
  modes: successors({
    main: "afterItem topAfterItem topLine dashes",
    block: `${perContainer("Block")} blockStart newItem`,
    paragraph: `${perContainer("Paragraph")} topParagraphLine paragraphEnd continuation`,
    openers: `${perContainer("Openers")} leaves declarations`,
    fence: perContainer("Fence"),
    html: perContainer("Html"),
    rawHtml: perContainer("RawHtml"),
    comment: `${perContainer("Comment")} ${perContainer("CommentText")}`,
    itemStart: "quotedItem",
    item: "bulletLine bulletParagraphLine itemLine itemParagraphLine quotedItemLine quotedItemParagraphLine",
  }),
  rules: {
    ...Object.fromEntries(list(moved).map((name) => [name, name])),
    ...successors({
      block: "topBlock",
      openers: `${perContainer("Openers")} leaves`,
      item: "outerItem innerItem tabbedItem quotedItem innerMarker",
      itemLine: "bulletLine quotedItemLine",
      task: "notTask",
      quote: "blockStart",
      underline1: "paragraphEnd",
      deepIndentation: "continuation topParagraph",
      declaration: "declarations",
      commentText: "commentLine",
      frontMatter: "dashes frontMatterLine",
      definitionColon: "definitionBreak",
      strong: "strongEmphasis",
      emphasisStart: "emphasisWithMarkup",
      emphasisUnderscoreStart: "emphasisUnderscoreWithMarkup",
      strongStart: "strongWithMarkup strongEmphasisWithMarkup",
      strongUnderscoreStart: "strongUnderscoreWithMarkup",
      strikethroughStart: "strikethroughWithMarkup",
      linkStart: "spanLink",
      url: "spanUrl",
      label: "spanLabel",
      text: "spanText",
    }),
  },
};
