export interface VersionRange {
  /** For a reader: as its author wrote it, or in words where that is cryptic. Empty for a range that takes anything. */
  text: string;
  accepts(version: string): boolean;
  /** The versions that it names, at which `accepts` may change its answer. */
  bounds: string[];
}

export const ANY_VERSION: VersionRange = { text: '', accepts: () => true, bounds: [] };

export function allOf(ranges: VersionRange[]): VersionRange {
  const limiting = ranges.filter((range) => range !== ANY_VERSION);
  if (limiting.length <= 1) return limiting[0] ?? ANY_VERSION;
  return {
    text: limiting.map((range) => range.text).join(' '),
    accepts: (version) => limiting.every((range) => range.accepts(version)),
    bounds: limiting.flatMap((range) => range.bounds),
  };
}

export function anyOf(ranges: VersionRange[]): VersionRange {
  if (ranges.includes(ANY_VERSION)) return ANY_VERSION;
  return {
    text: ranges.map((range) => range.text).join(' or '),
    accepts: (version) => ranges.some((range) => range.accepts(version)),
    bounds: ranges.flatMap((range) => range.bounds),
  };
}
