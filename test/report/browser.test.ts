import { expect, it } from "vitest";
import { browser } from "../support/browser.js";
import { describeWithChromium } from "../support/tools.js";

describeWithChromium("the tests' browser", () => {
  const visit = browser();

  it("fails a page that throws or asks for another file", async () => {
    const title = (html: string) => visit({ html }, (page) => page.title());
    expect(await title("<title>fine</title>")).toBe("fine");
    await expect(title("<script>missing()</script>")).rejects.toThrow();
    await expect(title('<img src="file:///no-such-picture.png">')).rejects.toThrow();
  });
});
