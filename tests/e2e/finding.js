// How the tests and the benchmark find their way through the app.

/** Runs in the page, and unfolds each shared group of inputs as it appears, unless `keepsFolded` is set. */
export function unfoldSharedInputs() {
  const unfold = () => {
    if ("keepsFolded" in window) return;
    for (const fold of document.querySelectorAll(".fields > details.fold:not([open])")) fold.setAttribute("open", "");
  };
  new MutationObserver(unfold).observe(document, { childList: true, subtree: true });
}

/**
 * Opens the tab that has a page, and then that page. The case must use it.
 * @param {import("@playwright/test").Page} page
 * @param {string} title Of the page, or of the tab.
 */
export async function goTo(page, title) {
  const tab = page.getByRole("navigation", { name: "Pages" }).getByRole("button", { name: title });
  const titles = (await tab.getAttribute("title"))?.split(", ") ?? [];
  await tab.click();
  if (titles.indexOf(title) > 0) await page.locator(".siblings").getByRole("button", { name: title }).click();
}
