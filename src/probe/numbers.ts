import { InputError } from "../core/errors.ts";
import type { Vector } from "../core/vector.ts";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/i;
const QUOTED = /^"(.*)"$/;
const FORMS = "give numbers separated by spaces or commas, a JSON array or a .npy file";

/**
 * The numbers of a text, row by row, as JSON, NumPy, Fortran or a spreadsheet writes them. Brackets and `#` comments
 * are passed over. `name` is what errors call the text.
 */
export function readNumbers(text: string, name: string): Vector {
  const bare = text.replace(/#.*/g, "").replace(/[[\]()]/g, " ").replaceAll("−", "-");
  // A gap would shift every later coordinate.
  if (/[,;][ \t]*[,;][,; \t]*[^,;\s]/.test(bare)) {
    throw new InputError(`${name} has an empty entry between two numbers`);
  }
  if (/\d,\d/.test(bare) && bare.includes(";")) {
    throw new InputError(`${name} seems to have decimal commas: write 1.5 for 1,5`);
  }
  return Float64Array.from(bare.match(/[^\s,;]+/g) ?? [], (word, i) => {
    const digits = word.replace(QUOTED, "$1");
    if (NUMBER.test(digits)) return Number(digits.replace(/d/i, "e"));
    const shown = JSON.stringify(word.slice(0, 20));
    throw new InputError(
      `${name}: entry ${i}, counted from 0, is ${shown} and not a finite number: ${FORMS}`,
    );
  });
}
