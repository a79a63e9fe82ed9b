const TOKEN = /(?<atom>\[[^[\]*]+\]|Cl|Br|[BCNOPSFIbcnops])|(?<ring>%\d\d|\d)|(?<bond>[-=#:/\\])|[^]/g;

/** The kinds of token that may come next. */
const MAY_FOLLOW: Record<string, string[]> = {
  start: ["atom"],
  atom: ["atom", "ring", "bond", "(", ")", "."],
  ring: ["atom", "ring", "bond", "(", ")", "."],
  bond: ["atom", "ring"],
  "(": ["atom", "bond"],
  ")": ["atom", "ring", "bond", "(", ")", "."],
  ".": ["atom"],
};

/**
 * What is wrong with the punctuation of a SMILES, if anything. openchemlib skips stray characters and open
 * branches, so a SMILES that was cut short would pass for a smaller molecule.
 */
export function syntaxFault(smiles: string): string | undefined {
  let last = "start";
  let depth = 0;
  for (const { 0: token, groups, index } of smiles.matchAll(TOKEN)) {
    const kind = ["atom", "ring", "bond"].find((name) => groups?.[name]) ?? token;
    depth += kind === "(" ? 1 : kind === ")" ? -1 : 0;
    if (depth < 0 || !MAY_FOLLOW[last].includes(kind)) {
      return `unexpected ${JSON.stringify(token)} at character ${index + 1}`;
    }
    last = kind;
  }
  if (depth > 0) return 'a "(" is never closed';
  return last === "bond" || last === "." ? `it ends in a ${last === "." ? "dot" : "bond"}` : undefined;
}
