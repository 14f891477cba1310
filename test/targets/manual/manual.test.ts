import { SaxesParser } from "saxes";
import { describe, expect, it, vi } from "vitest";
import { target } from "../../../src/targets/manual/target.js";
import { browser } from "../../support/browser.js";
import { shippedDecks } from "../../support/compile.js";
import { describeWithChromium } from "../../support/tools.js";
import { inline, NASTY, withNastyText } from "../layermap/support.js";

// The tools include one of which the manual's code knows nothing.
vi.mock("../../../src/targets/drc-targets.js", () => ({
  DRC_TARGETS: {
    klayout: () => ({ target: { unsupported: () => [] } }),
    extra: () => ({ target: { unsupported: () => [{ rule: "hard", reason: "too hard" }] } }),
  },
}));

/** The cells of each row of the page's tables, and the page's elements. */
function readHtml(html: string) {
  const parser = new SaxesParser();
  const rows: string[][] = [];
  const tags: { name: string; attributes: Record<string, string> }[] = [];
  let inCell = false;
  parser.on("opentag", (tag) => {
    tags.push(tag);
    if (tag.name === "tr") rows.push([]);
    if (tag.name === "td" || tag.name === "th") inCell = rows.at(-1)!.push("") > 0;
  });
  parser.on("closetag", ({ name }) => (inCell &&= name !== "td" && name !== "th"));
  parser.on("text", (text) => inCell && rows.at(-1)!.push(rows.at(-1)!.pop() + text));
  parser.write(html.replace(/<meta[^>]*>/g, "")).close();
  return { rows, tags };
}

/** Cells as GitHub splits them: at each bar that has no backslash before it. */
const readMarkdown = (markdown: string) =>
  markdown
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .map((line) =>
      line
        .split(/(?<!\\)\|/)
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

async function manualOf(deck) {
  const [md, html] = (await target.emit(deck)).map(({ text }) => text);
  const { rows, tags } = readHtml(html);
  const row = (first: string) => rows.find((cells) => cells[0] === first)!;
  return {
    md,
    html,
    rows,
    tags,
    row,
    // Past the row of drawings.
    after: (first: string) =>
      rows
        .slice(rows.indexOf(row(first)) + 1)
        .find((cells) => !/(Passes|Fails) \S+: /.test(cells[1])),
  };
}

const ALL = "builtin, klayout, extra";

describe("the manual", () => {
  it("gives SCMOS rules in lambda and microns, on both pages", async () => {
    const { row, md } = await manualOf(shippedDecks("scmos", { variant: "SCN6M_DEEP.TSMC018" })[0]);
    expect(row("9.2").slice(2)).toEqual([
      "space metal2 >= 4 lambda",
      "≥ 4",
      "≥ 0.36",
      "error",
      ALL,
    ]);
    expect(row("8.1").slice(3, 5)).toEqual(["3 × 3", "0.27 × 0.27"]);
    expect(row("10.3").slice(3, 5)).toEqual(["(≥ 66.667)", "≥ 6"]);
    expect(row("14.5").slice(2)).toEqual(["permitted", "", "", "", "nothing to check"]);
    expect(row("contact").slice(1, 3)).toEqual(["25, 47, 48, 55", "CCC, CCG, CCP, CCA, CCE"]);
    expect(
      readMarkdown(md)
        .find(([id]) => id === "**9.2**")!
        .slice(3, 5),
    ).toEqual(["≥ 4", "≥ 0.36"]);
  });

  it("has SAED's names, stack and every rule, and no column for lambda", async () => {
    const deck = shippedDecks("saed90", {})[0]!;
    const { row, rows, md, tags } = await manualOf(deck);
    expect(row("M1DMY").slice(1, 5)).toEqual(["11/1", "M1DMYi", "M1DMYi", "mask"]);
    expect(rows).toContainEqual(["M9", "conductor", "0.9", "0.028", ""]);
    expect(rows).toContainEqual(["NDIFF", "DIFF & NIMP", ...row("NDIFF").slice(2)]);
    expect(rows).toContainEqual(["M1", "M2", "VIA1"]);
    expect(row("M1.W.1")[3]).toBe("≥ 0.14");
    expect(md).not.toContain("λ");
    for (const { id } of deck.rules) {
      expect(row(id)).toBeDefined();
      expect(md).toContain(`| **${id}** |`);
    }
    const ids = tags.flatMap(({ attributes }) => attributes.id ?? []);
    const links = tags.flatMap(({ attributes }) => attributes.href ?? attributes.src ?? []);
    expect(new Set(ids).size).toBe(ids.length);
    expect(links.filter((link) => !ids.includes(link.slice(1)))).toEqual([]);
  });

  it("says which tool checks what, for any registered tool", async () => {
    const { row, after } = await manualOf(
      inline(`layer a gds 1
        rule easy "" width a >= 1um severity warning
          note "Why."
        rule hard "" space a >= 1um
        rule half "" { area a >= 1um2; unchecked "needs a netlist" }
        rule none "" unchecked "needs a person"
        rule free "" permitted`),
    );
    expect(row("easy").slice(-2)).toEqual(["warning", ALL]);
    expect(after("easy")).toEqual(["", "Note: Why."]);
    expect(row("hard").at(-1)).toBe("builtin, klayout");
    expect(after("hard")).toEqual(["", "Not checked in full by extra: too hard"]);
    expect(row("half").slice(-3)).toEqual(["≥ 1 µm²", "error", `${ALL} (in part)`]);
    expect(row("none").at(-1)).toBe("no tool");
    expect(after("none")).toEqual(["", "Unchecked: needs a person"]);
    expect(row("builtin")).toEqual(["builtin", "2 of 4", "half, none"]);
    expect(row("extra")).toEqual(["extra", "1 of 4", "hard, half, none"]);
  });

  it.each([
    "a - b - (a & b)",
    "(a + b) ^ a",
    "((a grown 1 um) shrunk 2 um) wider 0.5 um",
    "(holes of a) inside (extent of b)",
    "a not interacting b count >= 2",
    "a interacting b count == 3",
    "(a overlapping b) outside extent",
    "a not with area < 2 um2",
  ])("defines a layer as the source does: %s", async (expression) => {
    const deck = inline(`layer a gds 1; layer b gds 2\nlet x = ${expression}\nrule 1 "" forbid x`);
    expect((await manualOf(deck)).row("x")).toEqual(["x", expression]);
  });

  it("defines the second name of a layer, if a check uses it", async () => {
    const { row } = await manualOf(
      inline(`layer a gds 1; layer b gds 2
        let top = b; let both = a & b; let same = both
        rule 1 "" { enclosure (a - (a & b)) by top >= 1um; space same >= 1um }`),
    );
    expect([row("top"), row("same")]).toEqual([
      ["top", "b"],
      ["same", "both"],
    ]);
  });

  it("leaves out the tables that a deck has nothing for", async () => {
    const { md } = await manualOf(inline("layer a cif A"));
    expect(md.match(/^## .*/gm)).toEqual(["## Layers", "## Which tool checks what", "## Rules"]);
  });

  describe("keeps users' text as text", () => {
    const plain = inline(`layer a gds 1\nsection "S" { rule 1 "" width a >= 1um }`);
    const deck = withNastyText(plain, "# x");
    const text = `${NASTY} # x`;

    it("in HTML", async () => {
      const { row, after, tags } = await manualOf(deck);
      expect(row("1").slice(1, 3)).toEqual([text, text]);
      expect(after("1")).toEqual(["", `Note: ${text}`]);
      expect(row("a").slice(-2)).toEqual([text, text]);
      expect(tags.filter(({ name }) => name === "i")).toEqual([]);
      // The one script is the search box.
      expect(tags.filter(({ name }) => name === "script")).toHaveLength(1);
    });

    it("in Markdown", async () => {
      const { md } = await manualOf(deck);
      const cells = readMarkdown(md).find(([id]) => id === "**1**")!;
      const unescaped = (cell: string) => cell.replace(/\\(.)/g, "$1");
      expect(cells).toHaveLength(6);
      expect(cells[1]!.split("<br>").map(unescaped)).toEqual([
        text,
        `Note: ${text}`,
        `Partly unchecked: ${text}`,
      ]);
      expect(unescaped(cells[2]!)).toBe(text);
      expect(md.replace(/\\./g, "")).not.toMatch(/<i>|<\/script>|&amp|\*d\*|_e_|\[f\]|`h`|^# x/m);
    });
  });
});

describeWithChromium("the manual in a browser", () => {
  const visit = browser();

  it("draws every rule that checks something, shows each by itself, and can be searched on a phone", async () => {
    const [deck] = shippedDecks("scmos", {});
    await visit({ html: (await manualOf(deck)).html }, async (page) => {
      const drawn = await page.$$eval("tbody:has(figure svg path)", (all) =>
        all.map(({ id }) => id),
      );
      const checked = deck.rules.filter(({ checks }) => checks.length > 0);
      expect(drawn).toEqual(checked.map(({ id }) => `rule-${id}`));

      // Rule 7.1 is a line 3 lambda wide, so its dimension spans the metal.
      const figure = page.locator('[id="rule-7.1"] figure');
      expect(await figure.locator("svg svg text").textContent()).toBe("3 λ = 0.6 µm");
      const widths = await figure
        .locator("svg svg path")
        .evaluateAll((all) => all.map((path) => path.getBBox().width));
      expect(widths[0]).toBeGreaterThan(30);
      expect(widths.at(-1)).toBeCloseTo(widths[0], 1);

      const captions = (id: string) =>
        page.locator(`[id="rule-${id}"] figcaption`).allTextContents();
      expect(await captions("1.3")).toEqual([
        expect.stringMatching(/^Passes 1\.3: [^.]*at the limit$/),
      ]);
      expect(await captions("1.4")).toEqual([
        "Passes 1.4: abutting, at the limit",
        "Fails 1.4: abutting, one step past",
      ]);
      const inColour = (id: string) =>
        page.locator(`[id="rule-${id}"] figure > svg > text:not([opacity])`).allTextContents();
      expect([await inColour("8.3"), await inColour("9.3")]).toEqual([
        ["metal1", "via1"],
        ["via1", "metal2"],
      ]);

      await page.keyboard.press("/");
      await page.keyboard.type("VIA1 around");
      const found = page.locator(".rules tbody:visible");
      expect(await found.locator("th").allTextContents()).toEqual(["8.3", "9.3"]);
      await page.setViewportSize({ width: 360, height: 700 });
      const edges = await found
        .locator("td, svg")
        .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right));
      expect(Math.max(...edges)).toBeLessThanOrEqual(360);

      await page.emulateMedia({ colorScheme: "dark" });
      const contact = await page.$eval('[id="rule-7.3"] figure', (figure) => {
        const name = [...figure.querySelectorAll("text")].find(
          (each) => each.textContent === "contact",
        )!;
        return getComputedStyle(name.previousElementSibling!).fill;
      });
      expect(Math.min(...contact.match(/\d+/g)!.map(Number))).toBeGreaterThan(128);
    });
  });
});
