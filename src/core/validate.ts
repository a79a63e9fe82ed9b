import * as v from "valibot";
import { InputError, unknownName } from "./errors.ts";

/** `input` as the schema reads it, or an error that names `source`, the field and what is wrong with it. */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  source: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue);
  const fault = issue.received === "undefined" && field ? "is missing" : `is wrong. ${issue.message}`;
  throw new InputError(`${source}: ${field ?? "its content"} ${fault}`);
}

/** An object with these fields and no other. A stray one is taken for a slip, and the nearest is named. */
export function closedObject<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.StrictObjectSchema<Entries, (issue: v.StrictObjectIssue) => string> {
  return v.strictObject(
    entries,
    (issue) =>
      issue.expected === "never"
        ? `It is an ${unknownName("field", String(issue.input), Object.keys(entries)).message}`
        : `Expected an object but received ${issue.received}`,
  );
}
