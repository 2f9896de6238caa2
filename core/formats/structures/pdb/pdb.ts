// The Protein Data Bank's format: records in fixed columns. ENDMDL or END closes a frame.
import type { StructureFormat } from "../../format.ts";

const PDB_DATA = /^(?:(?:ATOM[ \d]{2}|HETATM).{24}(?:[ \d-]{3}\d\.[\d ]{3}){3}|CRYST1(?:\s*\d+\.\d+){6})/;
const PDB_PREAMBLE =
  /^(?:HEADER|OBSLTE|TITLE|SPLIT|CAVEAT|COMPND|SOURCE|KEYWDS|EXPDTA|NUMMDL|MDLTYP|AUTHOR|REVDAT|SPRSDE|JRNL|REMARK|DBREF\d?|SEQADV|SEQRES|MODRES|HET\w*|FORMUL|HELIX|SHEET|SSBOND|LINK|CISPEP|SITE)\b|^\s*$/;

export const pdb: StructureFormat = {
  name: "pdb",
  fileNames: /\.(pdb\d*|ent)$/i,
  recognises: (sample) =>
    sample.some((line) => PDB_DATA.test(line)) ||
    sample.length >= 50 && sample.every((line) => PDB_PREAMBLE.test(line)) &&
      sample.some((line) => /^REMARK /.test(line)),
  createParser: async (context) => (await import("./parser.ts")).createParser(context),
};
