// A pack is a tree of source text. Its branches name the features that they use, and say how they can be simplified.

export const java = (literals, ...parts) => literals.flatMap((literal, index) => [literal, parts[index] ?? '']);

export const reducible = (part, ...simpler) => ({ part, simpler });
export const optional = (part) => reducible(part, '');
export const feature = (name, part = '') => ({ feature: name, part });

export const joined = (parts, separator = ', ') => parts.flatMap((part, index) => (index ? [separator, part] : [part]));
/** A list from which any item but the first can go. */
export const trailing = (parts) => parts.map((part) => optional([', ', part]));

/** Visits the tree in reading order, with each branch that `reductions` has replaced by its simpler form. */
export function walk(part, reductions, visit) {
  if (Array.isArray(part)) for (const child of part) walk(child, reductions, visit);
  else if (reductions.has(part)) walk(reductions.get(part), reductions, visit);
  else {
    visit(part);
    if (typeof part === 'object') walk(part.part, reductions, visit);
  }
}

/** Indents the lines of a case file by their braces. */
export function indent(text) {
  let depth = 0;
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  const indented = lines.map((line) => {
    const code = line.trim();
    if (code.startsWith('}')) depth--;
    const margin = '    '.repeat(depth);
    if (code.endsWith('{')) depth++;
    return `${margin}${code}\n`;
  });
  return indented.join('');
}
