/** NumPy's `.npy` format, for arrays of real numbers. */
import { InputError } from "../core/errors.ts";
import type { Vector } from "../core/vector.ts";

const MAGIC = [0x93, ...new TextEncoder().encode("NUMPY")];
/** What precedes the numbers in a file of ours. NumPy asks for a multiple of 64. */
export const NPY_HEADER_BYTES = 128;

type Reader = (view: DataView, offset: number, littleEndian: boolean) => number;

const READERS: Record<string, Reader> = {
  f8: (view, ...at) => view.getFloat64(...at),
  f4: (view, ...at) => view.getFloat32(...at),
  i8: (view, ...at) => Number(view.getBigInt64(...at)),
  i4: (view, ...at) => view.getInt32(...at),
};

/** A vector as a file of version 1.0, in little-endian float64. */
export function writeNpy(x: Vector): Uint8Array {
  const bytes = new Uint8Array(NPY_HEADER_BYTES + 8 * x.length);
  const length = NPY_HEADER_BYTES - 10;
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${x.length},), }`.padEnd(length - 1);
  bytes.set([...MAGIC, 1, 0, length, 0, ...new TextEncoder().encode(`${header}\n`)]);
  const view = new DataView(bytes.buffer, NPY_HEADER_BYTES);
  x.forEach((value, i) => view.setFloat64(8 * i, value, true));
  return bytes;
}

/** Whether a file opens as one of NumPy's does. */
export function isNpy(bytes: Uint8Array): boolean {
  return MAGIC.every((byte, i) => bytes[i] === byte);
}

/** An array of any shape, flattened as `ravel` does. `name` is what errors call the file. */
export function readNpy(bytes: Uint8Array, name: string): Vector {
  const damaged = new InputError(`${name} is cut short or damaged: save it again with numpy.save`);
  if (bytes.length < 12) throw damaged;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const first = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(0, first));
  const shape = header.match(/'shape':\s*\(([\d, ]*)\)/)?.[1].split(",").filter((n) => n.trim()).map(Number);
  if (!shape) throw damaged;
  const [, order, type] = header.match(/'descr':\s*'([<>])([fi][48])'/) ?? [];
  if (!type) throw new InputError(`${name} holds no float64, float32, int64 or int32: save x.astype(float)`);
  const [count, width] = [shape.reduce((product, n) => product * n, 1), Number(type[1])];
  if (bytes.length !== first + count * width) throw damaged;
  const byColumn = /'fortran_order':\s*True/.test(header);
  return Float64Array.from(
    { length: count },
    (_, i) => READERS[type](view, first + width * (byColumn ? columnIndex(i, shape) : i), order === "<"),
  );
}

/** Where Fortran's order keeps the entry that is number `index` in C's. */
function columnIndex(index: number, shape: readonly number[]): number {
  let place = 0;
  for (const length of shape.toReversed()) {
    place = place * length + index % length;
    index = Math.floor(index / length);
  }
  return place;
}
