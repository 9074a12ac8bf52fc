export const isComment = (role: string): boolean => /^(c|(line|block|doc)C)omment\b/.test(role);

/** Comments, strings and their like, whose characters are not syntax. */
export const isLiteral = (role: string): boolean =>
  isComment(role) || /^(string|docString|character|attributeValue|regexp|escape)\b/.test(role);
