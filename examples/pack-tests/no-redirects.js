/** @type {import('mixcheck').CustomRule} */
export default {
  id: 'house/no-redirects',
  severity: 'warning',
  *check({ graphs }) {
    for (const graph of graphs()) {
      for (const handler of graph.handlers.filter(({ injector }) => injector === 'Redirect')) {
        yield {
          message: `${handler.mod} redirects a call, which no other mod can then do.`,
          target: { class: graph.class, member: graph.method },
          parties: [handler],
          advice: 'Use @WrapOperation.',
        };
      }
    }
  },
};
