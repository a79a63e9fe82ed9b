/**
 * Reads and trims an ONNX file. onnxruntime-node offers neither: it hides the metadata, and runs every node
 * whichever outputs are asked for.
 */
import { contentsOf, encodeField, type Field, fieldsOf, join, stringsOf } from "./protobuf.ts";

// Field numbers of onnx.proto.
const MODEL = { graph: 7, metadata: 14 };
const ENTRY = { key: 1, value: 2 };
const GRAPH = { node: 1, initializer: 5, input: 11, output: 12 };
const NODE = { input: 1, output: 2, attribute: 5 };
const ATTRIBUTE = { graph: 6 };
const VALUE = { name: 1 };
const TENSOR = { dims: 1, type: 2, int64: 7, name: 8, externalData: 13 };
const INT64 = 7;

/** What an ONNX file says of itself. */
export interface Outline {
  metadata: Record<string, string>;
  inputs: string[];
  outputs: string[];
  /** Whether some of its weights are in other files. */
  isSplit: boolean;
}

/** The outline of a model. Throws if the bytes are none. */
export function outlineOf(model: Uint8Array): Outline {
  const graph = graphOf(model);
  const entries = contentsOf(model, MODEL.metadata).map((entry) => [
    stringsOf(entry, ENTRY.key).join(),
    stringsOf(entry, ENTRY.value).join(),
  ]);
  return {
    metadata: Object.fromEntries(entries),
    inputs: contentsOf(graph, GRAPH.input).map(nameOf),
    outputs: contentsOf(graph, GRAPH.output).map(nameOf),
    isSplit: contentsOf(graph, GRAPH.initializer).some((tensor) =>
      contentsOf(tensor, TENSOR.externalData).length > 0
    ),
  };
}

/**
 * The model cut down to one output. `constants` replace the int64 inputs of their names: onnxruntime then works
 * out once, when it loads the model, whatever depends on them alone.
 */
export function specialize(
  model: Uint8Array,
  output: string,
  constants: Readonly<Record<string, readonly number[]>>,
): Uint8Array {
  const graph = graphOf(model);
  const needed = neededFor(output, contentsOf(graph, GRAPH.node));
  const hasRoles = contentsOf(graph, GRAPH.input).map(nameOf).includes("roles");
  const stays = ({ number, content }: Field): boolean => {
    if (number === GRAPH.node) return stringsOf(content, NODE.output).some((name) => needed.has(name));
    if (number === GRAPH.input) return !Object.hasOwn(constants, nameOf(content));
    // The default of `roles` goes, since onnxruntime-node cannot feed an input that has one.
    if (number === GRAPH.initializer) return !hasRoles || stringsOf(content, TENSOR.name).join() !== "roles";
    return number !== GRAPH.output || nameOf(content) === output;
  };
  const added = Object.entries(constants).map(([name, values]) => constant(name, values));
  return join([
    ...fieldsWhere(model, ({ number }) => number !== MODEL.graph),
    encodeField(MODEL.graph, join([...fieldsWhere(graph, stays), ...added])),
  ]);
}

function constant(name: string, values: readonly number[]): Uint8Array {
  const tensor = join([
    encodeField(TENSOR.dims, values.length),
    encodeField(TENSOR.type, INT64),
    ...values.map((value) => encodeField(TENSOR.int64, value)),
    encodeField(TENSOR.name, name),
  ]);
  return encodeField(GRAPH.initializer, tensor);
}

function fieldsWhere(message: Uint8Array, keep: (field: Field) => boolean): Uint8Array[] {
  return fieldsOf(message).filter(keep).map((field) => field.encoded);
}

function graphOf(model: Uint8Array): Uint8Array {
  const [graph] = contentsOf(model, MODEL.graph);
  if (!graph) throw new Error("it holds no graph");
  return graph;
}

function nameOf(value: Uint8Array): string {
  return stringsOf(value, VALUE.name).join();
}

/** The names of the tensors that `output` depends on. ONNX lists a node after those it reads. */
function neededFor(output: string, nodes: readonly Uint8Array[]): Set<string> {
  const needed = new Set([output]);
  for (const node of nodes.toReversed()) {
    if (!stringsOf(node, NODE.output).some((name) => needed.has(name))) continue;
    // An empty name marks an optional tensor left out.
    for (const name of namesReadBy(node)) if (name !== "") needed.add(name);
  }
  return needed;
}

/** The bodies of If, Loop and Scan read outer tensors without listing them as the node's inputs. */
function namesReadBy(node: Uint8Array): string[] {
  const bodies = contentsOf(node, NODE.attribute).flatMap((attribute) =>
    contentsOf(attribute, ATTRIBUTE.graph)
  );
  return [
    ...stringsOf(node, NODE.input),
    ...bodies.flatMap((body) => contentsOf(body, GRAPH.node).flatMap(namesReadBy)),
  ];
}
