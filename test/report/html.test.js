import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { renderHtml } from '../../src/report/html/report.js';
import { tempFolder } from '../support/jars.js';
import { finding, furnaceGraph, hostileResult, options, party, result } from '../support/reports.js';
import { chromium } from '../support/tools.js';

chromium.describe('the HTML report in Chromium', () => {
  let browser;
  beforeAll(async () => {
    browser = await (await import('playwright-core')).chromium.launch({ executablePath: chromium.path });
  });
  afterAll(() => browser?.close());

  /** Opens a report offline. `complaints` gets every error, policy violation and request for another file. */
  async function open(checked, pageOptions = {}) {
    const folder = tempFolder({ 'report.html': renderHtml(checked, options()) });
    const url = pathToFileURL(path.join(folder, 'report.html')).href;
    const page = await browser.newPage({ offline: true, ...pageOptions });
    const complaints = [];
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => complaints.push(message.text()));
    page.on('request', (request) => request.url() !== url && complaints.push(request.url()));
    await page.goto(url);
    return { page, complaints, headlines: () => page.locator('.headline').allTextContents() };
  }

  it('shows the verdict, and filters findings by text, mod, rule and severity', async () => {
    const { page, complaints, headlines } = await open(result());
    expect(await page.textContent('h1')).toBe('This pack crashes the game.');
    expect(await headlines()).toHaveLength(10);
    await page.getByLabel('Search findings').fill('SPARK alpha');
    expect(await headlines()).toEqual(["Alpha's spark matches nothing."]);
    await page.getByLabel('Search findings').fill('');
    await page.getByLabel('Mod', { exact: true }).selectOption('Delta');
    expect(await headlines()).toHaveLength(2);
    await page.getByLabel('Rule').selectOption('overwrite-collision');
    expect(await headlines()).toEqual(['Delta and Gamma both overwrite Entity.tick().']);
    await page.getByLabel('warning').uncheck();
    expect(await headlines()).toEqual([]);
    expect(complaints).toEqual([]);
  });

  it('leads by keyboard from the matrix to a finding, and from there to its graph', async () => {
    const other = { ...furnaceGraph, method: 'other()V' };
    const { page, headlines } = await open(result({}, [furnaceGraph, other]));
    const tabTo = async (name) => {
      const focused = () => page.locator(':focus').evaluate((node) => node.ariaLabel ?? node.textContent);
      for (let presses = 0; presses < 60; presses++) {
        await page.keyboard.press('Tab');
        if ((await focused()).includes(name)) return page.keyboard.press('Enter');
      }
      throw new Error(`The tab key does not reach ${name}.`);
    };
    await page.getByRole('button', { name: 'Furnace.other()' }).click();
    await page.getByRole('link', { name: 'Findings' }).focus();
    await tabTo('Delta and Beta: 1 finding');
    expect(await headlines()).toEqual(["Delta's glow never runs, as Beta always cancels first."]);
    await tabTo('Show the injection graph');
    expect(await page.textContent('.panel:focus h3')).toBe('Furnace.burnTime(int)');
    expect(await page.locator('svg .handler').count()).toBe(6);
    expect(await page.locator('svg .idle').count()).toBe(3);
    expect(await page.locator('svg .arrow').allTextContents()).toEqual(
      expect.arrayContaining(['1. wraps', '2. replaces', 'starves']),
    );
  });

  it('follows the dark scheme, and switches', async () => {
    const { page } = await open(result(), { colorScheme: 'dark' });
    const background = () => page.locator('body').evaluate((body) => globalThis.getComputedStyle(body).backgroundColor);
    expect(await background()).toBe('rgb(20, 23, 28)');
    await page.getByRole('button', { name: 'Light / dark' }).click();
    expect(await background()).toBe('rgb(246, 247, 249)');
  });

  it('shows hostile names as text', async () => {
    const { page, complaints, headlines } = await open(hostileResult());
    expect((await headlines())[0]).toContain('</script><img src=x onerror=');
    expect(await page.locator('img').count()).toBe(0);
    expect(complaints).toEqual([]);
  });

  it('works for a pack with nothing in it', async () => {
    const { page, complaints } = await open(result({ verdict: 'starts', findings: [] }, []));
    expect(await page.textContent('#findings [role=status]')).toBe('Nothing was found.');
    expect(complaints).toEqual([]);
  });

  it('draws only a page of 15,000 injectors and 3,000 findings, and still finds the last', async () => {
    const graphs = Array.from({ length: 2500 }, (_, index) => ({ ...furnaceGraph, class: `game.Block${index}` }));
    const findings = Array.from({ length: 3000 }, (_, index) =>
      finding({
        message: `Loss ${index}.`,
        parties: [party(`mod${index % 300}`, 'a'), party(`mod${(index % 7) + 300}`, 'b')],
      }),
    );
    const { page, headlines } = await open(result({ findings }, graphs));
    expect(await page.locator('*').count()).toBeLessThan(5000);
    await page.locator('#findings .more').click();
    expect(await headlines()).toHaveLength(100);
    await page.getByLabel('Search methods').fill('block2499');
    await page.locator('.methods button').click();
    expect(await page.textContent('.panel h3')).toBe('Block2499.burnTime(int)');
  });
});
