import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { readResults } from "../../src/svrf/results.js";
import { scratchFolder } from "../support/scratch.js";
import { describeWithKLayout } from "../support/tools.js";

const SAMPLE = `chip 2000
R_width
2 2 3 Jan  5 10:00:00 2026
Rule File Pathname: rules
p 1 4
7.1: a text that looks like anything
e 1 2
0 0 0 400
-100 400 -100 0
p 2 3
10 10
50 10
50 90
R_clean
0 0 0 Jan  5 10:00:00 2026
R_cells
3 5 0 Jan  5 10:00:00 2026
p 1 4
CN bit c 0 1 -1 0 1000 2000
ratio 12.5
0 0
40 0
40 20
0 20
e 2 1
0 0 60 0
p 3 3
CN word 1 0 0 1 500 500
600 600
700 600
700 800
`;

const BOXES = {
  R_width: [
    [-100, 0, 0, 400],
    [10, 10, 50, 90],
  ],
  R_clean: [],
  R_cells: [
    [980, 2000, 1000, 2040],
    [1000, 2000, 1000, 2060],
    [600, 600, 700, 800],
  ],
};

it("reads polygons and edges into the top cell's coordinates", () => {
  expect(readResults(SAMPLE, "r")).toEqual({
    top: "chip",
    precision: 2000,
    checks: [
      { name: "R_width", found: 2, boxes: BOXES.R_width },
      { name: "R_clean", found: 0, boxes: [] },
      { name: "R_cells", found: 5, boxes: BOXES.R_cells },
    ],
  });
});

it("reads Windows line ends and comment lines", () => {
  const text = `// made by hand\n${SAMPLE}`.replaceAll("\n", "\r\n");
  expect(readResults(text, "r")).toEqual(readResults(SAMPLE, "r"));
});

it("refuses every cut but those between two checks", () => {
  const accepted = [...SAMPLE].flatMap((_, length) => {
    try {
      return readResults(SAMPLE.slice(0, length), "r") && length;
    } catch (error) {
      expect(String(error)).toMatch(/r:\d+: the file ends/);
      return [];
    }
  });
  expect(accepted).toEqual(Object.keys(BOXES).map((name) => SAMPLE.indexOf(name)));
});

it.each([
  ["chip 2000", "chip", "r:1: this should be a cell name and a precision"],
  ["chip 2000", "chip 0", "the precision is 0"],
  ["2 2 3 Jan", "3 3 3 Jan", "r:14: this should be a result of R_width"],
  ["2 2 3 Jan", "1 1 3 Jan", "this should be three counts"],
  ["50 10\n", "50 1O\n", "r:12: this should be 2 coordinates"],
  ["c 0 1 -1 0 1000 2000", "c", "a cell whose place is not given"],
])("refuses %j changed to %j", (from, to, message) => {
  expect(() => readResults(SAMPLE.replace(from, to), "r")).toThrow(message);
});

const SECOND_OPINION = `
db = RBA::ReportDatabase.new("")
db.load($input)
db.each_item do |item|
  place = db.cell_by_id(item.cell_id).each_reference.first&.trans || RBA::DCplxTrans.new
  item.each_value do |value|
    shape = value.is_polygon? ? value.polygon : value.is_edge? ? value.edge : value.is_edge_pair? && value.edge_pair
    next unless shape
    box = place * shape.bbox
    sides = [box.left, box.bottom, box.right, box.top].map { |side| (side * 2000).round }
    puts "#{db.category_by_id(item.category_id).name} #{sides.join(",")}"
  end
end`;

const scratch = scratchFolder();

describeWithKLayout("KLayout", () => {
  it("finds the same places in the sample", () => {
    const [script, input] = [
      scratch.write("read.rb", SECOND_OPINION),
      scratch.write("r.db", SAMPLE),
    ];
    const args = ["-b", "-r", script, "-rd", `input=${input}`];
    const { stdout, stderr } = spawnSync("klayout", args, { encoding: "utf8" });
    const ours = readResults(SAMPLE, "r").checks.flatMap(({ name, boxes }) =>
      boxes.map((box) => `${name} ${box}`),
    );
    expect(stdout.trim().split("\n"), stderr).toEqual(ours);
  });
});
