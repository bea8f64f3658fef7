import type { Analysis } from '../../check/types.js';
import { dotted } from '../../classfile/descriptor.js';
import { unique } from '../../collections.js';
import { InputError } from '../../errors.js';
import type { MethodGraph } from '../../graph/types.js';
import { suggestion } from '../../suggestion.js';
import type { Finding } from '../types.js';
import { memberName, Wording } from '../words/wording.js';
import { matcherFor } from './matcher.js';

/** All that is known of a class or method that someone asked about. */
export interface Explanation {
  graphs: MethodGraph[];
  findings: Finding[];
  /** The classes that were asked for as a whole. */
  classes: string[];
}

export function explanationOf(analysis: Analysis, name: string): Explanation {
  const matches = matcherFor(name, analysis.names);
  const all = analysis.graphs();
  const graphs = all.filter((graph) => matches(graph.class, graph.method));
  const findings = analysis.report.findings.filter(({ target }) => target && matches(target.class, target.member));
  const places = [...graphs, ...findings.flatMap(({ target }) => target ?? [])];
  const patched = analysis.report.mixins.flatMap(({ targets = [] }) => targets);
  const known = [...places.map((place) => place.class), ...patched];
  // A class that no mixin touches is known only by its full name.
  if (analysis.originalBytes(dotted(name))) known.push(dotted(name));
  const classes = unique(known).filter((className) => matches(className, null));
  if (graphs.length + findings.length + classes.length > 0) return { graphs, findings, classes };

  const words = new Wording(analysis.report, analysis.names);
  const names = all.flatMap((graph) => [
    words.member(graph.class, null),
    words.member(graph.class, memberName(graph.method)),
  ]);
  throw new InputError(
    `No mixin of this pack touches a class or method called "${name}"${suggestion(name, unique(names))}.`,
  );
}
