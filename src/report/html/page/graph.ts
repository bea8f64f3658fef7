import { Graph, layout } from '@dagrejs/dagre';
import { groupBy } from '../../collections.js';
import type { Picture } from '../../graph/picture.js';
import { shape } from './dom.js';

const CHARACTER = 7.3;
const LINE = 17;
const PADDING = 10;
/** Breaks a label after a space, dot or bracket where it can. */
const SITE_LINE = /.{1,24}(?:$|[ .(])|.{24}/gu;
const HANDLER_LINE = /.{1,36}(?:$|[ .(])|.{36}/gu;

interface Point {
  x: number;
  y: number;
}

interface Box extends Partial<Point> {
  kind: string;
  lines: string[];
  width: number;
  height: number;
}

interface Arrow extends Partial<Point> {
  text: string;
  harmful: boolean;
  /** Laid out from its head, which keeps the sites on the left. */
  reversed: boolean;
  points?: Point[];
}

/** Draws the sites from top to bottom in the order of the code, each with its handlers in the order that they run. */
export function drawGraph({ title, sites, handlers, touches, relations }: Picture): SVGSVGElement {
  const graph = new Graph({ multigraph: true }).setGraph({
    rankdir: 'LR',
    nodesep: 12,
    edgesep: 8,
    ranksep: 44,
    marginx: 4,
    marginy: 8,
  });
  const boxes: Box[] = [];
  const arrows: Arrow[] = [];
  const addBox = (id: string, kind: string, texts: string[]) => {
    const lines = texts.flatMap((text) => text.match(kind === 'site' ? SITE_LINE : HANDLER_LINE) ?? []);
    const width = Math.max(0, ...lines.map((line) => line.length)) * CHARACTER + 2 * PADDING;
    boxes.push({ kind, lines, width, height: lines.length * LINE + PADDING });
    graph.setNode(id, boxes.at(-1));
  };
  const addArrow = (from: string, to: string, arrow: Arrow) => {
    arrows.push(Object.assign(arrow, { width: arrow.text.length * 6.2, height: LINE, labelpos: 'c' }));
    graph.setEdge(from, to, arrow, String(arrows.length));
  };

  sites.forEach(({ label }, index) => addBox(`site ${index}`, 'site', [label]));
  handlers.forEach(({ mod, injector, name, runs }, index) =>
    addBox(`handler ${index}`, runs ? 'handler' : 'handler idle', [`${mod} ${injector}`, name]),
  );
  for (const atSite of groupBy(touches, ({ site }) => site).values()) {
    const running = atSite.filter(({ harmful, handler }) => !harmful && handlers[handler]?.runs);
    for (const touch of atSite) {
      // Numbers say the order, which keeps the picture flat however many handlers follow one another.
      const order = running.length > 1 && running.includes(touch) ? `${running.indexOf(touch) + 1}. ` : '';
      addArrow(`site ${touch.site}`, `handler ${touch.handler}`, {
        text: order + touch.verb,
        harmful: touch.harmful,
        reversed: true,
      });
    }
  }
  for (const { from, to, verb } of relations.filter(({ harmful }) => harmful)) {
    addArrow(`handler ${from}`, `handler ${to}`, { text: verb, harmful: true, reversed: false });
  }
  layout(graph, { disableOptimalOrderHeuristic: true });

  const { width = 0, height = 0 } = graph.graph();
  const attributes = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': `Injection graph of ${title}`,
  };
  return shape('svg', attributes, ...arrows.map(drawArrow), ...boxes.map(drawBox));
}

function drawBox({ kind, lines, x = 0, y = 0, width, height }: Box): SVGElement {
  const [left, top] = [x - width / 2, y - height / 2];
  const texts = lines.map((line, index) => shape('text', { x: left + PADDING, y: top + (index + 1) * LINE + 1 }, line));
  return shape(
    'g',
    { class: kind },
    shape('rect', { x: left, y: top, width, height, rx: kind === 'site' ? 2 : 9 }),
    ...texts,
  );
}

function drawArrow({ text, harmful, reversed, points = [], x, y }: Arrow): SVGElement {
  const path = reversed ? points.toReversed() : points;
  const [before, tip] = path.slice(-2) as [Point, Point];
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return shape(
    'g',
    { class: harmful ? 'arrow harmful' : 'arrow' },
    shape('polyline', { points: path.map((point) => `${point.x},${point.y}`).join(' ') }),
    shape('path', { d: 'M0 0L-8 -4V4Z', transform: `translate(${tip.x} ${tip.y}) rotate(${angle})` }),
    shape('text', { x, y }, text),
  );
}
