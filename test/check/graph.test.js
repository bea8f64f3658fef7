import { describe, expect, it } from 'vitest';
import { analyse } from '../../src/check/analyse.js';
import { casePack } from '../support/cases.js';

/** A case's one graph, with its edges as `alpha replaces the call to ...`. */
async function graphOf(name) {
  const [graph, ...others] = (await analyse([casePack(name)], {})).graphs();
  expect(others).toEqual([]);
  const labels = new Map([
    ...graph.sites.map(({ id, kind }) => [id, kind]),
    ...graph.handlers.map(({ id, mod }) => [id, mod]),
  ]);
  return { ...graph, edges: graph.edges.map(({ from, kind, to }) => `${labels.get(from)} ${kind} ${labels.get(to)}`) };
}

describe('the injection graph', () => {
  it('shows who takes a call from whom', async () => {
    const { edges, handlers } = await graphOf('conflict/redirect-tie-required-loser');
    expect(edges).toEqual(['alpha replaces call', 'beta displaced call', 'alpha displaces beta']);
    expect(handlers.map(({ mod, runs }) => [mod, runs])).toEqual([
      ['alpha', true],
      ['beta', false],
    ]);
  });

  it('keeps an injector that matches nothing', async () => {
    const { edges, handlers } = await graphOf('config/no-default-require-lets-injector-miss');
    expect(handlers.filter(({ runs }) => !runs)).toMatchObject([{ mod: 'alpha', hits: 0 }]);
    expect(edges.length).toBe(handlers.length - 1);
  });

  it('shows who starves whom', async () => {
    const { edges } = await graphOf('conflict/always-cancel-starves-later-injectors');
    expect(edges).toEqual(expect.arrayContaining(['alpha precedes beta', 'alpha starves beta', 'alpha starves gamma']));
  });

  it('has overwrites as handlers of the whole method', async () => {
    const { edges } = await graphOf('conflict/overwrite-tie-first-wins');
    expect(edges).toEqual(['alpha replaces method', 'beta displaced method', 'alpha displaces beta']);
  });
});
