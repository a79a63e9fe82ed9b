import { resolve } from "node:path";
import { InputError, messageOf } from "../../core/errors.ts";

/** Starts a program in `folder`, without a shell and with all three streams piped. */
export function launch([program, ...args]: readonly string[], folder: string): Deno.ChildProcess {
  const isPath = /[\\/]/.test(program);
  try {
    return new Deno.Command(isPath ? resolve(folder, program) : program, {
      args,
      cwd: folder,
      // Into a pipe, Python would hold back its replies until a buffer is full.
      env: { PYTHONUNBUFFERED: "1" },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  } catch (error) {
    const advice = /\s/.test(program)
      ? 'No shell splits the command, so give each word apart: ["python3", "simulator.py"]'
      : isPath
      ? `A relative path starts at ${folder}`
      : `Install it, or for a file beside the plugin write "./${program}"`;
    const cause = error instanceof Deno.errors.NotFound
      ? `no such program${isPath ? "" : " on the PATH"}. ${advice}`
      : error instanceof Deno.errors.PermissionDenied
      ? "it is not executable. Use chmod +x, or put its interpreter first in the command"
      : messageOf(error);
    throw new InputError(`cannot start ${JSON.stringify(program)}: ${cause}`);
  }
}
