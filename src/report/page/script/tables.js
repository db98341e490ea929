
// A table that is wider than its place would be cut off. Its rows then become blocks, which style.css calls stacked.

/**
 * Gives each cell its column's heading.
 * @param {HTMLTableElement} table
 */
function labelCells(table) {
  const headings = [...(table.tHead?.rows[0].cells ?? [])].flatMap((heading) => {
    if (heading.matches("[data-only].filtered, [data-except].filtered")) return [];
    return Array(heading.colSpan).fill(heading.firstChild?.textContent?.trim() ?? "");
  });
  for (const row of table.tBodies[0].rows) {
    let column = -1;
    for (const cell of row.cells) {
      // The copies of a cell for single backends share its column.
      if (!cell.hasAttribute("data-only")) ++column;
      cell.dataset.label = headings[column];
      cell.classList.toggle("long", cell.children.length === 0 && (cell.textContent ?? "").length > 30);
    }
  }
}

/** Layout is slow, so all tables are measured first, and changed afterwards. */
function fitTables() {
  const tables = /** @type {HTMLTableElement[]} */ (all(".scroll > table"));
  for (const table of tables) table.classList.remove("stacked");
  const tooWide = tables.filter((table) => table.offsetWidth > (table.parentElement?.clientWidth ?? 0) + 1);
  for (const table of tooWide) {
    // A heading that comes in copies changes with the backend.
    if (!table.querySelector("[data-label]") || table.tHead?.querySelector("[data-only]")) labelCells(table);
    table.classList.add("stacked");
  }
}

function enableTables() {
  let width = innerWidth;
  // A phone changes its height as it scrolls.
  addEventListener("resize", () => {
    if (innerWidth !== width) fitTables();
    width = innerWidth;
  });
  matchMedia("print").addEventListener("change", fitTables);
}
