import { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { syntaxError, wrongEncoding } from "../../diagnostics/messages/tags.js";
import { placeAt, placeOf } from "../program/places.js";

/** What decoding leaves of bytes that are not UTF-8, and of unmarked UTF-16. */
const UNDECODED = /[\uFFFD\0]/;

/** Why a file's tags and signatures cannot be trusted, if they cannot. */
export function illegibility(source: ts.SourceFile): Diagnostic | undefined {
  const [fault] =
    (source as { parseDiagnostics?: ts.DiagnosticWithLocation[] }).parseDiagnostics ?? [];
  const undecoded = source.text.search(UNDECODED);
  if (fault) {
    if (undecoded >= 0) return wrongEncoding(placeAt(source, undecoded, 1));
    const reason = ts.flattenDiagnosticMessageText(fault.messageText, " ");
    return syntaxError(placeAt(source, fault.start, fault.length), reason);
  }
  // An undecoded character changes dispatch only in a literal type.
  const find = (node: ts.Node): ts.Node | undefined =>
    ts.isLiteralTypeNode(node) && node.getText().includes("\uFFFD")
      ? node
      : ts.forEachChild(node, find);
  const literal = undecoded >= 0 ? find(source) : undefined;
  return literal && wrongEncoding(placeOf(literal));
}
