import { compareText, groupBy, unique } from '../../collections.js';
import type { MethodGraph } from '../../graph/types.js';
import { modsOf, openFindings } from '../findings.js';
import { pictureOf } from '../graph/picture.js';
import type { Finding, Report } from '../types.js';
import { accountOf } from '../words/account.js';
import type { Wording } from '../words/wording.js';
import type { PageData } from './types.js';

const placeOf = ({ target }: Finding): string => `${target?.class}.${target?.member}`;

const indexesOf = (keys: readonly string[]): Map<string, number> => new Map(keys.map((key, index) => [key, index]));

export function pageDataOf({ findings }: Report, graphs: readonly MethodGraph[], words: Wording): PageData {
  const methods = mostContestedFirst(graphs, findings);
  const sortKey = (id: string) => words.mod(id).toLowerCase();
  const modIds = unique(findings.flatMap(modsOf)).sort((a, b) => compareText(sortKey(a), sortKey(b)));
  const methodIndexes = indexesOf(methods.map(({ place }) => place));
  const modIndexes = indexesOf(modIds);
  return {
    mods: modIds.map((id) => words.mod(id)),
    findings: findings.map((finding) => ({
      ...accountOf([finding], words),
      mods: modsOf(finding).map((id) => modIndexes.get(id)!),
      method: methodIndexes.get(placeOf(finding)) ?? null,
      suppressed: finding.suppression !== undefined,
    })),
    methods: methods.map(({ graph, mods, problems }) => ({
      ...pictureOf(graph, words),
      className: words.text(graph.class),
      mods,
      problems,
    })),
  };
}

/** By the errors and warnings between mods in each, then by its mods, then by its handlers. */
function mostContestedFirst(graphs: readonly MethodGraph[], findings: readonly Finding[]) {
  const serious = openFindings(findings).filter(({ severity }) => severity !== 'info');
  const byPlace = groupBy(serious, placeOf);
  const methods = graphs.map((graph) => {
    const place = `${graph.class}.${graph.method}`;
    const own = byPlace.get(place) ?? [];
    return {
      graph,
      place,
      mods: unique(graph.handlers.map(({ mod }) => mod)).length,
      problems: own.length,
      clashes: own.filter((finding) => modsOf(finding).length > 1).length,
    };
  });
  return methods.sort(
    (a, b) => b.clashes - a.clashes || b.mods - a.mods || b.graph.handlers.length - a.graph.handlers.length,
  );
}
