// The controls of a section: the axis of queries, and the price of a hint. They hold their own state.

/** Tells the charts to use each objective's measured price. */
const MEASURED = -1;

function input(within, name) {
  return within.closest("section").querySelector(`.control [name=${name}]`);
}

/** What the controls of an element's section ask for; undefined where it has no such control. */
export function controlled(element) {
  const [log, measured, price] = ["log", "measured", "price"].map((name) => input(element, name));
  return {
    axis: log ? (log.checked ? "log" : "linear") : undefined,
    price: price ? (measured.checked ? MEASURED : Math.max(0, price.valueAsNumber || 0)) : undefined,
  };
}

/** Calls `onAxis` or `onPrice` with a section's chart boxes whenever its control changes. */
export function wireControls({ isLog, onAxis, onPrice }) {
  for (const control of document.querySelectorAll(".control")) {
    const boxes = [...control.closest("section").querySelectorAll(".chart")];
    if (control.dataset.control === "log") {
      input(control, "log").checked = isLog(boxes[0]);
      control.addEventListener("input", () => onAxis(boxes));
      continue;
    }
    const [exponent, price, measured] = ["exponent", "price", "measured"].map((name) => input(control, name));
    control.addEventListener("input", ({ target }) => {
      if (target !== measured) measured.checked = false;
      // The left end of the slider stands for free hints.
      const slid = exponent.value === exponent.min ? 0 : Number((10 ** exponent.value).toPrecision(2));
      if (target === exponent) price.value = slid;
      if (target === price) {
        exponent.value = Math.max(exponent.min, Math.log10(price.valueAsNumber || 0) || 0);
      }
      onPrice(boxes, controlled(control).price);
    });
  }
}
