import { MOST_LINES } from "../../../../benchmarks/molecules/formats/fields.ts";
import { parseFrames, readFrames } from "../../../../benchmarks/molecules/formats/read.ts";
import { assert } from "../../../support/assert.ts";
import { fixturePath, inputError, scratchFile } from "../fixtures.ts";

const PLAIN = "3\nHOCl\nO 0.0 0.0 0.125\nH 0.97 0.0 0.0\nCl -0.4 1.64 0.0\n";
const ATOMS = { atomicNumbers: [8, 1, 17], x: [0, 0, 0.125, 0.97, 0, 0, -0.4, 1.64, 0] };

const utf16 = (text: string, littleEndian: boolean) =>
  Uint8Array.from([...text].flatMap((letter) => {
    const code = letter.charCodeAt(0);
    return littleEndian ? [code & 255, code >> 8] : [code >> 8, code & 255];
  }));

const SPELLINGS = {
  "CRLF": PLAIN.replaceAll("\n", "\r\n"),
  "a byte-order mark": `\ufeff${PLAIN}`,
  "UTF-16LE": utf16(`\ufeff${PLAIN}`, true),
  "UTF-16BE": utf16(`\ufeff${PLAIN}`, false),
  "tabs": PLAIN.replaceAll(" ", "\t"),
  "capitals": PLAIN.toUpperCase(),
  "small letters": PLAIN.toLowerCase(),
  "atomic numbers": PLAIN.replace("O ", "8 ").replace("H ", "1 ").replace("Cl ", "17 "),
  "numbered labels": PLAIN.replace("O ", "O1 ").replace("Cl ", "Cl3 "),
  "extra columns": PLAIN.replace(/(\.\d+)\n/g, "$1 -0.3 7 x\n"),
  "Fortran exponents": PLAIN.replace("0.125", "1.25D-01").replace("1.64", "0.164d+1"),
  "an empty comment": PLAIN.replace("HOCl", ""),
  "a number for a comment": PLAIN.replace("HOCl", "12"),
  "trailing blank lines": `${PLAIN}\n  \n\n`,
  "no last newline": PLAIN.trimEnd(),
  "columns in another order": "3\nProperties=pos:R:3:Z:I:1\n0 0 .125 8\n.97 0 0 1\n-.4 1.64 0 17\n",
};

for (const [spelling, content] of Object.entries(SPELLINGS)) {
  Deno.test(`an XYZ file reads the same with ${spelling}`, async () => {
    using file = scratchFile(content);
    const frames = await readFrames(file.path);
    assert.deepEqual(frames.map(({ atomicNumbers, x }) => ({ atomicNumbers, x: [...x] })), [ATOMS]);
  });
}

Deno.test("ASE's extended XYZ and RDKit's XYZ, SDF and molfiles of one molecule agree", async () => {
  const read = async (ending: string) =>
    (await readFrames(fixturePath(`chloroacetamide${ending}`))).map((
      { atomicNumbers, x },
    ) => [atomicNumbers, x]);
  const expected = await read(".xyz");
  assert.equal(expected.length, 2);
  for (const ending of [".extxyz", ".sdf"]) assert.deepEqual(await read(ending), expected);
  for (const ending of [".mol", "_v3000.mol"]) assert.deepEqual(await read(ending), expected.slice(0, 1));
});

Deno.test("the comment may state a charge and a periodic cell", () => {
  const read = (comment: string) => {
    const [{ charge, cell }] = parseFrames(PLAIN.replace("HOCl", comment), "a.xyz");
    return [charge, cell?.map((v) => v.join())];
  };
  assert.deepEqual(read('Lattice="9 0 0 1 8 0 0 0 7" charge=-1'), [-1, ["9,0,0", "1,8,0", "0,0,7"]]);
  assert.deepEqual(read("Lattice=[[9,0,0],[0,8,0],[0,0,7]] energy=1 pbc=[F,T,F]"), [undefined, ["0,8,0"]]);
  assert.deepEqual(read('Lattice="9 0 0 0 9 0 0 0 9" pbc="F F F" partial_charge=1'), [undefined, undefined]);
});

const FAULTS: [string, string, RegExp][] = [
  ["too low a count", PLAIN.replace("3", "2"), /^a\.xyz, line 5: wrong atom count/],
  ["too high a count", PLAIN.replace("3", "4") + PLAIN, /^a\.xyz, line 1: .*declares 4 atoms but has 3/],
  ["a truncated frame", PLAIN + PLAIN.slice(0, 23), /^a\.xyz, line 6: .*has 1: it is truncated/],
  ["a truncated line", PLAIN.slice(0, -5), /^a\.xyz, line 5: truncated line/],
  ["no comment line", PLAIN.replace("HOCl\n", ""), /^a\.xyz, line 1: the comment line .* is missing/],
  ["no header", PLAIN.slice(7), /^a\.xyz, line 1: an XYZ file opens with the atom count/],
  ["an unknown symbol", PLAIN.replace("H ", "Xx "), /^a\.xyz, line 4: "Xx" is no element/],
  ["a decimal comma", PLAIN.replace("0.97", "0,97"), /^a\.xyz, line 4: "0,97" is no coordinate/],
  ["a NaN", PLAIN.replace("0.97", "NaN"), /^a\.xyz, line 4: "NaN" is no coordinate/],
  ["a distant atom", PLAIN.replace("0.97", "1e9"), /^a\.xyz, line 4: .*beyond 100000 Å/],
  ["too many atoms", PLAIN.replace("3", "1001"), /^a\.xyz, line 1: .*the limit is 1000/],
  ["too many lines", PLAIN + "\n".repeat(MOST_LINES) + PLAIN, /^a\.xyz: .*limit of 1000000 lines/],
  ["nothing in it", "\n", /^a\.xyz: the file is empty/],
];

for (const [fault, text, message] of FAULTS) {
  Deno.test(`an XYZ file with ${fault} is refused with the place and the cause`, () => {
    assert.throws(() => parseFrames(text, "a.xyz"), inputError(message));
  });
}
