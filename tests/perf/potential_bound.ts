import { loadRuntime } from "../../benchmarks/molecules/onnx/runtime.ts";
import { input, model, node, output, TYPE, weights } from "../benchmarks/molecules/onnx/onnx_writer.ts";

/** The widths of the hidden layers of ANI-2xt's network for each element. */
const WIDTHS: Record<number, number[]> = {
  1: [256, 192, 160],
  6: [224, 192, 160],
  7: [192, 160, 128],
  8: [192, 160, 128],
  9: [160, 128, 96],
  16: [160, 128, 96],
  17: [160, 128, 96],
};
const SIDE = 256;

/** The multiply-adds of ANI-2xt's networks for one geometry, less those on descriptors that must be zero. */
export function networkMultiplyAdds(atomicNumbers: readonly number[]): number {
  const pairs = new Set(
    atomicNumbers.flatMap((a, i) =>
      atomicNumbers.slice(0, i).map((b) => `${Math.min(a, b)} ${Math.max(a, b)}`)
    ),
  );
  const descriptors = 16 * new Set(atomicNumbers).size + 32 * pairs.size;
  return atomicNumbers.reduce((sum, number) => {
    const [a, b, c] = WIDTHS[number];
    return sum + descriptors * a + a * b + b * c + c;
  }, 0);
}

/** A task of `count` multiply-adds, as float32 matrix products that fit the cache, on one thread. */
export async function bareProducts(count: number): Promise<{ run(): unknown; release(): Promise<void> }> {
  const { InferenceSession, Tensor } = await loadRuntime();
  const links = 8;
  const rows = Math.round(count / links / SIDE ** 2);
  const chain = model([
    input("x0", TYPE.float32),
    weights("w", [SIDE, SIDE], new Float32Array(SIDE ** 2).fill(1 / SIDE)),
    ...Array.from({ length: links }, (_, k) => node("MatMul", [`x${k}`, "w"], `x${k + 1}`)),
    output(`x${links}`, TYPE.float32),
  ]);
  const session = await InferenceSession.create(chain, { intraOpNumThreads: 1 });
  const x0 = new Tensor(new Float32Array(rows * SIDE).fill(1), [rows, SIDE]);
  return { run: () => session.run({ x0 }), release: () => session.release() };
}
