import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { checkFile, type CheckRequest } from "../../src/driver/check-file.js";
import type { Deck } from "../../src/ir/types.js";
import { flatten } from "../../src/layout/flatten.js";
import { toHtml } from "../../src/report/html/page.js";
import { reportOf } from "../../src/report/report.js";
import { browser } from "../support/browser.js";
import { deckOf } from "../support/compile.js";
import { type CellDrawing, draw } from "../support/draw.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithChromium } from "../support/tools.js";

const scratch = scratchFolder();
const AWKWARD = `</script><img src=x onerror=alert(1)><!-- "'&amp; {{x}} $&`;
const [M, V] = [[1, 0] as const, [2, 0] as const];
const deck = deckOf(`layer m gds 1/0 shown 0x0000ff solid
  layer v gds 2/0 shown 0x00ff00 solid
  section "" in nm {
    rule 1 "Width" width m >= 100
    rule 2 "Space" space v >= 100  severity warning
    rule 3 "Antenna" unchecked "no ratio"
  }`);

async function pageOf(
  cells: Record<string, CellDrawing>,
  request: CheckRequest = {},
  rules: Deck = deck,
) {
  const report = await checkFile(rules, scratch.gds(draw(cells)), request);
  // A source cannot give a layer such a name, but a layout can.
  report.deck.layers = rules.layers.map((layer, k) =>
    k > 0 ? layer : { ...layer, name: AWKWARD },
  );
  const styles = rules.layers.map(({ style }) => style!);
  const html = await toHtml(report, { ...report.subject, styles });
  return { file: scratch.write("report.html", html) };
}

const atRest = (page: Page) => page.waitForSelector("#stage[aria-busy=false]");

/** What the page reads out under the cursor, at an offset from the middle of the picture. */
async function placeAt(page: Page, right = 0, down = 0) {
  await atRest(page);
  const { x, y, width, height } = (await page.locator("#overlay").boundingBox())!;
  await page.mouse.move(x + width / 2 + right, y + height / 2 + down);
  return (await page.textContent("#cursor"))!.split(", ").map(parseFloat);
}

/** The strongest channel of the picture at each of some places in microns, or "" for none. */
async function coloursAt(page: Page, places: number[][]) {
  const [middle, aside] = [await placeAt(page), await placeAt(page, 200)];
  const scale = 200 / (aside[0] - middle[0]);
  const offsets = places.map(([x, y]) => [(x - middle[0]) * scale, (middle[1] - y) * scale]);
  return page.$eval(
    "canvas#layout",
    (canvas, offsets) => {
      const { width, height } = canvas;
      const { data } = canvas.getContext("2d")!.getImageData(0, 0, width, height);
      return offsets.map(([x, y]) => {
        const at = 4 * (Math.floor(height / 2 + y) * width + Math.floor(width / 2 + x));
        return data[at + 3] === 0 ? "" : data[at + 1] > data[at + 2] ? "green" : "blue";
      });
    },
    offsets,
  );
}

const near = (values: number[], digits = 2) => values.map((value) => expect.closeTo(value, digits));

describeWithChromium("the HTML report", () => {
  const visit = browser();
  const thin = { boxes: [[M, 0, 0, 60, 400]] } as const;
  const chip = {
    boxes: [
      [V, 0, 2000, 10_000, 3000],
      [V, 0, 3080, 10_000, 4000],
    ],
    instances: [{ cell: "thin", x: 1000, array: { columns: 30, columnX: 300 } }],
  } as const;

  it("flies to a marker and shows measured against required; pans, zooms and hides layers", async () => {
    await visit(await pageOf({ thin, chip }), async (page) => {
      expect(await placeAt(page)).toEqual(near([5, 2], 1));
      expect(await page.locator("#tallies a").allTextContents()).toEqual([
        "30 errors",
        "1 warning",
        "1 of 3 rules unchecked",
      ]);
      expect(await page.textContent("#unchecked")).toContain("no ratio");
      const places = [
        [5, 2.5],
        [1.03, 0.2],
        [5, 1],
      ];
      expect(await coloursAt(page, places)).toEqual(["green", "blue", ""]);
      await page.getByRole("checkbox", { name: "v 2/0" }).uncheck();
      expect(await coloursAt(page, places)).toEqual(["", "blue", ""]);

      const scaleBar = async () => {
        const [[left], [right]] = [await placeAt(page), await placeAt(page, 200)];
        const { width } = (await page.locator("#scale").boundingBox())!;
        const [amount, unit] = (await page.textContent("#scale"))!.split(" ");
        expect(Number(amount) / (unit === "nm" ? 1000 : 1)).toBeCloseTo(
          (width * (right - left)) / 200,
          1,
        );
        return right - left;
      };
      const span = await scaleBar();
      await page.click("#zoom-in");
      await page.keyboard.press("+");
      expect(await scaleBar()).toBeCloseTo(span / 4, 2);
      const pivot = await placeAt(page, 100, 50);
      await page.mouse.wheel(0, 240);
      await expect.poll(scaleBar, { timeout: 60_000 }).toBeCloseTo(span / 2, 2);
      expect(await placeAt(page, 100, 50)).toEqual(near(pivot));
      await page.mouse.down();
      await placeAt(page);
      await page.mouse.up();
      expect(await placeAt(page, -1)).toEqual(near(pivot, 1));

      await page.click(".rule.error summary");
      expect(await page.locator(".rule.error .marker").count()).toBe(20);
      await page.getByRole("button", { name: "Next page" }).click();
      await page.locator(".rule.error .marker").last().click();
      expect(await placeAt(page)).toEqual(near([9.73, 0.2]));
      expect(await page.locator("#card .value").allTextContents()).toEqual([
        "Measured60 nm",
        "Requiredat least 100 nm",
      ]);
      await page.keyboard.press("n");
      expect(await placeAt(page)).toEqual(near([5, 3.04], 1));
      await page.getByRole("button", { name: "This rule" }).click();
      expect(await page.locator("#layers label:has(:checked)").allTextContents()).toEqual(["v2/0"]);
      await placeAt(page);
      await page.keyboard.press("Escape");
      expect(await page.isVisible("#card")).toBe(false);
      await page.mouse.down();
      await page.mouse.up();
      expect(await page.textContent("#card")).toContain("80 nm");
    });
  });

  it("keeps names as text, and shows what is waived, stale, unlisted and left out", async () => {
    const list = [AWKWARD, "gone"].map((cell) => ({ rule: "1", cell, reason: AWKWARD }));
    const waivers = scratch.write("w.yaml", JSON.stringify({ version: 1, waivers: list }));
    const named = {
      ...deck,
      rules: deck.rules.map((rule) => ({ ...rule, description: AWKWARD })),
    };
    const cells = { [AWKWARD]: { instances: chip.instances }, thin };
    const request = { waivers, tool: "calibre-sim", rules: ["1"], maxMarkers: 2 } as const;
    await visit(await pageOf(cells, request, named), async (page) => {
      await atRest(page);
      await page.keyboard.press("n");
      expect(await page.textContent("#verdict")).toBe("Passed with reservations");
      expect(await page.locator("#tallies a").allTextContents()).toEqual([
        ...["0 errors", "1 warning", "30 waived", "2 rules not selected", "28 markers not shown"],
      ]);
      for (const part of ["title", "h1", "#waived summary", "#card", "#layers"]) {
        expect(await page.textContent(part)).toContain(AWKWARD);
      }
      expect(await page.textContent("#remarks")).toContain("in cell gone is stale");
      expect(await page.textContent("#card")).toContain("Measured60 nm");
      expect(await page.textContent(".pager")).toContain("28 more are not");
    });
  });

  const withBar: Record<string, CellDrawing> = {
    thin,
    bar: { boxes: [[M, 0, 0, 400, 70]] },
    chip: { ...chip, instances: [...chip.instances, { cell: "bar", y: 5000, angle: 90 }] },
  };
  const STILL = { reducedMotion: "reduce" } as const;

  it("groups and filters by cell, links to a marker, and steps on from where the user is", async () => {
    const source = await pageOf(withBar);
    const use = async (page: Page) => {
      const headings = () => page.locator("#findings summary").allTextContents();
      const after = async (...keys: string[]) => {
        for (const key of keys) await page.keyboard.press(key);
        return new URL(page.url()).hash;
      };
      await atRest(page);
      await page.selectOption("#grouping", "cell");
      expect(await headings()).toEqual(["thin30 errors", "bar1 error", "chip1 warning"]);
      await page.check("#hide-warnings");
      expect(await headings()).toEqual(["thin30 errors", "bar1 error"]);
      await page.selectOption("#cell", { label: "bar (1)" });
      expect(await page.textContent("#filtered")).toBe("The filters hide 31 markers.");
      expect(await after("n", "n")).toBe("#rule=1&at=-0.07,5,0,5.4");

      // A link clears the filters that hide its marker, and holds in a page that is opened afresh.
      await page.goto(page.url().replace(/#.*/, "#rule=1&at=4,0,4.06,0.4"));
      await page.getByText("Marker 11 of 32").waitFor();
      await page.reload();
      expect(await placeAt(page)).toEqual(near([4.03, 0.2]));
      expect(await after("Escape", "n")).toBe("#rule=1&at=4.3,0,4.36,0.4");
      await after("Escape", ...Array(12).fill("ArrowRight"));
      const [x] = await placeAt(page);
      const left = Number(/at=([\d.]+)/.exec(await after("n"))![1]);
      expect([x > 5.5, Math.abs(left + 0.03 - x) <= 0.16]).toEqual([true, true]);

      await page.goto(page.url().replace(/#.*/, "#rule=1&at=20,0,21,1"));
      await page.getByText("lists no marker of 1 at the linked place").waitFor();
    };
    await visit(source, use, STILL);
  });

  it("writes a waiver file that excuses just the markers that it said", async () => {
    const old = [{ rule: "2", area: [0, 2, 10, 4], reason: "old" }];
    const waivers = scratch.write("old.yaml", JSON.stringify({ version: 1, waivers: old }));
    const reason = `${AWKWARD} # no: comment\u2028ü`;
    const use = async (page: Page) => {
      const waive = async (key: string, label: string) => {
        await page.keyboard.press(key);
        await page.getByLabel(label).check();
        await page.getByLabel("Reason").fill("pnf");
        await page.keyboard.press("n");
        expect(await page.getByLabel("Reason").inputValue()).toBe("pnfn");
        await page.getByLabel("Reason").fill(reason);
        await page.keyboard.press("Enter");
      };
      await atRest(page);
      await waive("n", "Only here (1 listed marker)");
      await page.getByRole("button", { name: "Undo" }).click();
      await waive("n", "In every copy of thin (30 listed markers)");
      await page.goto(page.url().replace(/#.*/, "#rule=1&at=-0.07,5,0,5.4"));
      await page.getByText("a copy of bar").waitFor();
      await waive("Shift", "Only here (1 listed marker)");
      await page.reload();
      await atRest(page);
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.click("#download"),
      ]);
      return readFileSync(await download.path(), "utf8");
    };
    const text = await visit(await pageOf(withBar, { waivers }), use, STILL);
    const request = { waivers: scratch.write("new.yaml", text) };
    const report = await checkFile(deck, scratch.gds(draw(withBar)), request);
    expect(report.summary).toMatchObject({ errors: 0, warnings: 0, waived: 32 });
    expect(report.waivers).toMatchObject([
      { ...old[0], count: 1 },
      { cell: "thin", area: [0, 0, 0.06, 0.4], reason, count: 30 },
      { cell: "chip", area: [-0.07, 5, 0, 5.4], reason, count: 1 },
    ]);
  });

  it("says what is not covered beside the picture, in the dark, on a phone and on paper", async () => {
    const rules = deckOf(`layer m gds 1/0 shown 0x0000ff solid
      layer v gds 2/0 shown 0x000000 solid
      rule 1 "" enclosure v by m >= 50nm`);
    const source = await pageOf({ chip: { boxes: [[V, 0, 0, 200, 200]] } }, {}, rules);
    const use = async (page: Page) => {
      const redInMiddle = () =>
        page.$eval("canvas#layout", (canvas) => {
          const { width, height } = canvas;
          return canvas.getContext("2d")!.getImageData(width / 2, height / 2, 1, 1).data[0];
        });
      const boxOf = async (id: string) => (await page.locator(id).boundingBox())!;
      await atRest(page);
      await page.keyboard.press("n");
      await atRest(page);
      expect(await page.textContent("#card")).toContain("Not covered");
      expect(await redInMiddle()).toBeGreaterThan(180);
      const wide = await boxOf("#stage");
      expect((await boxOf("#card")).x).toBeGreaterThanOrEqual(wide.x + wide.width);

      await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
      await page.emulateMedia({ media: "print" });
      const paper = await boxOf("#overlay");
      expect(await boxOf("#layout")).toEqual(paper);
      expect(paper.width / paper.height).toBeCloseTo(wide.width / wide.height, 2);
      expect(await redInMiddle()).toBe(0);

      await page.emulateMedia({ media: "screen" });
      await page.setViewportSize({ width: 400, height: 800 });
      const narrow = await boxOf("#stage");
      expect(narrow.width).toBe(400);
      expect((await boxOf("#card")).y).toBeGreaterThanOrEqual(narrow.y + narrow.height);
    };
    await visit(source, use, { ...STILL, colorScheme: "dark" });
  });

  it("draws turned, mirrored, magnified and arrayed cells where flattening puts them", async () => {
    // Dots on m lie inside these shapes, and dots on v outside.
    const leaf = {
      boxes: [[M, 0, 0, 900, 300]],
      polygons: [[M, [0, 400, 900, 400, 1200, 700, 300, 700, 300, 1500, 0, 1500]]],
    } as const;
    const dots = (on: readonly [number, number], ...places: number[][]) =>
      places.map(([x, y]) => [on, x - 2, y - 2, x + 2, y + 2] as const);
    const tree = (leaf: CellDrawing) => ({
      leaf,
      block: {
        instances: [
          {
            cell: "leaf",
            angle: 90,
            array: { columns: 2, rows: 2, columnX: 2000, columnY: 300, rowY: -1700 },
          },
          { cell: "leaf", x: 3000, mirror: true },
        ],
      },
      chip: {
        instances: [
          { cell: "block", mirror: true, angle: 270 },
          { cell: "block", x: -8000, angle: 30 },
          { cell: "block", y: 7000, angle: 180, magnification: 1.5 },
        ],
      },
    });
    const probes = draw(
      tree({
        boxes: [
          ...dots(M, [750, 150], [150, 1350], [800, 550]),
          ...dots(V, [700, 1100], [1150, 200]),
        ],
      }),
    );
    const [inside, outside] = [0, 1].map((layer) => {
      const { boxes, points, starts } = flatten(probes, 2, [layer]);
      const corners = [...boxes].flatMap((x, at) => (at % 4 === 0 ? [[x, boxes[at + 1]]] : []));
      corners.push(...[...starts.slice(0, -1)].map((at) => [points[at], points[at + 1]]));
      return corners.map((corner) => corner.map((nm) => nm / 1000));
    });
    await visit(await pageOf(tree(leaf)), async (page) => {
      expect(await coloursAt(page, inside)).toEqual(Array(45).fill("blue"));
      expect(await coloursAt(page, outside)).toEqual(Array(30).fill(""));
    });
  });

  it("shows a hundred million copies on the 40th layer from a small page", async () => {
    const numbers = Array.from({ length: 40 }, (_, k) => k + 1);
    const array = { columns: 10_000, rows: 10_000, columnX: 400, rowY: 400 };
    const layout = draw({
      bit: { boxes: [[[40, 0], 0, 0, 200, 200]] },
      word: { instances: [{ cell: "bit", array: { ...array, columns: 100, rows: 100 } }] },
      chip: {
        boxes: numbers.slice(0, -1).map((k) => [[k, 0], -2e6, 0, -1e6, 1e6] as const),
        instances: [
          { cell: "bit", array },
          {
            cell: "word",
            y: -2e6,
            array: { columns: 100, rows: 20, columnX: 40_000, rowY: 40_000 },
          },
        ],
      },
    });
    const many = deckOf(
      `${numbers.map((k) => `layer m${k} gds ${k}/0`).join("\n")}\nrule 1 "" width m1 >= 1um`,
    );
    const run = { tool: "builtin", layout: "l", skipped: 0, set: [], warnings: [] };
    const html = await toHtml(
      reportOf(many, { top: "chip", violations: [], unchecked: [], notes: [] }, run),
      {
        layout,
        top: 2,
        check: () => Promise.resolve(undefined),
        owners: layout.layers.map(({ gds }) => gds!.layer - 1),
        counts: numbers,
        notes: [],
        styles: numbers.map((k) => ({
          colour: k === 40 ? "#00ff00" : "#0000ff",
          pattern: "solid",
        })),
      },
    );
    expect(html.length).toBeLessThan(100_000);
    await visit({ html }, async (page) => {
      const places = [
        [100, 100],
        [3900, 3900],
        [3900, -1300],
        [-1500, 500],
        [2000, -600],
        [-1500, 2000],
      ];
      expect(await coloursAt(page, places)).toEqual(["green", "green", "green", "blue", "", ""]);
      expect(await page.textContent("#verdict")).toBe("Clean");
    });
  });

  it("does not call a layout clean that has shapes on an unknown layer", async () => {
    const rules = deckOf('layer m gds 1/0 shown 0x0000ff solid\nrule 1 "" width m >= 100nm');
    const report = await checkFile(
      rules,
      scratch.write("typo.cif", "L L1D0; B 100 100 0 0; L L1D1; B 2 100 300 0; E"),
      {},
    );
    const html = await toHtml(report, { ...report.subject, styles: [rules.layers[0].style] });
    await visit({ html }, async (page) => {
      expect(await page.textContent("#verdict")).toBe("Passed with reservations");
    });
  });

  it("is tested in a browser that fails a page with a fault", async () => {
    const html = "<script>missing()</script>";
    await expect(visit({ html }, (page) => page.title())).rejects.toThrow();
  });
});
